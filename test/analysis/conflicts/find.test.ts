import { expect, test } from "vitest";
import { contestsIn, findConflicts } from "../../../src/analysis/conflicts/find.js";
import { leftCycles } from "../../../src/analysis/conflicts/left-cycles.js";
import { numberSymbols } from "../../../src/analysis/numbering.js";
import { computeSets } from "../../../src/analysis/sets.js";
import { readGrammar } from "../../../src/builder/index.js";

test.each([
  ["s ::= 'a' | 'b'", [], []],
  ["s ::= 'a' | 'b' | 'a' 'c' | 'a' 'd'", ["first-first", "first-first"], ["s 'a' 0,2,3"]],
  ["s ::= t 'a'\nt ::= 'a'?", ["first-follow"], ["t 'a' 0,1"]],
  ["s ::= t 'a'\nt ::= 'a'?\n@greedy t", [], []],
  ["s ::= 'a'? | 'b'?", ["first-first"], ["s _eof 0,1"]],
  // Left recursion is reported as such, but its choice is contested all the same.
  ["s ::= s 'x' | 'a'", [], ["s 'a' 0,1"]],
])("%j", (text, kinds, contests) => {
  const numbered = numberSymbols(readGrammar(text));
  const sets = computeSets(numbered);
  const conflicts = findConflicts(numbered, sets, leftCycles(numbered, sets));
  expect(conflicts.map(({ kind }) => kind)).toEqual(kinds);
  const cells = numbered.productions.flatMap((production) =>
    contestsIn(production, numbered, sets).map(
      ({ lookahead, alternatives }) =>
        `${production.rule.name} ${numbered.nameOf(lookahead)} ${alternatives}`,
    ),
  );
  expect(cells).toEqual(contests);
});
