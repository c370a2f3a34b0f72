import { expect, test } from "vitest";
import { check } from "../../../src/builder/index.js";

const titles = (text, kind) =>
  check(text)
    .flatMap(({ remedies }) => remedies)
    .filter((remedy) => remedy.kind === kind)
    .map(({ title }) => title);

test.each([
  ["s ::= 'if' s ('else' s)? | 'x'", ""],
  ["s ::= '[' 'n' (',' 'n')* ','? ']'", ", which rejects the input '[' 'n' ',' ']'"],
  ["s ::= 'a'* 'a'", ", which rejects the input 'a'"],
  // The shortest sentence that meets the conflict is kept, and a longer one is not.
  ["s ::= ('a' 'b')? ('a' 'b' 'c'?)?", ", which rejects the input 'a' 'b' 'c'"],
  ["s ::= 'a'* 'a'?", " (a search found no input that this rejects)"],
])("what @greedy costs in %s", (text, cost) => {
  expect(titles(text, "add-greedy")).toEqual([
    `Add @greedy s if that part should always win${cost}`,
  ]);
});

test("@greedy tells if it makes an @left rule lean right", () => {
  const [title] = titles("e ::= e '-' r | 'n'\nr ::= e\n@left e", "add-greedy");
  expect(title).toMatch(/, though e then leans right$/);
});

test("@left tells what its loop rejects in a rule that is greedy already", () => {
  const [title] = titles("s ::= e 'a'\ne ::= e 'a' | 'b'\n@greedy e", "add-left");
  expect(title).toMatch(/with @greedy it rejects the input 'b' 'a'$/);
});

test.each([
  ["its match can run into what follows", "s ::= t 'b'\nt ::= 'a' 'b' | 'a'"],
  ["it would begin a longer token", "s ::= t | 'abc'\nt ::= 'a' 'b' | 'a' 'c'"],
  ["an external terminal may compete", "s ::= t E\nt ::= 'a' 'b' | 'a' 'c'\n@external E"],
  ["its spaces are loose", "t ::= 'a b' 'c' | 'a b' 'd'\n@loose-spaces"],
])("@tokens is not advised where %s", (_reason, text) => {
  expect(check(text).map(({ code }) => code)).toContain("first-first");
  expect(titles(text, "add-tokens")).toEqual([]);
});

test("@tokens is advised beside @pass for a rule of single tokens", () => {
  expect(titles("s ::= t ';'\nt ::= 'a' | u\nu ::= 'a' | 'b'\n@pass ' '", "add-tokens")).toEqual([
    "Add @tokens t to match it as one token, since it is regular",
  ]);
});
