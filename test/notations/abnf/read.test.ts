import { expect, test } from "vitest";
import { compile } from "../../../src/builder/compile.js";
import { printExpression } from "../../../src/grammar/print.js";
import { createParser } from "../../../src/index.js";
import { load } from "../../../src/notations/load.js";

const read = (text) => load([{ name: "g", text }]);
const rulesOf = (text) =>
  read(text).grammar.rules.map(({ expression }) => printExpression(expression));

test.each([
  ['a = #"x"', ["", "x", "x ,\tx,x"], [",", "x,", "x,,x"]],
  ['a = 1#"x"', ["x", "x, x"], ["", " x"]],
  ['a = 2#3"x"', ["x,x", "x,x,x"], ["x", "x,x,x,x"]],
  ['a = 1#"x"\nows = *"_"', ["x_,x"], ["x, x"]],
])("the list %s", (grammar, valid, invalid) => {
  const parser = createParser(compile(grammar, { resolve: true }));
  for (const text of valid) expect(() => parser.parse(text)).not.toThrow();
  for (const text of invalid) expect(() => parser.parse(text)).toThrow();
});

test("a comment may stand before the =, and an = in a comment defines nothing", () => {
  expect(rulesOf('a ; first\n  = b ; c = d\nb = "1"')).toEqual(rulesOf('a = b\nb = "1"'));
  expect(read('a ; first\n  = "1"').grammar.rules[0].notes).toEqual(["first"]);
});

test("of two definitions the later counts, with a warning unless they agree", () => {
  const text = 'a = "1"\na =/ "2"\nA = "3"';
  expect(rulesOf(text)).toEqual(rulesOf('a = "3" / "2"'));
  expect(read(text).problems).toMatchObject([{ code: "duplicate", severity: "warning" }]);
  expect(read('a = "1"\nA = ("1")').problems).toEqual([]);
});
