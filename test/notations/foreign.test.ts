import { expect, test } from "vitest";
import { check } from "../../src/builder/index.js";

const causes = (text) => check(text).map(({ message }) => message.split("\n")[0]);

test.each([
  ["an ANTLR grammar", "grammar Sum;\nsum : N ('+' N)* EOF ;\nN : [0-9]+ ;\nWS : ' ' -> skip ;"],
  ["a Yacc or Bison grammar", "%token N\n%%\nsum : sum '+' N { $$ = $1 + $3; } | N ;\n%%"],
  ["a Lark grammar", '?start: sum\nsum: N ("+" N)*\n%import common.INT -> N'],
  ["a Lark grammar", "start: WORD+\nWORD: /[a-z]+/"],
  ["a PEG", "Sum <- N ('+' N)*\nN <- [0-9]+ / 'x'"],
  ["a PEG", "sum[expr_ty]:\n    | a=sum '+' b=term { add(a, b) }"],
  ["a PEG for pest", 'sum = { n ~ ("+" ~ n)* }\nn = @{ ASCII_DIGIT+ }'],
  ["a PEG for Peggy", 'sum = a:n "+" b:sum { return a + b; } / n\nn "number" = $[0-9]+'],
  ["an ANTLR or Yacc grammar", "sum\n  : sum '+' N\n  | N\n  ;\n"],
  ["a PEG for Peggy", "start = integer\ninteger = [0-9]+"],
  ["a PEG for Peggy", 'sum = n "+" sum / n\nn = [0-9]+'],
  ["a PEG", 'Product = Value ("*" Value)*\nValue = "1" / "(" Product ")"'],
  ["a Lark grammar", 'start: WORD+\nWORD: "a".."z"+'],
  ["a PEG", "stmt:\n    | 'pass'\n    | 'del' NAME"],
  ["a PEG", "names: ','.NAME+"],
])("%s gets one message", (name, text) => {
  expect(causes(text)).toEqual([`This is ${name}, which ebnf-ll1 does not read.`]);
});

test.each([
  "a ::= b (\nb ::= 'x'\n/*\n%%\nSum <- N\n*/",
  "Note: a list;\na = b, (;\nb = 'x';",
  "a = 1*DIGIT / b*\nb = %x41",
  "a:\n  b (\nb: '.'",
  "a: b (\nb: 'x'",
])("a slip in a notation that is read keeps its own error: %j", (text) => {
  expect(causes(text)).not.toEqual([]);
  expect(causes(text).join()).not.toContain("does not read");
});
