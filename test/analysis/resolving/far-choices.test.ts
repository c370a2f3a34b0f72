import { expect, test } from "vitest";
import { check, compileModule, decisions, GrammarError } from "../../../src/builder/index.js";

const lines = (text) => text.replaceAll(" ;; ", "\n");
const reaches = (text, options = { resolve: true }) =>
  decisions(lines(text), options).map(({ rule, message }) => `${rule} ${message.split(":")[0]}`);

test.each([
  ["s ::= 'a' | 'b'", []],
  ["s ::= 'a' 'b' | 'a' 'c'", ["s 2 tokens"]],
  ["s ::= 'a' 'b' 'c' | 'a' 'b'", ["s 3 tokens"]],
  ["l ::= '[' 'n' (',' 'n')* ','? ']'", ["l 2 tokens"]],
  ["s ::= 'a'* 'b' | 'a'* 'c'", ["s unbounded"]],
  ["s ::= a | b ;; a ::= '(' a ')' | 'x' ;; b ::= '(' b ']' | 'y'", ["s more than 50 tokens"]],
  // The furthest of the contexts counts.
  ["s ::= 'x' t 'a' 'c' | 'y' t 'a' 'b' 'c' ;; t ::= ('a' 'b' 'd')?", ["t 3 tokens"]],
  ["s ::= 'x' t 'c' | 'y' t 'a'* 'c' ;; t ::= ('a'+ 'b')?", ["t unbounded"]],
  ["s ::= NAME '=' | 'if' '(' ;; NAME ::= [a-z]+", ["s 2 tokens"]],
  ["s ::= NAME | 'if' ;; NAME ::= [a-z]+", []],
  ["s ::= 'if' s ('else' s)? | 'x' ;; @greedy s", []],
  ["s ::= 'GET' | [A-Z]+ ;; @characters", ["s 4 characters"]],
  ["s ::= 'abc' 'x' | 'a' 'bc' 'y' ;; @characters", ["s 4 characters"]],
  ["s ::= '😀' 'x' | '😀' 'y' ;; @characters", ["s 2 characters"]],
  ["s ::= 'a' 'b' | 'a' 'c' ;; @characters ;; @pass ' '", ["s unknown"]],
  [
    "s ::= 'a' W 'b' | 'a' W 'c' ;; W ::= [0-9]+ ;; @characters ;; @tokens W",
    ["s more than 1 character"],
  ],
  // The empty alternative would seem to cover the others, were a turn allowed to be empty.
  ["s ::= (() | 'y' 'a' | 'y' 'b')*", ["s unknown"]],
])("how far %s looks", (text, expected) => {
  expect(reaches(text)).toEqual(expected);
});

test("a decision has its place, and its reach as data", () => {
  expect(decisions("s ::= 'x'\n  ('a' 'b')? 'a'\n@resolve s")).toMatchObject([
    {
      rule: "s",
      line: 2,
      column: 3,
      reach: { kind: "at-most", count: 2 },
      unit: "token",
      isLeftRecursive: false,
      message: "2 tokens: in s, whether to take ('a' 'b')?",
    },
  ]);
});

test("a left-recursive rule is listed once, with @left only where that applies", () => {
  const messages = (text) => decisions(text, { resolve: true }).map(({ message }) => message);
  expect(messages("e ::= e '-' 'n' | e '+' 'n' | 'n'")).toEqual([
    "unbounded: e is left-recursive, so it is held whole; @left e lets it stream",
  ]);
  expect(messages("e ::= c | 'n'\nc ::= e '(' ')'")).toEqual([
    "unbounded: e is left-recursive, so it is held whole",
  ]);
});

test("ABNF has decisions without @resolve, and they are no diagnostics", () => {
  const text = 'method = %s"GET" / 1*ALPHA\n';
  expect(reaches(text, {})).toEqual(["method 4 characters"]);
  expect([check(text), compileModule(text).diagnostics]).toEqual([[], []]);
});

test("the copies of a bounded repeat are one decision", () => {
  expect(reaches('s = *5"a" "a" "b"\n')).toEqual(["s 2 characters"]);
});

test("a grammar with errors is refused", () => {
  expect(() => decisions("s ::= 'a' 'b' | 'a' 'c'")).toThrow(GrammarError);
});

test("a decision shows its part in the file's notation", () => {
  const files = [{ name: "list.abnf", text: 'list = *("," "1") ","\n' }];
  expect(decisions(files, { resolve: true })[0].message).toContain('*("," "1")');
});
