import { pathToFileURL } from "node:url";
import { parse } from "acorn";
import * as esbuild from "esbuild";
import * as vite from "vite";
import { expect, test } from "vitest";
import { EXPRESSIONS } from "../support/operators.js";
import { project } from "../support/project.js";

const GRAMMAR = `program ::= statement+
statement ::= call | assignment
call ::= callee:path '(' argument? ')'
assignment ::= target:path '=' argument
argument ::= path | NUMBER
path ::= NAME ('.' NAME)*
NAME ::= [a-z]+
NUMBER ::= [0-9]+
@pass ' '
@start program path
@text path
`;

const consumerOf = (
  module,
) => `import { createParser, fold, parseTree, ParseError } from "ebnf-ll1";
import tables, { type TerminalName, type Token } from "${module}";

const [first] = parseTree(tables, "a.b(c.d) e.f = 1").statement;
const callee: Token<"path"> | undefined = first.type === "call" ? first.callee : undefined;
const argument: Token<"path"> | Token<"NUMBER"> | undefined = first.argument;
const whole: Token<"path"> = parseTree(tables, "x.y", { start: "path" });
const name: TerminalName = "path";
const seen = [callee?.value, argument?.value, whole.value];
const parser = createParser(tables).terminal(name, (_rule, { value }) => seen.push(value));
parser.parse("g.h = 2");
seen.push(fold(whole, { path: ({ value }) => value.toUpperCase() }));
try {
  parser.parse("a.b 1");
} catch (thrown) {
  if (thrown instanceof ParseError) seen.push(thrown.expected.join(""));
}
console.log(seen.join(" "));

export function mistakes(): unknown {
  // @ts-expect-error a text is no rule
  parser.production("path", () => {});
  // @ts-expect-error a text has no fields
  return whole.NAME;
}
`;
const PRINTED = "a.b c.d x.y g.h X.Y '(''=''.'\n";

const pluginIn = async ({ path }, name) =>
  (await import(pathToFileURL(path(`node_modules/ebnf-ll1/dist/${name}.js`)).href)).default;

async function bundle(place, entry, options?) {
  await esbuild.build({
    absWorkingDir: place.root,
    entryPoints: [entry],
    outfile: "out.js",
    bundle: true,
    format: "esm",
    plugins: [(await pluginIn(place, "esbuild"))(options)],
  });
  return place.read("out.js");
}

async function bundleWithVite(place, entry, options?) {
  await vite.build({
    root: place.root,
    configFile: false,
    logLevel: "silent",
    plugins: [(await pluginIn(place, "vite"))(options)],
    build: {
      lib: { entry, formats: ["es"], fileName: "out" },
      commonjsOptions: { include: /moo/ },
    },
  });
}

test("modules that import the resolver compile strictly, and type and run a consumer", () => {
  const place = project({
    "lang.ebnf": GRAMMAR,
    "a.ts": consumerOf("./typed.js"),
    "b.ts": consumerOf("./plain.js"),
  }).install();
  for (const output of ["typed.ts", "plain.js"]) {
    expect(place.cli(`build lang.ebnf --resolve -o ${output}`).status).toBe(0);
  }
  const flags = "--exactOptionalPropertyTypes --noUnusedLocals --verbatimModuleSyntax";
  expect(place.tsc(`--module nodenext ${flags} a.ts b.ts`).stdout).toBe("");
  for (const file of ["a.js", "b.js"]) {
    expect(place.node(file)).toMatchObject({ stdout: PRINTED, stderr: "" });
  }
});

test("both plugins take the option resolve, and their bundles run", async () => {
  const place = project({ "lang.ebnf": GRAMMAR, "main.ts": consumerOf("./lang.ebnf") }).install();
  await bundle(place, "main.ts", { resolve: true });
  expect(place.node("out.js").stdout).toBe(PRINTED);
  await bundleWithVite(place, "main.ts", { resolve: true });
  expect(place.node("dist/out.js").stdout).toBe(PRINTED);
});

test("both plugins bundle a grammar with operators, and the command line parses with it", async () => {
  const place = project({
    "lang.ebnf": EXPRESSIONS,
    "in.txt": "1-2*3",
    "main.js": `import { parseTree } from "ebnf-ll1"; import tables from "./lang.ebnf";
      const { op, right } = parseTree(tables, "1-2*3");
      console.log(op.value, right.type, right.op.value);`,
  }).install();
  await bundle(place, "main.js");
  expect(place.node("out.js").stdout).toBe("- binary *\n");
  await bundleWithVite(place, "main.js");
  expect(place.node("dist/out.js").stdout).toBe("- binary *\n");
  expect(place.cli("parse lang.ebnf --input in.txt").stdout).toContain(
    `binary 0..5\n  left: N "1" 0..1\n  op: '-' 1..2\n  right: binary 2..5\n`,
  );
  expect(place.cli("tables lang.ebnf").stdout).toContain("\nOPERATORS  expr\n");
});

test("tables from compile do on the main entry what a module's do", () => {
  const place = project({
    "lang.ebnf": `${GRAMMAR}@resolve all`,
    "lang.abnf": 'program = 1*(name "(" ")" / name "=" name ";")\nname = 1*(ALPHA / ".")\n',
    "main.js": `import { readFileSync } from "node:fs";
      import { createParser, parseTree, ParseError } from "ebnf-ll1";
      import { compile } from "ebnf-ll1/grammar";
      function outcome(work) {
        try {
          return work();
        } catch (thrown) {
          if (!(thrown instanceof ParseError)) throw thrown;
          return [thrown.code, thrown.message, thrown.partial];
        }
      }
      function streamed(tables, text) {
        const events = [];
        const stream = createParser(tables).stream({ trace: (event) => events.push(event) });
        for (const character of text) stream.write(character);
        stream.end();
        return events;
      }
      const observe = (tables) => ["a.b()c.d=e;", "a.b()c.d=e", "a.b)c()"].flatMap((text) => [
        outcome(() => parseTree(tables, text, { recover: true })),
        outcome(() => parseTree(tables, text, { maxPending: 1 })),
        outcome(() => streamed(tables, text)),
        createParser(tables).complete(text.slice(0, 3)),
      ]);
      const compiled = compile(readFileSync(process.argv[2]), { resolve: true });
      const { default: built } = await import("./built.js");
      const isOwnCopy = compiled.RESOLVE.runtime !== built.RESOLVE.runtime;
      console.log(JSON.stringify([isOwnCopy, observe(compiled), observe(built)]));`,
  }).install();
  for (const file of ["lang.ebnf", "lang.abnf"]) {
    place.cli(`build ${file} --resolve -o built.js`);
    const { stdout, stderr } = place.node("main.js", file);
    expect(stderr).toBe("");
    const [isOwnCopy, compiled, built] = JSON.parse(stdout);
    expect([isOwnCopy, compiled]).toEqual([true, built]);
    expect(stdout).toContain("max-pending");
  }
});

test("a bundle for an LL(1) grammar holds nothing of the resolver", async () => {
  const folder = "src/runtime/resolve";
  const place = project({
    "plain.abnf": 'list = 1*DIGIT *("," 1*DIGIT)\n',
    "open.abnf": 'method = %s"GET" / 1*ALPHA\n',
    "plain.js": `import * as all from "ebnf-ll1"; import tables from "./plain.abnf";
      console.log(all.createParser(tables), all.parseTree(tables, "1"));`,
    "open.js": 'import tables from "./open.abnf"; console.log(tables);',
  }).install();
  const namesIn = (code) =>
    parse(code, { ecmaVersion: "latest", sourceType: "module" })
      .body.flatMap((statement) => statement.declarations ?? statement)
      .flatMap(({ id }) => id?.name ?? []);
  const runtime = place.read("node_modules/ebnf-ll1/dist/index.js");
  const own = namesIn(
    runtime
      .split(/^(?=\/\/ src\/)/m)
      .filter((section) => section.startsWith(`// ${folder}/`))
      .join(""),
  );
  const heldBy = async (entry) =>
    namesIn(await bundle(place, entry)).filter((name) => own.includes(name));
  expect(await heldBy("open.js")).toContain("ResolvingDriver");
  expect(await heldBy("plain.js")).toEqual([]);
});
