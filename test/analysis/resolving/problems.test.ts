import { expect, test } from "vitest";
import { check, compileModule } from "../../../src/builder/index.js";

const NAME = " ;; NAME ::= [a-z]+ ;; @pass ' '";
const ambiguities = (text) =>
  check(text.replaceAll(" ;; ", "\n"), { resolve: true }).filter(
    ({ code, severity }) => code === "ambiguous-input" || severity === "error",
  );

test.each([
  [
    `p ::= NAME | 'true'${NAME}`,
    'In p, the input "true" can be read in two ways.',
    'taken: p(NAME("true"))',
    'other: p("true")',
    "The parser takes NAME, which comes first, and not 'true' (at 1:14).",
  ],
  [
    "s ::= '[' e ']' ;; e ::= 'n' | e '-' e",
    'In e, the input "[n-n-n]" can be read in two ways.',
    'taken: e(e(e("n") "-" e("n")) "-" e("n"))',
    'other: e(e("n") "-" e(e("n") "-" e("n")))',
    "The parser takes e '-' e, which is left-recursive, and not 'n' (at 2:7).",
  ],
  [
    "s ::= 'if' s ('else' s)? | 'x' ;; @pass ' '",
    'In s, the input "if if x else x" can be read in two ways.',
    'taken: s("if" s("if" s("x") "else" s("x")))',
    'other: s("if" s("if" s("x")) "else" s("x"))',
    "The parser takes ('else' s)? where it could also leave it out.",
  ],
  [
    "s ::= 'a'? | 'b'?",
    'In s, the input "" can be read in two ways.',
    'both: s("")',
    "The parser takes 'a'?, which comes first, and not 'b'? (at 1:14).",
  ],
  [
    "s ::= t | 'a' ;; t ::= s",
    'In s, the input "a" can be read in two ways.',
    'taken: "a", with no s that holds just another s',
    "other: the same, inside one more s",
  ],
  [
    "s ::= t t ;; t ::= 'a'* ;; @text t",
    'In t, the input "a" can be read in two ways.',
    'taken: s(t("a") t(""))',
    'other: s(t("") t("a"))',
    "The parser goes on with 'a'* where it could also stop.",
  ],
  [
    "s ::= item* ;; item ::= 'a'? 'b'?",
    'In item, the input "ab" can be read in two ways.',
    'taken: s(item("a" "b"))',
    'other: s(item("a") item("b"))',
    "The parser takes 'b'? where it could also leave it out.",
  ],
  [
    "s ::= 'ab' 'c' | 'a' 'bc' ;; @characters",
    'In s, the input "abc" can be read in two ways.',
    'taken: s("ab" "c")',
    'other: s("a" "bc")',
    "The parser takes 'ab' 'c', which comes first, and not 'a' 'bc' (at 1:18).",
  ],
  [
    "s ::= a | b ;; a ::= ID ;; b ::= ID ;; @external ID",
    'In s, the input "<ID>" can be read in two ways.',
    'taken: s(a(ID("<ID>")))',
    'other: s(b(ID("<ID>")))',
    "The parser takes a, which comes first, and not b (at 1:11).",
  ],
])("%s is ambiguous", (text, ...lines) => {
  const found = ambiguities(text).map(({ message }) => message.split("\n").slice(0, -1));
  expect(found).toEqual([lines]);
});

test.each([
  ["the keyword wins", `p ::= 'true' | NAME${NAME}`],
  ["the keyword wins over characters", "p ::= '-x' | '-' [a-z]+ ;; @characters"],
  ["@greedy decides", "s ::= 'if' s ('else' s)? | 'x' ;; @greedy s"],
  ["it is inside a text", "s ::= t 'x' ;; t ::= u u ;; u ::= 'a'* ;; @text t"],
  ["a cycle is inside a text", "s ::= t 'x' ;; t ::= t | 'a' ;; @text t"],
  ["a turn is never empty", "s ::= ('a'?)*"],
  ["the scanner never gives two names in a row", "s ::= N N? N? ;; N ::= [a-z]+"],
  ["it only needs to look further", "e ::= e '-' 'n' | 'n'"],
])("there is no warning where %s", (_why, text) => {
  expect(ambiguities(text)).toEqual([]);
});

test("a rule gets one warning, and a grammar five", () => {
  const names = [..."abcdefg"];
  const rules = names.map((name) => `${name} ::= ('x' | 'x') ('y' | 'y')`);
  const found = ambiguities([`s ::= ${names.join(" ")}`, ...rules].join("\n"));
  expect(found.map(({ rule }) => rule)).toEqual(names.slice(0, 5));
});

test("@left is not offered where the ambiguity would stay", () => {
  const [{ remedies }] = ambiguities("e ::= e '-' r | 'n' ;; r ::= e");
  expect(remedies.map(({ kind }) => kind)).toEqual(["rewrite"]);
});

test("a build does not search", () => {
  expect(compileModule("s ::= s s | 'a'\n@resolve s").diagnostics).toEqual([]);
});
