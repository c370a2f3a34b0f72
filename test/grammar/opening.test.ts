import { expect, test } from "vitest";
import { ruleFromSxp } from "../../src/builder/index.js";
import { Openings } from "../../src/grammar/opening.js";

test.each([
  ["(seq (opt a) maybe b c)", "a maybe b", false],
  ["(alt (seq a b) (star c))", "a c", true],
  ["(plus maybe)", "maybe", true],
  ["(seq (rept 0 0 a) b)", "b", false],
  ["(seq (not a) b)", "b", false],
  ['(seq "" (seq))', "", true],
])("%s begins with %j", (form, leaves, isNullable) => {
  const { expression } = ruleFromSxp(`(rule s ${form})`);
  const openings = new Openings(({ name }) => name === "maybe");
  expect(
    openings
      .leadingLeaves(expression)
      .map(({ name }) => name)
      .join(" "),
  ).toBe(leaves);
  expect(openings.isNullable(expression)).toBe(isNullable);
});
