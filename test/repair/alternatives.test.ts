import { expect, test } from "vitest";
import { check, compile, fix } from "../../src/builder/index.js";
import { EXPRESSIONS, treeOf } from "../support/operators.js";

const isError = ({ severity }) => severity === "error";

test.each([
  ["s ::= 'a' 'b' -> x | 'c' -> y | 'a' 'd' -> x", "s ::= 'a' ('b' | 'd') -> x | 'c' -> y"],
  ["s ::= 'a'? 'a' -> x | 'c'", "s ::= 'a' 'a'? -> x | 'c'"],
  ["s ::= 'a' 'b' | 'c' -> y | 'a' 'd'", "s ::= 'a' ('b' | 'd') | 'c' -> y"],
  [
    "s ::= s '+' s -> add | 'a' 'b' | 'a' 'c'\n@left s",
    "s ::= s '+' s -> add | 'a' ('b' | 'c')\n@left s",
  ],
  [
    "s ::= s '+' s | s '*' s | 'a' 'b' | 'a'\n@precedence left '+'\n@precedence left '*'",
    "s ::= s '+' s | s '*' s | 'a' 'b'?\n@precedence left '+'\n@precedence left '*'",
  ],
])("%s keeps its names and levels", (before, after) => {
  expect(fix(before)).toMatchObject({ text: `${after}\n`, diagnostics: [{ code: "reshaped" }] });
});

test("the arguments of a call are repaired, and the operators group as before", () => {
  const { text, diagnostics } = fix(EXPRESSIONS.replace("(',' expr)*", "(',' expr)* ','?"));
  expect(diagnostics.filter(isError)).toEqual([]);
  const input = "1-2-3*-4^5()";
  expect(treeOf(compile(text), input)).toBe(treeOf(compile(EXPRESSIONS), input));
  expect(treeOf(compile(text), "1(2,3,)")).toMatch(/^call/);
});

test("the warning gives the fields of each type of node", () => {
  const [{ message }] = fix("s ::= k:A B -> x | A A -> x | B\nA ::= 'a'\nB ::= 'b'").diagnostics;
  expect(message).toContain("gave x { k?, B?, A1?, A2? } | B, and now gives x { A1, B?, A2? } | B");
});

test.each([
  ["alternatives of two names", "s ::= 'a' 'b' -> x | 'a' 'c' -> y"],
  ["left recursion with names", "s ::= s 'b' -> x | 'a'"],
  ["a called rule with names", "s ::= t | 'a' 'c'\nt ::= 'a' 'b' -> x | 'd'"],
  ["a called rule with levels", "s ::= e | 'n' '='\ne ::= e '+' e | 'n'\n@precedence left '+'"],
  ["a called token", "s ::= t | 'a' 'c'\nt ::= 'a' 'b'\n@text t"],
  ["a called rule that collapses", "s ::= t | A 'c'\nt ::= A ('+' A)*\nA ::= 'a'\n@collapse t"],
  ["a rule of operators", "e ::= e op e | 'n'\nop ::= '+' | '+' '+'\n@precedence left '+'"],
])("fix leaves %s alone, and check does not advise it", (_, text) => {
  const fixed = fix(text);
  expect(fixed.text).toBe(`${text}\n`);
  expect(fixed.diagnostics.some(isError)).toBe(true);
  const kinds = check(text).flatMap(({ remedies }) => remedies.map(({ kind }) => kind));
  expect(kinds).not.toContain("run-fix");
});

test("a rule that a comment defines keeps its names", () => {
  const { text } = fix(`s = "1" "2" / "1" "3"\n; ebnf-ll1: s ::= '1' '2' -> x | '1' '3' -> x\n`);
  expect(treeOf(compile(text), "13")).toMatch(/^x\(/);
});
