import { readdirSync, rmSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import * as esbuild from "esbuild";
import * as vite from "vite";
import { describe, expect, onTestFinished, test } from "vitest";
import { project } from "../support/project.js";

const GRAMMARS = {
  "a.ebnf": "s ::= 'a'+",
  "b.bnf": "<s> ::= 'a' { 'a' }",
  "c.iso": "s = 'a', { 'a' };",
  "d.abnf": 's = 1*"a"',
  "e.sebnf": 's -l> "a"',
  "f.sxp": "((rule s (plus 'a')))",
};
const MAIN = `import { parseTree } from "ebnf-ll1";
${Object.keys(GRAMMARS)
  .map((name) => `import ${name[0]} from "./${name}";`)
  .join("\n")}
const types: "s"[] = [${Object.keys(GRAMMARS).map((name) => `parseTree(${name[0]}, "aa").type`)}];
console.log(types.join(""));`;
const BROKEN = "/* é */\ns ::= 'é' | 'é'";
const PATIENTLY = { timeout: 30_000 };

const consumer = (files?) => project({ ...GRAMMARS, "main.ts": MAIN, ...files }).install();
const pluginIn = async ({ path }, name) =>
  (await import(pathToFileURL(path(`node_modules/ebnf-ll1/dist/${name}.js`)).href)).default;

async function followsAdditions({ write, path }, literal) {
  const steps = [
    [() => write("a.extra.ebnf", "s ::= 'made'"), "'made'"],
    [() => write("a.extra.ebnf", "s ::= 'changed'"), "'changed'"],
    [() => rmSync(path("a.extra.ebnf")), "'a'"],
    [() => write("a.extra.ebnf", "s ::= 'again'"), "'again'"],
  ];
  await expect.poll(literal, PATIENTLY).toBe("'a'");
  for (const [change, expected] of steps) {
    // A watcher does not say when it has begun on a file.
    await setTimeout(1000);
    change();
    await expect.poll(literal, PATIENTLY).toBe(expected);
  }
}

describe("esbuild", () => {
  const options = async (place, entry = "main.ts") => ({
    absWorkingDir: place.root,
    entryPoints: [entry],
    outfile: "out.js",
    bundle: true,
    format: "esm",
    logLevel: "silent",
    plugins: [(await pluginIn(place, "esbuild"))()],
  });

  test("imports every notation, with types", async () => {
    const place = consumer();
    await esbuild.build(await options(place));
    expect(place.node("out.js").stdout).toBe("ssssss\n");
    expect(place.tsc("--noEmit --module esnext --moduleResolution bundler main.ts").stdout).toBe(
      "",
    );
  });

  test("types work under nodenext, in a project that allows arbitrary extensions", async () => {
    const place = consumer({
      "base.json": '{ "compilerOptions": { /* on */ "allowArbitraryExtensions": true, } }',
      "tsconfig.json": '{ "extends": "./base" }',
      "node.ts":
        'import type { SNode } from "./a.ebnf";\n// @ts-expect-error\nexport const type: SNode["type"] = "t";',
    });
    await esbuild.build(await options(place));
    for (const module of ["nodenext", "esnext --moduleResolution bundler"]) {
      const flags = `--noEmit --allowArbitraryExtensions --module ${module}`;
      expect(place.tsc(`${flags} main.ts node.ts`).stdout).toBe("");
    }
  });

  test("an import of the text or the bytes is left alone", async () => {
    const place = consumer({
      "forms.js": `import text from "./a.ebnf" with { type: "text" };
        import bytes from "./a.ebnf" with { type: "bytes" };
        import raw from "./a.ebnf?raw";
        import fresh from "./a.ebnf?v=2";
        import tables from "./a.ebnf";
        console.log(text, bytes.length, raw, fresh.RULES[0], tables.RULES[0]);`,
    });
    const loader = { ".ebnf": "text" };
    await esbuild.build({ ...(await options(place, "forms.js")), loader, target: "node20" });
    expect(place.node("out.js").stdout).toBe("s ::= 'a'+ 10 s ::= 'a'+ s s\n");
  });

  test("the bundle holds no builder, and no tree code unless it is used", async () => {
    const place = consumer({
      "plain.ts":
        'import { createParser } from "ebnf-ll1"; import a from "./a.ebnf"; createParser(a).parse("a");',
    });
    const { metafile } = await esbuild.build({
      ...(await options(place, "plain.ts")),
      metafile: true,
    });
    const inputs = Object.keys(metafile.inputs).map((path) => path.split("/").at(-1));
    expect(new Set(inputs)).toEqual(
      new Set(["a.ebnf", "index.js", "runtime.js", "moo.js", "plain.ts"]),
    );
    expect(place.read("out.js")).toContain("function createParser");
    expect(place.read("out.js")).not.toMatch(
      /treeHooks|function visit|first-follow|\beval\b|new Function/,
    );
  });

  test("errors are esbuild's own, and an edit rebuilds", async () => {
    const place = consumer({ "a.ebnf": BROKEN });
    const failure = await esbuild.build(await options(place)).catch((error) => error);
    expect(failure.errors).toMatchObject([
      {
        text: expect.stringContaining("two alternatives"),
        location: { file: "a.ebnf", line: 2, column: 13, length: 4 },
      },
    ]);
    const context = await esbuild.context(await options(place));
    onTestFinished(() => context.dispose());
    await context.watch();
    place.write("a.ebnf", "s ::= 'first'");
    await expect.poll(() => place.read("out.js"), PATIENTLY).toContain("'first'");
    place.write("a.extra.ebnf", "s ::= 'second'");
    await expect.poll(() => place.read("out.js"), PATIENTLY).toContain("'second'");
    rmSync(place.path("a.extra.ebnf"));
    await expect.poll(() => place.read("out.js"), PATIENTLY).toContain("'first'");
  });
});

describe("Vite", () => {
  const options = async (place) => ({
    root: place.root,
    configFile: false,
    logLevel: "silent",
    plugins: [(await pluginIn(place, "vite"))()],
  });
  const build = async (place, watch?) =>
    vite.build({
      ...(await options(place)),
      build: {
        lib: { entry: "main.ts", formats: ["es"], fileName: "out" },
        watch,
        commonjsOptions: { include: /moo/ },
      },
    });

  test("imports every notation", async () => {
    const place = consumer();
    await build(place);
    expect(place.node("dist/out.js").stdout).toBe("ssssss\n");
    expect(readdirSync(place.root)).toContain("d.abnf.d.ts");
  });

  test("errors are Vite's own", async () => {
    await expect(build(consumer({ "a.ebnf": BROKEN }))).rejects.toMatchObject({
      plugin: "ebnf-ll1",
      loc: { line: 2, column: 12 },
    });
  });

  test("an edit rebuilds, and ?raw is left alone", async () => {
    const place = consumer();
    const server = await vite.createServer({
      ...(await options(place)),
      server: { middlewareMode: true, ws: false },
      optimizeDeps: { noDiscovery: true },
    });
    onTestFinished(() => server.close());
    const terminals = async () => (await server.ssrLoadModule("/a.ebnf")).TERMINALS;
    expect(await terminals()).toEqual(["_eof", "'a'"]);
    expect((await server.ssrLoadModule("/a.ebnf?raw")).default).toBe(GRAMMARS["a.ebnf"]);
    await expect
      .poll(() => place.write("a.ebnf", "s ::= 'b'") ?? terminals(), {
        ...PATIENTLY,
        interval: 300,
      })
      .toEqual(["_eof", "'b'"]);
  });

  test.each([
    ["inside", "."],
    ["outside", "app"],
  ])("additions that come, change or go rebuild a grammar %s the root", async (_where, root) => {
    const place = consumer({ "app/index.html": "" });
    const server = await vite.createServer({
      ...(await options(place)),
      root: place.path(root),
      server: { middlewareMode: true, ws: false },
      optimizeDeps: { noDiscovery: true },
    });
    onTestFinished(() => server.close());
    const literal = async () => (await server.ssrLoadModule(place.path("a.ebnf"))).TERMINALS[1];
    await followsAdditions(place, literal);
  });

  test("they do so under build --watch too", async () => {
    const place = consumer({ "main.ts": 'export { TERMINALS } from "./a.ebnf";' });
    const watcher = await build(place, {});
    onTestFinished(() => watcher.close());
    await followsAdditions(place, () => /'\w+'/.exec(place.read("dist/out.js"))[0]);
  });

  test("Vitest imports a grammar", () => {
    const place = consumer({
      "vitest.config.js":
        'import ebnf from "ebnf-ll1/vite"; export default { plugins: [ebnf()], test: { globals: true } };',
      "a.test.js": 'import a from "./a.ebnf"; test("a", () => expect(a.RULES[0]).toBe("s"));',
    });
    expect(place.node(`${process.cwd()}/node_modules/vitest/vitest.mjs`, "run").status).toBe(0);
  });
});
