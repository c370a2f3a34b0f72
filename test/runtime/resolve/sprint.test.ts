import { expect, test } from "vitest";
import { DEEPEST_CONFIGURATION } from "../../../src/runtime/resolve/thresholds.js";
import { emitted, emitting, failure, parserOf } from "../../support/parsing.js";

const OVER_CHARACTERS = "\n@characters\n@resolve all\n@text word";

/** The first parse fills the caches, and the later ones run from them. */
function expectEachTime(parser, text, values) {
  for (let round = 0; round < 3; round++) expect(emitted(parser, text)).toEqual(values);
}

test.each(["end", "e😀", `e${"n".repeat(30)}d`])("a run stops at the literal %s", (literal) => {
  const grammar = `s ::= word ('${literal}' word)? '.'\nword ::= [a-ce]+${OVER_CHARACTERS}`;
  const parser = emitting(parserOf(grammar), "word");
  expectEachTime(parser, "aeeaeeaee.", ["word:aeeaeeaee"]);
  expectEachTime(parser, `aeeae${literal}bee.`, ["word:aeeae", "word:bee"]);
});

test("a race that has been run before gives the answer of the text in hand", () => {
  const grammar = `s ::= (a | b)*\na ::= word '!'\nb ::= word '?'\nword ::= [a-z]+`;
  const parser = parserOf(grammar + OVER_CHARACTERS).terminal(
    "word",
    (rule, { value }, _input, { emit }) => emit(`${rule} ${value.length}`),
  );
  const long = "x".repeat(100);
  expectEachTime(parser, `xx!xx?${long}?${long}!x?`, ["a 2", "b 2", "b 100", "a 100", "b 1"]);
  expect(failure(() => parser.parse("xx!xx?xx.")).offset).toBe(8);
  expect(failure(() => parser.parse(`${long}!`, { maxPending: 50 })).code).toBe("max-pending");
});

const NESTED = `s ::= '(' word s word ')' | '-'\nword ::= [a-z]+${OVER_CHARACTERS}`;
const nested = (depth) => `${"(aa".repeat(depth)}-${"bb)".repeat(depth)}`;

test("nesting may go beyond the stacks that are cached, and come back", () => {
  const depth = 2 * DEEPEST_CONFIGURATION;
  const words = [...Array(depth).fill("word:aa"), ...Array(depth).fill("word:bb")];
  expectEachTime(emitting(parserOf(NESTED), "word"), nested(depth), words);
});

test.each([5, DEEPEST_CONFIGURATION, DEEPEST_CONFIGURATION + 1])(
  "maxDepth %i holds where a deeper parse has been",
  (maxDepth) => {
    const parser = emitting(parserOf(NESTED), "word");
    const text = nested(maxDepth + 1);
    parser.parse(text);
    expect(failure(() => parser.parse(text, { maxDepth })).code).toBe("max-depth");
  },
);
