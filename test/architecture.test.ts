import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

const BUILD_SIDE = [
  "runtime",
  "grammar",
  "diagnostics",
  "analysis",
  "automaton",
  "repair",
  "sentences",
  "notations",
  "emit",
  "builder",
];

/** What each folder of src/ may import besides itself. `index` is the public runtime. */
const ALLOWED = {
  index: ["runtime"],
  runtime: ["moo"],
  grammar: [],
  diagnostics: ["grammar", "runtime"],
  notations: ["grammar", "diagnostics", "runtime", "index", "tables"],
  automaton: ["grammar"],
  analysis: ["grammar", "diagnostics", "runtime", "automaton"],
  repair: ["grammar", "analysis"],
  sentences: ["grammar", "analysis", "automaton"],
  node: ["cli"],
  editor: ["notations", "@codemirror", "@lezer"],
  emit: ["grammar", "automaton", "analysis", "notations", "runtime", "@prantlf"],
  builder: BUILD_SIDE,
  cli: [...BUILD_SIDE, "node", "commander", "chokidar", "picocolors", "package"],
  plugin: [...BUILD_SIDE, "cli", "node", "esbuild", "vite"],
  playground: [...BUILD_SIDE, "index", "editor", "grammars", "@codemirror", "@lezer"],
  examples: ["index", "tables", "@rdfjs"],
};

const files = readdirSync("src", { recursive: true })
  .filter((name) => name.endsWith(".ts"))
  .map((name) => name.replaceAll("\\", "/"));
const partOf = (path) => /^(?:\.\.\/)?([^/.:]+)/.exec(path)[1];

function importsOf(file) {
  const targets = [
    ...readFileSync(`src/${file}`, "utf8").matchAll(
      /(?:^|\} |^import [\w* ]+ )from "(.+?)"|\bimport\("(.+?)"/gm,
    ),
  ].map((match) => match[1] ?? match[2]);
  return targets.map((target) =>
    target.startsWith(".") ? posix.join(posix.dirname(file), target) : target,
  );
}

test("imports go one way", () => {
  const edges = files.flatMap((file) => importsOf(file).map((target) => [file, target]));
  expect(edges.length).toBeGreaterThan(files.length);
  expect(
    edges.filter(
      ([file, target]) => ![partOf(file), ...ALLOWED[partOf(file)]].includes(partOf(target)),
    ),
  ).toEqual([]);
});

test("only the command line and the plugins use Node's globals, and nothing evaluates text", () => {
  const holding = (pattern) =>
    files.filter((file) => pattern.test(readFileSync(`src/${file}`, "utf8")));
  expect([...new Set(holding(/\b(process|Buffer)\.\w|\brequire\(/).map(partOf))].sort()).toEqual([
    "cli",
    "node",
    "plugin",
  ]);
  expect(holding(/\beval\(|\bnew Function\b/)).toEqual([]);
});
