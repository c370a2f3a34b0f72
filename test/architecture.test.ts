import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { cycles } from "../src/grammar/graph.js";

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

/**
 * What each folder of src/ may import besides itself. `index` and `core` are the runtime's entries, and `node:`
 * stands for Node's own modules.
 */
const ALLOWED = {
  index: ["runtime"],
  core: ["runtime"],
  runtime: ["moo"],
  grammar: ["@eslint-community"],
  diagnostics: ["grammar", "runtime"],
  notations: ["grammar", "diagnostics", "runtime", "index", "tables"],
  automaton: ["grammar", "runtime"],
  analysis: ["grammar", "diagnostics", "runtime", "automaton"],
  repair: ["grammar", "analysis", "automaton", "sentences", "runtime"],
  sentences: ["grammar", "diagnostics", "analysis", "automaton", "runtime"],
  emit: ["grammar", "automaton", "analysis", "notations", "runtime", "@prantlf"],
  builder: BUILD_SIDE,
  codemirror: ["editor"],
  editor: ["runtime", "grammar", "notations", "analysis", "index", "@codemirror", "@lezer"],
  node: ["notations", "node:", "chokidar"],
  lsp: [
    ...BUILD_SIDE,
    "index",
    "editor",
    "node",
    "node:",
    "package",
    "vscode-languageserver",
    "vscode-languageserver-textdocument",
  ],
  cli: [...BUILD_SIDE, "lsp", "node", "node:", "commander", "picocolors", "package"],
  plugin: [...BUILD_SIDE, "node", "node:", "esbuild"],
  playground: [...BUILD_SIDE, "index", "codemirror", "editor", "grammars", "@codemirror", "@lezer"],
  examples: ["index", "tables", "@rdfjs"],
};

/** Folders of test/ that are about no one folder of src/. */
const TEST_ONLY = ["cases", "formats", "package", "properties", "scripts", "support", "system"];

const IMPORT = /(?:^|\} |^import [\w* ]+ |^export [\w* ]+ )from "(.+?)"|\bimport[( ]"(.+?)"/gm;

function filesIn(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => name.replaceAll("\\", "/"));
}

const files = filesIn("src");
const partOf = (path) => /^(?:\.\.\/)?([^/.:]+:?)/.exec(path)[1];

/** Packages by name, and files by their path from src/. Imports of types count too. */
function importsOf(file) {
  const text = readFileSync(`src/${file}`, "utf8");
  return [...text.matchAll(IMPORT)].map((match) => {
    const target = match[1] ?? match[2];
    if (!target.startsWith(".")) return target;
    return posix.join(posix.dirname(file), target).replace(/\.js$/, ".ts");
  });
}

const imports = new Map(files.map((file) => [file, importsOf(file)]));
const edges = files.flatMap((file) => imports.get(file).map((target) => ({ file, target })));

test("imports go one way", () => {
  const isAllowed = ({ file, target }) =>
    partOf(target) === partOf(file) || ALLOWED[partOf(file)].includes(partOf(target));
  expect(edges.length).toBeGreaterThan(files.length);
  expect(edges.filter((edge) => !isAllowed(edge))).toEqual([]);
});

test("no file imports another in a circle", () => {
  const isSource = (file) => imports.has(file);
  expect(cycles(files, (file) => imports.get(file).filter(isSource))).toEqual([]);
});

test("a notation imports no other, and what they share imports none", () => {
  const folderOf = (path) => /^notations\/(\w+)\//.exec(path)?.[1];
  const within = edges.filter(
    ({ file, target }) => folderOf(file) && partOf(target) === "notations",
  );
  const isAllowed = ({ file, target }) => [folderOf(file), "shared"].includes(folderOf(target));
  expect(within.length).toBeGreaterThan(0);
  expect(within.filter((edge) => !isAllowed(edge))).toEqual([]);
});

test("editor/ needs CodeMirror only in editor/codemirror/", () => {
  const outside = edges.filter(({ file }) => /^editor\/(?!codemirror\/)/.test(file));
  expect(outside.length).toBeGreaterThan(0);
  expect(outside.filter(({ target }) => /codemirror|lezer/.test(target))).toEqual([]);
});

test("tests mirror the folders of the source", () => {
  const folders = new Set(files.map((file) => posix.dirname(file)));
  const strays = filesIn("test").filter(
    (file) => !TEST_ONLY.includes(partOf(file)) && !folders.has(posix.dirname(file)),
  );
  expect(strays).toEqual([]);
});

test("only the command line, its servers and the plugins use Node's globals, and nothing evaluates text", () => {
  const holding = (pattern) =>
    files.filter((file) => pattern.test(readFileSync(`src/${file}`, "utf8")));
  expect(
    [...new Set(holding(/\b(process|Buffer)\.\w|\brequire\((?!\$\{)/).map(partOf))].sort(),
  ).toEqual(["cli", "lsp", "node", "plugin"]);
  expect(holding(/\beval\(|\bnew Function\b/)).toEqual([]);
});
