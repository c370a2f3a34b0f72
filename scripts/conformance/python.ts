/** Python's grammar file on its standard library, beside `ast.parse` and `tokenize`. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { compile } from "../../src/builder/index.js";
import { createParser, type Tables } from "../../src/index.js";
import { libraryFiles, libraryFolder, pythonGrammar } from "../python-library.js";
import type { SharedData } from "../shared-data.js";
import { type Checks, rejection } from "./checks.js";

interface Verdict {
  path: string;
  layout: string[];
}

/**
 * What a later `ast.parse` lets through with `feature_version=(3, 8)`, though 3.8's grammar lacks
 * it, by the error that it gives. Such a file must parse once these rules are added.
 */
const LATER_SYNTAX: Record<string, string> = {
  "':=' in subscript": "a bare := in a subscript, from 3.10",
  "'*' in trailer": "a * in a subscript, from 3.11",
  "'*' in tfpdef": "a * in an annotation, from 3.11",
};
const LATER_RULES = `
  subscript ::= namedexpr_test | star_expr | test? ':' test? sliceop?
  tfpdef    ::= NAME (':' (test | star_expr))?`;

/** One file of this many comes in small chunks. */
const STREAMED_EVERY = 10;
const CHUNK_BYTES = 1000;

function pythonVerdicts(folder: string): Verdict[] {
  const output = execFileSync("python3", ["scripts/conformance/python-verdicts.py"], {
    input: libraryFiles(folder).join("\n"),
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  return output
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

/** Gives each INDENT, DEDENT and NEWLINE of a file, as `python-verdicts.py` prints them. */
function layoutReader(tables: Tables): (bytes: Buffer, isStreamed: boolean) => string[] {
  const parser = createParser<Tables, object, { length: number; layout: string[] }>(tables);
  for (const name of ["INDENT", "DEDENT", "NEWLINE"]) {
    parser.terminal(name, (_rule, { start }, _input, { state, locate }) => {
      const isAtEnd = name === "DEDENT" && start === state.length;
      state.layout.push(`${name} ${isAtEnd ? "end" : locate(start).line}`);
    });
  }
  return (bytes, isStreamed) => {
    const state = { length: new TextDecoder().decode(bytes).length, layout: [] };
    const stream = parser.stream({ state });
    const size = isStreamed ? CHUNK_BYTES : bytes.length;
    for (let start = 0; start < bytes.length; start += size) {
      stream.write(bytes.subarray(start, start + size));
    }
    stream.end();
    return state.layout;
  };
}

export function checkPython(data: SharedData, checks: Checks): void {
  const folder = libraryFolder();
  if (!folder) {
    console.log("skip Python's standard library: there is no python3");
    return;
  }
  const grammar = pythonGrammar(data);
  const read = layoutReader(compile(grammar));
  const readLater = layoutReader(compile([...grammar, { name: "later", text: LATER_RULES }]));
  const verdicts = pythonVerdicts(folder);
  const nameOf = ({ path }: Verdict): string => relative(folder, path);
  const check = (verdict: Verdict): void => {
    const bytes = readFileSync(verdict.path);
    const isStreamed = verdicts.indexOf(verdict) % STREAMED_EVERY === 0;
    let layout: string[] = [];
    const error = rejection(() => {
      layout = read(bytes, isStreamed);
    });
    if (error) {
      const reason = LATER_SYNTAX[`${error.found} in ${error.rule}`];
      assert.ok(reason, error.message);
      layout = readLater(bytes, isStreamed);
      console.log(`     exception: ${nameOf(verdict)}:${error.line} has ${reason}`);
    }
    assert.deepEqual(layout, verdict.layout);
  };
  checks.each(
    "Python's library parses, with the layout that tokenize gives",
    verdicts,
    check,
    nameOf,
  );
}
