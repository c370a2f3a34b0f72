/** These take too long for `npm test`. */
import { expect, test } from "vitest";
import { check } from "../../src/builder/index.js";

test("long chains of rules, wide rules and doubling terminals are handled", () => {
  const chain = (make, count) =>
    Array.from({ length: count }, (_, index) => make(index)).join("\n");
  expect(check(`${chain((n) => `r${n} ::= r${n + 1} 'x'`, 20_000)}\nr20000 ::= 'y'`)).toEqual([]);
  expect(check(`${chain((n) => `R${n} ::= R${n + 1}`, 20_000)}\nR20000 ::= 'y'`)).toEqual([]);
  expect(check(`s ::= 'x' ${chain((n) => `| 'k${n}'`, 10_000)}`)).toEqual([]);
  expect(check(`${chain((n) => `R${n} ::= R${n + 1} R${n + 1}`, 60)}\nR60 ::= 'y'`)).toMatchObject([
    { code: "limit", rule: "R0", line: 1, column: 1 },
  ]);
});
