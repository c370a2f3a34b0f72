/** The packed package under each way of loading it: `require`, `import`, Jest and bundlers. */
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import * as esbuild from "esbuild";
import { rollup } from "rollup";
import { describe, expect, test } from "vitest";
import { ALL_ENTRIES, PLUGIN_ENTRIES } from "../../scripts/package/entries.js";
import { project } from "../support/project.js";
import { rollupPlugins, runWebpack } from "./bundlers.js";
import { GRAMMAR, OUTPUT, PROGRAM } from "./consumer.js";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const specifierOf = (name) => (name === "index" ? "ebnf-ll1" : `ebnf-ll1/${name}`);
const ENTRIES = Object.keys(ALL_ENTRIES).map(specifierOf);
const PLUGINS = Object.keys(PLUGIN_ENTRIES).map(specifierOf);
const PEERS = Object.keys(manifest.peerDependencies ?? {});
const JEST = resolve("node_modules/jest/bin/jest.js");

/** Node 20 before 20.19 cannot require an ES module, and has no flag to say so. */
const OLD_NODE = ["--no-experimental-require-module"].filter((flag) =>
  process.allowedNodeEnvironmentFlags.has(flag),
);

/** Their modules take parts from the runtime. */
const GRAMMARS = {
  "sum.ebnf": "e ::= l:e '+' r:e -> sum | N\nN ::= [0-9]+ !'.'\n@precedence left '+'\n",
  "open.ebnf": "s ::= 'a' 'b' | 'a' 'c'\n@resolve all\n",
};

function consumer(files, ...outputs) {
  const place = project({ "package.json": "{}", ...GRAMMARS, ...files }).install();
  for (const output of outputs) {
    const line = `build ${output.split(".")[0]}.ebnf -o ${output}`;
    expect(place.cli(line)).toMatchObject({ status: 0, stderr: "" });
  }
  return place;
}

const printed = (stdout) => ({ stdout, stderr: "", status: 0 });

test("package.json offers each entry that is built, to old resolvers too", () => {
  const offered = Object.keys(manifest.exports).map((path) => path.replace(".", "ebnf-ll1"));
  expect(offered.sort()).toEqual([...ENTRIES, "ebnf-ll1/package.json"].sort());
  const typed = ["index", ...Object.keys(manifest.typesVersions["*"])];
  expect(typed.sort()).toEqual(Object.keys(ALL_ENTRIES).sort());
});

test("require gives what import gives, and a plugin's function itself", () => {
  const place = consumer({
    "main.cjs": `const assert = require("node:assert/strict");
      const kinds = (module) => Object.entries(module).map(([name, value]) => name + typeof value).sort();
      (async () => {
        for (const entry of ${JSON.stringify(ENTRIES)}) {
          assert.deepEqual(kinds(require(entry)), kinds(await import(entry)), entry);
        }
        for (const entry of ${JSON.stringify(PLUGINS)}) assert.equal(require(entry), require(entry).default);
        console.log(require("ebnf-ll1/vite")().name);
      })();`,
  }).link(...PEERS);
  for (const flags of [[], OLD_NODE]) {
    expect(place.node(...flags, "main.cjs")).toMatchObject(printed("ebnf-ll1\n"));
  }
});

describe("a program that both imports and requires has one class of each error", () => {
  const FILES = {
    "required.cjs": `exports.main = require("ebnf-ll1");
      exports.core = require("ebnf-ll1/core");
      exports.builder = require("ebnf-ll1/grammar");
      exports.sum = require("./sum.cjs");
      exports.open = require("./open.cjs");`,
    "imported.mjs": `export * as main from "ebnf-ll1";
      export * as core from "ebnf-ll1/core";
      export * as builder from "ebnf-ll1/grammar";
      export { default as sum } from "./sum.mjs";
      export { default as open } from "./open.mjs";`,
    "check.mjs": `function thrownBy(work) {
        try { work(); } catch (thrown) { return thrown; }
      }
      export function check(sides) {
        const errors = sides.flatMap(({ main, core }) => sides.flatMap(({ sum, open }) => [
          thrownBy(() => core.createParser(sum).parse("1+")),
          thrownBy(() => main.parseTree(open, "aa")),
          ...thrownBy(() => main.parseTree(sum, "1++2+3+4+5++6", { recover: true })).errors,
        ]));
        const entries = sides.flatMap(({ main, core }) => [main, core]);
        const refusals = sides.map(({ builder }) => thrownBy(() => builder.compile("s ::= t")));
        console.log(
          new Set([...entries.map((entry) => entry.ParseError), ...errors.map((error) => error.constructor)]).size,
          errors.filter((error) => entries.every((entry) => entry.isParseError(error))).length,
          new Set([...sides.map(({ builder }) => builder.GrammarError), ...refusals.map((error) => error.constructor)]).size,
          sides.flatMap(({ main }) => sides.map(({ sum, open }) => main.parseTree(sum, "1+2+3").l.type + main.parseTree(open, "ac").end)).join(),
        );
      }`,
    "import-first.mjs": `import * as imported from "./imported.mjs";
      import required from "./required.cjs";
      import { check } from "./check.mjs";
      check([imported, required]);`,
    "require-first.mjs": 'import "./required.cjs"; import "./import-first.mjs";',
  };
  const ONE_CLASS = printed("1 16 1 sum2,sum2,sum2,sum2\n");
  const mixed = () => consumer(FILES, "sum.cjs", "sum.mjs", "open.cjs", "open.mjs");
  const copiesOfRuntime = (code) => code.match(/function createCoreParser/g).length;

  test("in Node, whichever comes first", () => {
    const place = mixed();
    for (const flags of [[], OLD_NODE]) {
      expect(place.node(...flags, "import-first.mjs")).toMatchObject(ONE_CLASS);
      expect(place.node(...flags, "require-first.mjs")).toMatchObject(ONE_CLASS);
    }
  });

  const withEsbuild = (settings) => (place) =>
    esbuild.build({
      entryPoints: [place.path("require-first.mjs")],
      outfile: place.path("out.cjs"),
      bundle: true,
      ...settings,
    });
  const withRollup = async ({ path }) => {
    const bundle = await rollup({ input: path("require-first.mjs"), plugins: rollupPlugins() });
    await bundle.write({ file: path("out.cjs"), format: "cjs" });
  };
  const withWebpack = (place) => runWebpack(place, { entry: "./require-first.mjs" });

  test.each([
    ["esbuild", withEsbuild({}), 1],
    ["esbuild for Node", withEsbuild({ platform: "node" }), 1],
    ["esbuild without the condition `module`", withEsbuild({ conditions: [] }), 2],
    ["Rollup", withRollup, 1],
    ["webpack", withWebpack, 1],
  ])("in a bundle of %s", async (_name, bundle, copies) => {
    const place = mixed();
    await bundle(place);
    expect(place.node("out.cjs")).toMatchObject(ONE_CLASS);
    expect(copiesOfRuntime(place.read("out.cjs"))).toBe(copies);
  });

  test("in Vitest", () => {
    const place = mixed().link("jsdom");
    place.write("a.test.mjs", 'test("a", () => import("./import-first.mjs"));');
    for (const environment of ["node", "jsdom"]) {
      const words = ["run", "--globals", "--environment", environment];
      const { stdout } = place.node(resolve("node_modules/vitest/vitest.mjs"), ...words);
      expect(stdout.replace(/\p{Cc}\[\d+m/gu, "")).toContain(ONE_CLASS.stdout);
    }
  });
});

test("a bundle with the editor and a parser holds one runtime", async () => {
  const place = consumer({
    "main.js": 'export * from "ebnf-ll1/codemirror"; export { parseTree } from "ebnf-ll1";',
  });
  const files = { entryPoints: [place.path("main.js")], outfile: place.path("out.js") };
  await esbuild.build({ ...files, bundle: true, format: "esm", external: PEERS });
  expect(place.read("out.js").match(/function decodeTables/g)).toHaveLength(1);
});

test("the package loads where globalThis takes no new property", () => {
  const place = consumer({
    "main.cjs":
      'Object.preventExtensions(globalThis); console.log(typeof require("ebnf-ll1").ParseError);',
  });
  expect(place.node("main.cjs")).toMatchObject(printed("function\n"));
});

test("Jest loads every entry and a table module with no configuration, in jsdom too", () => {
  const tests = `const { ParseError, parseTree } = require("ebnf-ll1");
    const { createParser } = require("ebnf-ll1/core");
    const { compile, GrammarError } = require("ebnf-ll1/grammar");
    const sum = require("./sum.cjs");
    test.each(${JSON.stringify(ENTRIES)})("%s", (entry) => {
      expect(Object.keys(require(entry))).not.toEqual([]);
    });
    test("parses", () => {
      expect(parseTree(sum, "1+".repeat(5000) + "2").r.value).toBe("2");
      expect(parseTree(compile(${JSON.stringify(GRAMMARS["open.ebnf"])}), "ac").end).toBe(2);
      expect(() => createParser(sum).parse("1+")).toThrow(ParseError);
      expect(() => compile("s ::= t")).toThrow(GrammarError);
      jest.resetModules();
      expect(require("ebnf-ll1").ParseError).toBe(ParseError);
    });`;
  const place = consumer(
    {
      "node.test.js": `${tests}
        test("reads bytes", () => {
          const grammar = require("node:fs").readFileSync("sum.ebnf");
          expect(parseTree(compile(grammar), Buffer.from("1+2")).type).toBe("sum");
        });`,
      // In two parts, or Vitest would take the comment for its own.
      "jsdom.test.js": `/** @jest-${"environment"} jsdom */\n${tests}
        test("reads bytes once it is lent a TextDecoder", () => {
          globalThis.TextDecoder = require("node:util").TextDecoder;
          expect(parseTree(sum, Buffer.from("1+2")).type).toBe("sum");
        });
        test("an editor colours its text and finds its errors", async () => {
          const { EditorView } = require("@codemirror/view");
          const { grammarLanguage } = require("ebnf-ll1/codemirror");
          let view;
          const errors = await new Promise((onErrors) => {
            const extensions = grammarLanguage(sum, { onErrors, colours: { N: "number" } });
            view = new EditorView({ doc: "1++23", extensions, parent: document.body });
          });
          const numbers = [...view.dom.querySelectorAll(".number")].map((span) => span.textContent);
          view.destroy();
          expect([numbers, errors.length]).toEqual([["1", "23"], 1]);
        });`,
    },
    "sum.cjs",
  ).link("jest-environment-jsdom", ...PEERS);
  const { status, stderr } = place.node(...OLD_NODE, JEST, "--runInBand", "--no-watchman");
  expect(status, stderr).toBe(0);
  expect(stderr).toContain(`${2 * ENTRIES.length + 5} passed`);
});

describe("types", () => {
  test.each([
    ["tables.js --module commonjs", "--module node16"],
    ["tables.ts", "--module nodenext"],
    ["tables.ts --module commonjs", "--module nodenext --noUnusedLocals"],
    [
      "tables.js --module commonjs",
      "--module commonjs --moduleResolution node10 --esModuleInterop",
    ],
  ])("a CommonJS project with %s compiles under %s, and runs", (output, flags) => {
    const place = project({
      "package.json": '{"type":"commonjs"}',
      "query.ebnf": GRAMMAR,
      "main.ts": PROGRAM,
    }).install();
    expect(place.cli(`build query.ebnf -o ${output}`).status).toBe(0);
    expect(place.tsc(`${flags} main.ts`).stdout).toBe("");
    expect(place.node(...OLD_NODE, "main.js")).toMatchObject(printed(OUTPUT));
  });

  test("they pass between the kinds of module, under verbatimModuleSyntax", () => {
    const place = consumer(
      {
        "required.cts": `import main = require("ebnf-ll1");
          import sum = require("./sum.cjs");
          const root: sum.ENode = main.parseTree(sum, "1+2");
          // @ts-expect-error
          const mistake = () => main.createParser(sum).production("product", () => {});
          export = { parser: main.createParser(sum), ParseError: main.ParseError, root, mistake };`,
        "main.mts": `import { ParseError, type Parser, parseTree } from "ebnf-ll1";
          import open, { RULES, type SNode } from "./open.cjs";
          import required from "./required.cjs";
          import sum from "./sum.cjs";
          const parser: Parser<typeof sum> = required.parser;
          const same: typeof ParseError = required.ParseError;
          const root: SNode = parseTree(open, "ab");
          parser.parse("1");
          console.log(same === ParseError, root.type, RULES[0]);`,
      },
      "sum.cts",
      "open.cjs",
    );
    expect(place.tsc("--module node16 --verbatimModuleSyntax main.mts").stdout).toBe("");
    expect(place.node(...OLD_NODE, "main.mjs")).toMatchObject(printed("true s s\n"));
  });

  test("each plugin's fit its bundler's", () => {
    const uses = `export const plugins: [esbuild.Plugin, rollup.Plugin] = [forEsbuild(), forVite({ types: false })];
      export const loader: webpack.RawLoaderDefinitionFunction = forWebpack;
      // @ts-expect-error
      forVite({ types: "no" });`;
    const imports = `import type * as esbuild from "esbuild";
      import type * as rollup from "rollup";
      import type * as webpack from "webpack";
      import forEsbuild from "ebnf-ll1/esbuild";
      import forVite from "ebnf-ll1/vite";
      import forWebpack from "ebnf-ll1/webpack";`;
    const place = consumer({
      "a.cts": `${imports}\n${uses}`,
      "b.mts": `${imports}\n${uses}
        import type * as vite from "vite";
        export const plugin: vite.Plugin = forVite();`,
    }).link("esbuild", "rollup", "vite", "webpack", "@types/node");
    const flags = "--noEmit --module node16 --skipLibCheck --exactOptionalPropertyTypes";
    expect(place.tsc(`${flags} a.cts b.mts`).stdout).toBe("");
  });

  test("the editor's extension fits CodeMirror under import and require", () => {
    const program = `import { EditorState } from "@codemirror/state";
      import { tags } from "@lezer/highlight";
      import { grammarLanguage } from "ebnf-ll1/codemirror";
      import sum from "./sum.cjs";
      const extensions = grammarLanguage(sum, { colours: { N: tags.number } });
      console.log(EditorState.create({ doc: "1+2", extensions }).doc.length);
      // @ts-expect-error
      export const mistake = () => grammarLanguage(sum, { colours: { M: tags.number } });`;
    const place = consumer({ "a.cts": program, "b.mts": program }, "sum.cjs").link(...PEERS);
    expect(place.tsc("--module node16 --skipLibCheck a.cts b.mts").stdout).toBe("");
    for (const file of ["a.cjs", "b.mjs"]) expect(place.node(file)).toMatchObject(printed("3\n"));
  });

  test("those of the Vite plugin and the loader need no other package", () => {
    const imports = 'import "ebnf-ll1/vite"; import "ebnf-ll1/webpack"; import "ebnf-ll1/core";';
    const place = consumer({ "a.cts": imports, "b.mts": imports });
    expect(place.tsc("--noEmit --module node16 a.cts b.mts").stdout).toBe("");
  });
});

describe("the kind of module that build writes", () => {
  const kindOf = (text) => (text.endsWith("export default tables;\n") ? "esm" : "commonjs");

  test.each([
    ['{"type":"module"}', "t.js", "esm"],
    ['{"type":"module"}', "t.cjs", "commonjs"],
    ['{"type":"module"}', "t.cts", "commonjs"],
    ["{}", "t.js", "esm"],
    ["{}", "t.js --module commonjs", "commonjs"],
    ["{", "t.js", "esm"],
    ['{"type":"commonjs"}', "t.js --module esm", "esm"],
    ['{"type":"commonjs"}', "t.mjs", "esm"],
    ['{"type":"commonjs"}', "t.ts", "esm"],
  ])("under %s, -o %s is %s", (settings, output, kind) => {
    const { cli, read } = project({ ...GRAMMARS, "app/package.json": settings });
    const line = `build sum.ebnf -o app/${output}`;
    expect(cli(line)).toMatchObject(printed(""));
    expect(kindOf(read(`app/${output.split(" ")[0]}`))).toBe(kind);
    expect(cli(`${line} --check`)).toMatchObject(printed(""));
  });

  test("a .js file is an ES module in a commonjs package too, with a note", () => {
    const { cli, read } = project({ ...GRAMMARS, "package.json": '\ufeff{"type":"commonjs"}' });
    const { status, stderr } = cli("build sum.ebnf -o new/folder/t.js");
    expect([status, kindOf(read("new/folder/t.js"))]).toEqual([0, "esm"]);
    expect(stderr).toContain("Choose with --module commonjs or --module esm.");
  });

  test("--module serves standard output, and cannot overrule an extension", () => {
    const { cli } = project(GRAMMARS);
    expect(cli("build sum.ebnf --module commonjs").stdout).toMatch(/export = tables;\n$/);
    expect(cli("build sum.ebnf -o t.mjs --module commonjs")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("A .mjs file cannot be written with --module commonjs."),
    });
  });
});
