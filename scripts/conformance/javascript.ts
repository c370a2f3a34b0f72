/** The JavaScript example beside acorn, on seeded programs. It needs no outside data. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import ts from "typescript";
import {
  assertSameTree,
  compareVerdicts,
  type Verdict,
} from "../../test/examples/javascript-reference.js";
import { damagedText, programText } from "../../test/examples/javascript-texts.js";
import type { Checks } from "./checks.js";

const SEEDS = Array.from({ length: 10_000 }, (_, seed) => seed);
const SOURCES = ["javascript", "javascript-checks", "estree", "estree-leaves"].map(
  (name) => `src/examples/${name}.ts`,
);

/** The text of each cast, `!` and `any`. */
function escapesIn(node: ts.Node): string[] {
  const isEscape =
    ts.isAssertionExpression(node) ||
    ts.isNonNullExpression(node) ||
    node.kind === ts.SyntaxKind.AnyKeyword;
  return isEscape ? [node.getText()] : node.getChildren().flatMap(escapesIn);
}

export function checkJavaScript(checks: Checks): void {
  checks.each("the JavaScript example has no cast, no ! and no any", SOURCES, (path) => {
    const file = ts.createSourceFile(
      path,
      readFileSync(path, "utf8"),
      ts.ScriptTarget.Latest,
      true,
    );
    assert.deepEqual(escapesIn(file), []);
  });
  checks.each("JavaScript programs give acorn's tree", SEEDS, (seed) =>
    assertSameTree(programText(seed)),
  );
  const counts = new Map<Verdict, number>();
  checks.each(
    "damaged JavaScript gets acorn's verdict, as far as the grammar goes",
    SEEDS,
    (seed) => {
      const verdict = compareVerdicts(damagedText(seed));
      counts.set(verdict, (counts.get(verdict) ?? 0) + 1);
    },
  );
  console.log(`     ${[...counts].map(([verdict, count]) => `${verdict}: ${count}`).join("; ")}`);
}
