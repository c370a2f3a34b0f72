import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { compileModule } from "../../src/builder/index.js";
import { SharedData } from "../shared-data.js";
import {
  exactly,
  type Figure,
  type Result,
  ratio,
  roundsOf,
  type Settings,
  type Suite,
} from "./measure.js";

const QUERY =
  "PREFIX ex: <http://example.org/> SELECT ?name WHERE { ?who ex:name ?name . FILTER(STRLEN(?name) > 3) } LIMIT 10";
const COLD_ROUNDS = 31;

/** Bundles and minifies a module as a user of the built package would. `tables` is SPARQL's. */
async function bundle(
  contents: string,
  { folder, root }: Settings,
  format: "esm" | "cjs" = "esm",
): Promise<string> {
  const tables = compileModule(new SharedData(folder).official("sparql")).javascript;
  const { outputFiles } = await build({
    // In its own folder, a package is found by its name.
    stdin: { contents, resolveDir: root },
    bundle: true,
    minify: true,
    write: false,
    format,
    external: ["fs", "path"],
    plugins: [
      {
        name: "tables",
        setup(plugin) {
          plugin.onResolve({ filter: /^tables$/ }, ({ path }) => ({ path, namespace: path }));
          plugin.onLoad({ filter: /./, namespace: "tables" }, () => ({
            contents: tables,
            resolveDir: root,
          }));
        },
      },
    ],
  });
  return outputFiles[0].text;
}

export async function bundleSize(
  work: string,
  contents: string,
  settings: Settings,
): Promise<Result> {
  const bytes = gzipSync(await bundle(contents, settings), { level: 9 }).length;
  return { work, unit: "KB, minified and gzipped", ...exactly(bytes / 1024) };
}

export const size: Suite = async (settings) => {
  const runtime = 'export { createParser, ParseError } from "ebnf-ll1";';
  const core = 'export { createParser, ParseError } from "ebnf-ll1/core";';
  const rows: { work: string; contents: string; atMost?: number }[] = [
    { work: "ebnf-ll1/core", contents: core, atMost: 6 },
    {
      work: "ebnf-ll1/core with SPARQL's tables",
      contents: `${core} export { default } from "tables";`,
      atMost: 16,
    },
    {
      work: "ebnf-ll1/core with the part for operators",
      contents: `${core} export { shaper } from "ebnf-ll1";`,
    },
    { work: "The runtime with moo", contents: runtime, atMost: 14.8 },
    {
      work: "The runtime with SPARQL's tables",
      contents: `${runtime} export { default } from "tables";`,
    },
    {
      work: "parseTree with SPARQL's tables",
      contents: 'export { parseTree } from "ebnf-ll1"; export { default } from "tables";',
    },
    { work: "Lezer's runtime", contents: 'export { LRParser } from "@lezer/lr";' },
    { work: "sparqljs's parser", contents: 'export { Parser } from "sparqljs";' },
  ];
  return Promise.all(
    rows.map(async ({ work, contents, atMost }) => ({
      ...(await bundleSize(work, contents, settings)),
      atMost,
    })),
  );
};

/** In milliseconds. */
interface ColdTimes {
  loadAndParse: number;
  wholeProcess: number;
}

export const cold: Suite = async (settings) => {
  const folder = mkdtempSync(join(tmpdir(), "ebnf-ll1-"));
  const sources = {
    core: `import { createParser } from "ebnf-ll1/core"; import tables from "tables";
      export const parse = (text) =>
        createParser(tables).production("Query", (input) => { input.type = "query"; }).parse(text).type;`,
    tree: 'import { parseTree } from "ebnf-ll1"; import tables from "tables"; export const parse = (text) => parseTree(tables, text).type;',
    peer: 'import { Parser } from "sparqljs"; export const parse = (text) => new Parser().parse(text).type;',
  };
  const run = (name: string): ColdTimes => {
    const script = `const start = process.hrtime.bigint();
      const type = require(${JSON.stringify(join(folder, `${name}.cjs`))}).parse(${JSON.stringify(QUERY)});
      const time = Number(process.hrtime.bigint() - start) / 1e6;
      console.log(time, type);`;
    writeFileSync(join(folder, "main.cjs"), script);
    const start = performance.now();
    const [time, type] = execFileSync(process.execPath, [join(folder, "main.cjs")], {
      encoding: "utf8",
    }).split(" ");
    assert.match(type, /^query/i);
    return { loadAndParse: Number(time), wholeProcess: performance.now() - start };
  };
  try {
    for (const [name, source] of Object.entries(sources))
      writeFileSync(join(folder, `${name}.cjs`), await bundle(source, settings, "cjs"));
    const rounds = Array.from({ length: roundsOf(COLD_ROUNDS, settings) }, () => ({
      core: run("core"),
      tree: run("tree"),
      peer: run("peer"),
    }));
    const figure = (ours: "core" | "tree", measure: keyof ColdTimes): Figure =>
      ratio(
        rounds.map((round) => round[ours][measure]),
        rounds.map(({ peer }) => peer[measure]),
      );
    return [
      {
        work: "Cold start with ebnf-ll1/core: SPARQL, one query and one handler",
        unit: "× sparqljs's time",
        ...figure("core", "loadAndParse"),
        atMost: 0.2,
      },
      {
        work: "Cold start: load SPARQL and parse one query",
        unit: "× sparqljs's time",
        ...figure("tree", "loadAndParse"),
      },
      {
        work: "Cold start, with Node's own start-up",
        unit: "× sparqljs's time",
        ...figure("tree", "wholeProcess"),
      },
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
};
