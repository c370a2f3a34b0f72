import { expect, test, vi } from "vitest";
import { fix, readGrammar } from "../../../src/builder/index.js";
import { repair } from "../../../src/repair/repair.js";

vi.mock("../../../src/repair/repair.js", { spy: true });

/** Runs `fix` with a repair that gives `result`, whatever it is asked. */
function fixGiving(result, text) {
  vi.mocked(repair).mockReturnValue({
    grammar: readGrammar(result),
    rewrites: new Map([["s", { helpers: [], merged: new Set(), droppedLabels: new Set() }]]),
    committing: new Set(),
    isFinished: true,
  });
  return fix(text);
}

const LIST = "s ::= s ',' 'a' | 'a'";

test.each([
  ["a lost sentence", LIST, "s ::= 'a' (',' 'a')+", "reject 'a'."],
  ["a new sentence", LIST, "s ::= ('a' (',' 'a')*)?", "accept the empty input."],
  ["a lost turn", LIST, "s ::= 'a' (',' 'a')?", "reject 'a' ',' 'a' ',' 'a'."],
  ["an empty language", LIST, "s ::= 'a' s", "reject 'a'."],
  ["a narrower terminal", "s ::= s N | N\nN ::= [0-9]", "s ::= N+\nN ::= [1-9]", "reject N."],
  ["a new commitment", "s ::= s s | 'a'", "s ::= 'a'* 'a'\n@greedy s", "reject 'a'."],
  [
    "a change of priority",
    "s ::= s ',' | A | B '!'\nA ::= 'x' | 'a'\nB ::= 'x' | 'b'",
    "s ::= (A | B '!') ','*\nB ::= 'x' | 'b'\nA ::= 'x' | 'a'",
    "reject",
  ],
  [
    "a change under a second start rule",
    "@start t s\nt ::= 'b'\ns ::= s 'a' | 'a'",
    "@start t s\nt ::= 'b'\ns ::= 'a'*",
    "accept the empty input.",
  ],
])("fix refuses %s", (_, text, result, words) => {
  const fixed = fixGiving(result, text);
  expect(fixed.text).toBe(text);
  expect(fixed.diagnostics[0]).toMatchObject({ code: "unsupported", severity: "error" });
  expect(fixed.diagnostics[0].message).toContain(`change the language: its result would ${words}`);
});

test("fix takes an equal grammar, however ambiguous", () => {
  const result = "s ::= s ',' s | s | 'a'\n";
  expect(fixGiving(result, LIST).text).toContain(result);
});
