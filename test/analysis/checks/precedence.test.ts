import { expect, test } from "vitest";
import { check, grammarOf } from "../../../src/builder/index.js";

const problems = (rules) =>
  check(`${rules}\nN ::= [0-9]+`).map(({ code, message }) => `${code}: ${message.split("\n")[0]}`);

test.each([
  [
    "e ::= e ('+' | '/') e | N  @precedence left '+'",
    "missing-precedence: In e, the operator '/' has no level of precedence.",
  ],
  [
    "e ::= e op e | N  op ::= '+' | '/'  @precedence left '+'",
    "missing-precedence: In e, the operator '/' has no level of precedence.",
  ],
  [
    "e ::= e '+' e | '!' e | N  @precedence left '+'",
    "missing-precedence: In e, the operator '!' has no level of precedence.",
  ],
  [
    "e ::= e '+' e | e e | N  @precedence left '+'",
    "missing-precedence: In e, the alternative e e has no level of precedence.",
  ],
  [
    "e ::= e 'not' 'in' e | 'not' e | N  @precedence right 'not'  @precedence none 'in'",
    "missing-precedence: In e, one alternative has the operators 'not' and 'in', whose levels differ.",
  ],
  [
    "e ::= e '+' e | N  @precedence left '+' '%'",
    "unused-precedence: @precedence lists '%', which no rule uses.",
  ],
  [
    "e ::= e '+' e -> add | N  @precedence left add  @precedence left '+'",
    "unused-precedence: The level of '+' has no effect.",
  ],
  [
    "e ::= e '+' e -> add | N  @precedence left '+' ad",
    'undefined: @precedence names ad, which is not defined. Did you mean "add"?',
  ],
  [
    "e ::= e '+' e | N  @precedence left '+'  @precedence right '+'",
    "duplicate: '+' already has a level on line 1.",
  ],
  [
    "e ::= e '+' e | N '=>' e | '-' e | N  @precedence right '=>'  @precedence left '+' '-'",
    "first-first: In e, two alternatives can begin with N.",
  ],
  [
    "s ::= e '+' '.'  e ::= e '+' e | N  @precedence left '+'",
    "first-follow: In e, '+' can both begin the repeated part and come after it.",
  ],
  [
    "e ::= N -> N",
    "duplicate: N is the name of a rule or terminal, so no alternative can have it.",
  ],
  ["e ::= f -> x  f ::= N -> x", "duplicate: x already names an alternative of e."],
  ["e ::= N -> _error", "duplicate: The name of an alternative cannot begin with _."],
  ["e ::= N -> x  @text x", "undefined: @text takes rules, and x is a named alternative."],
  [
    "e ::= N t  t ::= 'a' -> x  @tokens t",
    "syntax: t is a terminal, which makes no node, so it cannot name an alternative.",
  ],
  [
    "e ::= '(' N ')'  @collapse e",
    "unsupported: @collapse has no effect on e: it never matches just one child and nothing else.",
  ],
])("%s gets one diagnostic", (rules, expected) => {
  expect(problems(rules)).toEqual([expected]);
});

test.each([
  "e ::= e '*' e | 'not' e | e '+' e | N  @precedence right 'not'  @precedence left '+'  @precedence left '*'",
  "e ::= (e '+' e | e '*' e) -> binary | N  @precedence left '+'  @precedence left '*'",
  "e ::= e sum e | N  sum ::= '+' | '-'  @precedence left sum",
  `e ::= e %i"and" e | N  @precedence left 'AND'`,
  "l ::= l ',' e | l ';' | e  e ::= e '+' e | N  @left l  @precedence left '+'",
])("%s is clean", (rules) => {
  expect(problems(rules)).toEqual([]);
});

test.each([
  ["e ::= e OP e | N  OP ::= '+' | '*'  @precedence left '+'", "Add @rules OP"],
  ["e ::= (e '+' e -> add | N)", "end a whole alternative at the top of a rule"],
  ["e ::= e '+' e | N  @precedence left +", "An operator goes in quotes"],
])("%s gets advice that fits", (rules, advice) => {
  const messages = check(`${rules}\nN ::= [0-9]+`).map(({ message }) => message);
  expect(messages.join("\n")).toContain(advice);
});

test("a hand-built name that is not at the top of its rule is refused", () => {
  const named = { op: "seq", items: [{ op: "literal", text: "a" }], nodeType: "x" };
  const rule = { kind: "rule", name: "s", expression: { op: "star", items: [named] } };
  expect(check(grammarOf([rule]))[0].message).toContain("-> x must end a sequence");
});
