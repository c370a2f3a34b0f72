import { expect, test } from "vitest";
import { check, convert, readGrammar } from "../../../src/builder/index.js";
import { printExpression } from "../../../src/grammar/print.js";

const bodies = (text, options?) =>
  readGrammar(text, options).rules.map(({ expression }) => printExpression(expression));
const warnings = (text, options?) =>
  convert(text, { to: "w3c", ...options }).diagnostics.map(({ message }) => message.split("\n")[0]);

test.each([
  [
    "<a> ::= GO { <b> | x }... [ <b> ... ] { E }\n<b> ::= 1",
    [`%i"GO" (b | 'x')+ (b+)? 'E'`, "'1'"],
  ],
  ["<a> ::= <b>...\n<b> ::= |", ["b+", "'|'"]],
  ["<a> ::= <b>... 'x'\n<b> ::= |\n<c> ::= [\n<d> ::= '", ["b+ 'x'", "'|'", "'['", `"'"`]],
  ["<a> ::= { <b> }...\r\r<b> ::=\r  | !! a bar\r\r<c> ::= x", ["b+", "'|'", "'x'"]],
  ["<a> ::= <b> ;\n<b> ::= ;", ["b", "()"]],
  ["<a> ::= { <b> }...\n\n<b> ::=\n  || !! two bars\n\n<c> ::= <>", ["b+", "'||'", "'<>'"]],
  [
    "A title\n=======\n\n--p\nOn <a>.\n--/p\n<a> ::=\n\t{ x }...\n\n\t|\ty\n\nMore words.\n\n## Next\n<b> ::= z",
    ["'x'+ | 'y'", "'z'"],
  ],
  [
    "<s> ::= begin <v> { ; <v> } end\n<v> ::= a [ <v> ] := ( <v> ) | <e>\n<e> ::=",
    ["'begin' v (';' v)* 'end'", "'a' '[' v ']' ':=' '(' v ')' | e", "()"],
  ],
  [
    "call ::= [name =>] full_name'first(name {, name});\nname ::= x.y {| x} 1 .. 2",
    [
      `(name '=>')? name "'" %i"first" '(' name (',' name)* ')' ';'`,
      `%i"x" '.' %i"y" ('|' %i"x")* '1' '..' '2'`,
    ],
  ],
])("%j is read", (text, expected) => {
  expect(bodies(text)).toEqual(expected);
});

test.each([
  ["<a> ::= <b>... { X }\n<b> ::= 1", "This file is read as sql"],
  ["<a> ::= 'x' <b> ...\n<b> ::= 1", "... is read as a terminal."],
  ["<a> ::= { x }...\n\n<b> AND <c>\n\n<b> ::= 1", "This is skipped as a paragraph"],
  ["<a> ::= { x }... ( y | z )", "( is read as a terminal"],
  ["<a> ::= <b> ; <b>\n<b> ::= x", "This file is read as algol"],
  ["a ::= b := b\nb ::= x", "This file is read as ada"],
])("%j gets one warning", (text, cause) => {
  expect(warnings(text)).toEqual([expect.stringContaining(cause)]);
});

test("--from ends the warning of a guess", () => {
  expect(warnings("<a> ::= <b>... { X }\n<b> ::= 1", { from: "sql" })).toEqual([]);
});

test.each([
  [
    "<a> ::= { <the name> }...\n<the name> ::= !! See the rules.\n<unused> ::= !! Too",
    "<the name>",
  ],
  ["<a> ::= { <b> }...\n<b> ::= x | any character but: ', \"", "b"],
  ["a = <a name>", "<a name>"],
  ["a = ? digit ? ;", "digit"],
])("prose in %j gets one warning, which either of its lines ends", (text, name) => {
  const [warning, ...others] = check(text);
  expect([warning.code, others]).toEqual(["undefined", []]);
  const lines = [`${name} ::= [a-z]+`, `@external ${name}`];
  for (const line of lines) {
    expect(warning.message).toContain(line);
    expect(check([text, line]).filter(({ code }) => code === "undefined")).toEqual([]);
  }
});

test("a pragma is obeyed among the headings", () => {
  expect(readGrammar("<a> ::= { x }...\n-- ebnf-ll1: @resolve all").resolve).toBe("all");
});
