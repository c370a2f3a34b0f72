import { describe, expect, test } from "vitest";
import { createParser } from "../../../src/index.js";
import { BLOCKS, LANGUAGES } from "../../support/languages.js";
import { parserOf, SPACES } from "../../support/parsing.js";
import { forAll, parserFor } from "../../support/property.js";
import { seededRandom } from "../../support/random.js";

const STATEMENTS = `all ::= stmt*
stmt ::= 'let' NAME '=' value ';'
value ::= 'true' | NUMBER | STRING | '[' (value (',' value)*)? ']'
NAME ::= [A-Z]+
NUMBER ::= [0-9]+
STRING ::= '"' [^"]* '"'${SPACES}`;
const recover = { recover: true };

describe.each([
  ["LL(1)", STATEMENTS],
  ["looking further", `${STATEMENTS.replace("';'", "';' | 'let' NAME '=' value '!'")}@resolve all`],
  ["over characters", `${STATEMENTS}@characters\n@resolve all`],
])("%s", (_name, grammar) => {
  const parser = parserOf(grammar);

  test.each([
    ["an extra token", "let A = = 1; let B = 2; let C = 3; ", "let A = 1; let B = 2; "],
    ["a missing token", "let A 1; let B = [", "let A = 1; let B = ["],
    ["text that is no token", "let ?? A = 1; let B ", "let A = 1; let B "],
    ["an error two tokens back", "let A = [true 2, ", "let A = [true, 2, "],
    ["an error in the last token", "let A 1 ", "let A = 1 "],
    ["three hundred errors", `${"let A 1; ".repeat(300)}let `, "let "],
  ])("behind %s, it completes as behind the mended text", (_fault, text, mended) => {
    expect(parser.complete(text)).toEqual({ expected: [], rules: [] });
    expect(parser.complete(text, recover)).toEqual(parser.complete(mended));
  });

  test("a half-typed token right behind an error is completed", () => {
    const partial = { start: 11, end: 13, literals: ["'true'"] };
    expect(parser.complete("let A = [1 tr", recover).partial).toEqual(partial);
  });

  test("a half-typed token is no error", () => {
    for (const text of ["le", 'let A = "x ; ? let']) {
      expect(parser.complete(text, recover)).toEqual(parser.complete(text));
    }
  });
});

test("it keeps to the blocks of `@indent`", () => {
  const parser = parserOf(BLOCKS);
  const completion = parser.complete("if a:\n  b = = c\n  if d:\n    e\n  el", recover);
  expect(completion.partial.literals).toEqual(["'else'"]);
});

test("a parser's default for its parses does not change completion", () => {
  const parser = createParser(LANGUAGES[0].tables, recover);
  expect(parser.complete("a = = b ").expected).toEqual([]);
});

test("it changes nothing for a sound beginning, and always offers something for another", () => {
  let repairedCount = 0;
  forAll("completion", LANGUAGES, (language) => {
    const parser = parserFor(language.tables, language);
    const random = seededRandom(language.seed);
    for (const whole of language.texts) {
      const text = whole.slice(0, whole.length - random(Math.min(whole.length, 20) + 1));
      const plain = parser.complete(text);
      const recovered = parser.complete(text, recover);
      if (plain.expected.length) expect(recovered, JSON.stringify(text)).toEqual(plain);
      else expect(recovered.expected, JSON.stringify(text)).not.toEqual([]);
      if (!plain.expected.length) repairedCount++;
    }
  });
  expect(repairedCount).toBeGreaterThan(50);
});
