import { readdirSync, rmSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import * as esbuild from "esbuild";
import * as rollup from "rollup";
import * as vite from "vite";
import { describe, expect, onTestFinished, test } from "vitest";
import webpack from "webpack";
import { project } from "../support/project.js";
import { rollupPlugins, runWebpack, webpackSettings } from "./bundlers.js";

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
/** For the bundlers that read no TypeScript. */
const PLAIN_MAIN = MAIN.replace(': "s"[]', "");
const UNUSED = "s ::= 'a'+\nlost ::= 'b'";
const BUNDLER_TYPES = "--noEmit --module esnext --moduleResolution bundler";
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

async function outlivesError({ write, path }, literal, failures) {
  rmSync(path("a.extra.ebnf"));
  write("a.ebnf", BROKEN);
  await expect.poll(failures, PATIENTLY).toBeGreaterThan(0);
  await setTimeout(1000);
  write("a.ebnf", "s ::= 'mended'");
  await expect.poll(literal, PATIENTLY).toBe("'mended'");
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
    expect(place.tsc(`${BUNDLER_TYPES} main.ts`).stdout).toBe("");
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
    const inputs = Object.keys(metafile.inputs).map((path) =>
      path.split("/").at(-1).replace(/-\w+/, ""),
    );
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

describe("Rollup, with the Vite plugin", () => {
  const options = async (place, given?) => ({
    input: place.path("main.js"),
    output: { file: place.path("out.js") },
    plugins: [(await pluginIn(place, "vite"))(given), ...rollupPlugins()],
  });
  const build = async (place, { given, plugins = [] } = {}) => {
    const logs = [];
    const settings = await options(place, given);
    settings.plugins.push(...plugins);
    const bundle = await rollup.rollup({ ...settings, onLog: (_level, log) => logs.push(log) });
    await bundle.write(settings.output);
    return logs;
  };

  test("imports every notation, with types, and leaves unused code out", async () => {
    const place = consumer({ "main.js": PLAIN_MAIN });
    expect(await build(place)).toEqual([]);
    expect(place.node("out.js").stdout).toBe("ssssss\n");
    expect(place.read("out.js")).not.toMatch(/function visit|first-follow/);
    expect(place.tsc(`${BUNDLER_TYPES} main.ts`).stdout).toBe("");
  });

  test("errors and warnings are Rollup's own", async () => {
    const place = consumer({ "main.js": PLAIN_MAIN, "a.ebnf": BROKEN });
    await expect(build(place)).rejects.toMatchObject({
      plugin: "ebnf-ll1",
      message: expect.stringContaining("two alternatives"),
      loc: { file: place.path("a.ebnf"), line: 2, column: 12 },
    });
    place.write("a.ebnf", UNUSED);
    expect(await build(place)).toMatchObject([
      { plugin: "ebnf-ll1", loc: { file: place.path("a.ebnf"), line: 2, column: 0 } },
    ]);
  });

  test("takes options, and leaves an import with a type to other plugins", async () => {
    const place = consumer({
      "g.txt": "s ::= 'a'",
      "h.txt": "",
      "main.js": `import g from "./g.txt"; import h from "./h.txt" with { type: "text" };
        console.log(g.RULES[0], h);`,
    });
    const text = { name: "text", load: (id) => (id.endsWith(".txt") ? "export default 1" : null) };
    await build(place, { given: { include: /\.txt$/, types: false }, plugins: [text] });
    expect(place.node("out.js").stdout).toBe("s 1\n");
    expect(readdirSync(place.root)).not.toContain("g.txt.d.ts");
  });

  test("a watcher follows additions, and outlives an error", async () => {
    const place = consumer({ "main.js": 'export { TERMINALS } from "./a.ebnf";' });
    const watcher = rollup.watch(await options(place));
    onTestFinished(() => watcher.close());
    let failures = 0;
    watcher.on("event", ({ code }) => {
      if (code === "ERROR") failures++;
    });
    const literal = () => /'\w+'/.exec(place.read("out.js"))[0];
    await followsAdditions(place, literal);
    await outlivesError(place, literal, () => failures);
  });
});

describe("webpack", () => {
  const CLEAN = { errors: [], warnings: [] };
  const build = (place, settings?) => runWebpack(place, { entry: "./main.js", ...settings });

  test("imports every notation, with types, and leaves unused code out", async () => {
    const place = consumer({ "main.js": PLAIN_MAIN });
    expect(await build(place, { optimization: { minimize: true } })).toEqual(CLEAN);
    expect(place.node("out.cjs").stdout).toBe("ssssss\n");
    const sizeOfMain = place.read("out.cjs").length;
    expect(place.tsc(`${BUNDLER_TYPES} main.ts`).stdout).toBe("");
    place.write("main.js", `${PLAIN_MAIN} import * as all from "ebnf-ll1"; console.log(all);`);
    await build(place, { optimization: { minimize: true } });
    expect(sizeOfMain).toBeLessThan(0.8 * place.read("out.cjs").length);
  });

  test("errors and warnings are webpack's own, with their place and no stack", async () => {
    const place = consumer({ "main.js": PLAIN_MAIN, "a.ebnf": BROKEN, "b.bnf": UNUSED });
    const { errors, warnings } = await build(place, { mode: "development", devtool: false });
    expect(errors).toMatchObject([
      { moduleName: "./a.ebnf", message: expect.stringMatching(/a\.ebnf:2:13.*two alternatives/) },
    ]);
    expect(warnings).toMatchObject([
      { moduleName: "./b.bnf", message: expect.stringContaining("b.bnf:2:1") },
    ]);
    expect(errors[0].message + warnings[0].message).not.toMatch(/^\s+at /m);
    expect(place.node("out.cjs")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("two alternatives"),
    });
  });

  test("additions that cannot be read are a plain error", async () => {
    const place = consumer({ "main.js": PLAIN_MAIN, "a.extra.ebnf/file": "" });
    expect((await build(place)).errors).toMatchObject([
      { message: expect.stringMatching(/a\.extra\.ebnf: it is a folder, not a file\.$/) },
    ]);
  });

  test("takes options, bytes in any encoding, and an earlier loader's text", async () => {
    const place = consumer({
      "a.ebnf": Buffer.from("s ::= 'é'", "latin1"),
      "upper.cjs": "module.exports = (text) => text.replace(/'a'/g, \"'A'\");",
      "main.js": `import a from "./a.ebnf"; import b from "./b.bnf";
        console.log(a.TERMINALS[1], b.TERMINALS[1]);`,
    });
    const options = { encoding: "latin1", types: false };
    const rules = [{ test: /\.bnf$/, loader: "./upper.cjs" }];
    expect(await build(place, { options, rules })).toEqual(CLEAN);
    expect(place.node("out.cjs").stdout).toBe("'é' 'A'\n");
    expect(readdirSync(place.root)).not.toContain("a.ebnf.d.ts");
  });

  test("an import of the text, or of a file outside `include`, is left alone", async () => {
    const place = consumer({
      "f.sxp": "export default 7;",
      "main.js": `import text from "./a.ebnf" with { type: "text" };
        import raw from "./a.ebnf?raw";
        import fresh from "./a.ebnf?v=2";
        import other from "./f.sxp";
        console.log(text, raw, fresh.RULES[0], other);`,
    });
    const rules = [{ resourceQuery: /raw/, type: "asset/source" }];
    expect(await build(place, { rules, options: { include: /\.ebnf$/ } })).toEqual(CLEAN);
    expect(place.node("out.cjs").stdout).toBe("s ::= 'a'+ s ::= 'a'+ s 7\n");
  });

  test("a watcher follows additions, and outlives an error", async () => {
    const place = consumer({ "main.js": 'import a from "./a.ebnf"; console.log(a.TERMINALS[1]);' });
    let failures = 0;
    const settings = webpackSettings(place, { entry: "./main.js", cache: true });
    const watcher = webpack(settings).watch({}, (_error, stats) => {
      if (stats.hasErrors()) failures++;
    });
    onTestFinished(() => new Promise((done) => watcher.close(done)));
    const literal = () => place.node("out.cjs").stdout.trim();
    await followsAdditions(place, literal);
    await outlivesError(place, literal, () => failures);
  });
});
