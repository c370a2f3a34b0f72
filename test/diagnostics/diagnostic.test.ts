import { expect, test } from "vitest";
import { check } from "../../src/builder/index.js";

test.each([
  ["s ::= 'a' 'b' | 'a' 'c'", ["1:7 'a' 'b'"], "run-fix add-tokens add-resolve"],
  ["s ::= t 'a'\nt ::= 'a'?", ["1:9 'a'"], "run-fix add-greedy add-resolve"],
  ["s ::= t 'x' | 'a'\r\nt ::= s 'y'", ["1:7 t", "2:7 s"], "run-fix add-resolve"],
  ["s ::= t s 'x' | 'a'\rt ::= ()", ["1:9 s", "1:7 t"], "run-fix add-resolve"],
  ["s ::= t*\nt ::= 'a'?", ["1:7 t"], "rewrite run-fix add-resolve"],
  ["s ::= 'a' s", ["1:11 s"], "rewrite rewrite"],
  ["s ::= x\n  x", ["2:3 x"], "define add-external"],
  ["s ::= 'a'\nt ::= 'b'", ["1:1 s ::= 'a'"], "rewrite remove add-start"],
  ["s ::= T\nT ::= 'a'*", ["1:7 T"], "rewrite"],
  ["s ::= T\n@terminals\nT ::= '(' U\nU ::= T?", ["3:11 U", "4:7 T"], "rewrite rewrite"],
  ["s ::= T\n@external E\n@terminals\nT ::= E 'a'", ["4:7 E"], "define add-external"],
  [
    "s ::= A | B\nA ::= [ab]\nB ::= [bc]",
    ["2:1 A ::= [ab]", "1:1 s ::= A | B"],
    "rewrite reorder add-tokens",
  ],
  ["s ::= 'a'\ns ::= 'b'", ["1:1 s ::= 'a'"], "rewrite rename"],
  ['s = "a";\ns = "b";', ['1:1 s = "a";'], "rename"],
  ["s ::= 'a'\n@external s", ["2:11 s"], "remove"],
])("related places and remedies of %j", (text, places, kinds) => {
  const [{ related, remedies }] = check(text);
  expect(
    related.map(({ line, column, start, end }) => `${line}:${column} ${text.slice(start, end)}`),
  ).toEqual(places);
  expect(remedies.map(({ kind }) => kind).join(" ")).toBe(kinds);
});

test("a related place names its own file", () => {
  const [{ file, related }] = check([
    { name: "a.ebnf", text: "s ::= t 'a'" },
    { name: "b.ebnf", text: "t ::= 'a'?" },
  ]);
  expect(file).toBe("b.ebnf");
  expect(related).toEqual([
    {
      message: "'a' can come after the optional part here",
      file: "a.ebnf",
      line: 1,
      column: 9,
      start: 8,
      end: 11,
    },
  ]);
});
