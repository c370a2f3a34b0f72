/** Compares the JavaScript example with acorn. */
import assert from "node:assert/strict";
import { parse } from "acorn";
import { parseJavaScript } from "../../src/examples/javascript.js";
import { ParseError } from "../../src/index.js";

/** The example keeps no scopes, so it cannot see these. */
const SCOPE_ERROR = /already been declared|Argument name clash|Unsyntactic|'return' outside/;

/** What acorn knows and the grammar lacks, as far as one edit of a program can make it. */
const BEYOND_THE_GRAMMAR =
  /"type":"(ArrayPattern|ObjectPattern|LabeledStatement|Class\w+)"|"regex":|"(method|computed)":true,("shorthand"|"key")|"(method|generator)":true|[[,]null[,\]]/;

export type Verdict = "equal" | "both refuse" | "beyond the grammar" | "needs scopes";

interface Reading {
  tree: unknown;
  isBeyondGrammar: boolean;
}

function readWithAcorn(text: string): Reading {
  let isLenient = false;
  const noteLeniency = (): void => {
    isLenient = true;
  };
  const tree = parse(text, {
    ecmaVersion: 2022,
    sourceType: "module",
    onInsertedSemicolon: noteLeniency,
    onTrailingComma: noteLeniency,
  });
  const json = JSON.stringify(tree, (key, value) =>
    key === "start" || key === "end" ? undefined : value,
  );
  return { tree: JSON.parse(json), isBeyondGrammar: isLenient || BEYOND_THE_GRAMMAR.test(json) };
}

function attempt<Result>(run: () => Result, refusal: new (...parts: never[]) => Error) {
  try {
    return run();
  } catch (thrown) {
    if (thrown instanceof refusal) return thrown;
    throw thrown;
  }
}

/** Throws unless both accept the text, with the same tree. */
export function assertSameTree(text: string): void {
  assert.deepEqual(parseJavaScript(text), readWithAcorn(text).tree, `The trees differ: ${text}`);
}

/** Throws if the two disagree on a text that may be wrong. */
export function compareVerdicts(text: string): Verdict {
  const ours = attempt(() => parseJavaScript(text), ParseError);
  const theirs = attempt(() => readWithAcorn(text), SyntaxError);
  if (theirs instanceof Error) {
    if (ours instanceof Error) return "both refuse";
    assert.match(theirs.message, SCOPE_ERROR, `Only acorn refuses, ${theirs.message}: ${text}`);
    return "needs scopes";
  }
  if (ours instanceof Error) {
    assert.ok(theirs.isBeyondGrammar, `Only acorn accepts: ${text}\n${ours.message}`);
    return "beyond the grammar";
  }
  assert.deepEqual(ours, theirs.tree, `The trees differ: ${text}`);
  return "equal";
}
