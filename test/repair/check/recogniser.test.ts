import { expect, test } from "vitest";
import { examine } from "../../../src/builder/compile.js";
import { Budget } from "../../../src/repair/budget.js";
import { Recogniser } from "../../../src/repair/check/recogniser.js";
import { Vocabulary } from "../../../src/repair/check/vocabulary.js";

/** Which texts the grammar accepts, with one character to a token. */
function recognised(grammar, texts, steps = Infinity) {
  const { numbered, sets, dfa } = examine(grammar).analysis;
  const recogniser = new Recogniser(numbered, sets);
  const vocabulary = new Vocabulary(numbered, dfa);
  const tokensOf = (text) => [...text].map((c) => vocabulary.read({ codes: [c.codePointAt(0)] }));
  return texts.filter((text) =>
    new Budget(steps).attempt(steps, (share) =>
      recogniser.accepts(numbered.start[0], tokensOf(text), share),
    ),
  );
}

const TEXTS = ["", "a", "b", "aa", "ab", "ba", "aab", "aba", "abb"];

test.each([
  ["s ::= s s | 'a' | ()", ["", "a", "aa"]],
  ["s ::= n s 'b' | 'a'\nn ::= n n | ()", ["a", "ab", "abb"]],
  ["s ::= 'a' s 'a' | 'b' s 'b' | 'a' | 'b' | ()", ["", "a", "b", "aa", "aba"]],
  ["s ::= 'a'? 'a' 'b'?", ["a", "aa", "ab", "aab"]],
  ["s ::= 'a'? 'a' 'b'?\n@greedy s", ["aa", "aab"]],
  ["s ::= 'a' 'a' | [ab] 'b'?", ["b", "aa"]],
])("recognises %j", (grammar, sentences) => {
  expect(recognised(grammar, TEXTS)).toEqual(sentences);
});

test("gives up at its budget", () => {
  expect(recognised("s ::= s s | 'a'", ["aa", "a".repeat(100)], 1000)).toEqual(["aa"]);
});
