import { expect, test } from "vitest";
import { check, readGrammar } from "../../src/builder/index.js";
import { printExpression } from "../../src/grammar/print.js";

const firstBody = (text, options?) =>
  printExpression(readGrammar(text, options).rules[0].expression);
const doubts = (text, options?) =>
  check(text, options)
    .filter(({ code }) => code === "ambiguous" || code === "syntax")
    .map(({ message }) => message);

const FOOTER = "\n\n218 Foundation (SQL/Foundation)\n\n";
const PYTHON = 'a ::= "if" b ("elif" b)* ["else" ":" b]\nb ::= "0"..."9"';

test.each([
  ['a ::= b {"," b}\nb ::= digit digit*\ndigit ::= "1"', "although digit is a rule"],
  ['call ::= name "(" [name ("," name)*] ")"\nname ::= "x"', "is read as a class"],
  ['a ::= b* [(b | ("x" b))+]\nb ::= "y"', "is read as a class"],
  ["a ::= {name, name}\nname ::= x", "name, is read as a terminal"],
  ["<a> ::= sep? x\n<sep> ::= y", "sep? is read as a terminal"],
  ['a ::= {b "z"}\n<b> ::= x', "write <b>"],
  ['<a> ::= b "z"\n<b> ::= x', "write <b>"],
  [["a ::= {b}", "b ::= 'x'"], "write <b>"],
  ["<a> ::= <b>?<b>\n<b> ::= x", "? is read as a terminal"],
  ["<a> ::= <b> * | y\n<b> ::= x", "* is read as a terminal"],
  ["<a> ::= { <b>+}\n<b> ::= x", "+ is read as a terminal"],
  ["<rel> ::= = | # | <> | <=", "# starts a comment"],
  ["<rel> ::= = | #", "# starts a comment"],
  ["<e> ::= <f> | <e> // <f>\n<f> ::= 'x'", "// starts a comment"],
  ["set ::= full_name := sum;\nsum ::= name {and name}", "--from ada"],
  ["<s> ::= <v> = <v> ;\n<v> ::= x", "--from algol"],
  ["<q> ::= SELECT [ ALL | DISTINCT ] x { ASC | DESC }", "--from sql"],
  ["digit = { '0'..'9' }\nid = { (digit | \"_\")+ }", "PEG for pest"],
  [PYTHON, "--from pgen"],
  ["<d> ::= , | ) <l> : (\n<l> ::= x", "is read as algol"],
  ["decl ::= type name is def;\n  | task name;", "is read as ada"],
  ["2.3:\nname ::= letter {letter}\n2.4:\nletter ::= x", "is read as ada"],
  ["<a> ::= { X }... | -- x | y", "-- starts a comment"],
  ["<d> ::= x ) y", "--from algol"],
  [`<w> ::= { A }...${FOOTER}   WHERE <w>\n   OR <w>`, "skipped as a paragraph"],
  ["<w> ::= { A }...\n\nA table:\n\n| a | b |\n| c | d |", "skipped as a paragraph"],
])("%j is in doubt", (text, words) => {
  expect(doubts(text)).toEqual([expect.stringContaining(words)]);
});

test.each([
  "<if> ::= if <e> | <e>*<e> | <e> + <e> | <e>?<e>:<e> | { <e> + } x\n<e> ::= y",
  "<a> ::= x | # nothing at all\n<b> ::= y # as in <a>\n# | z",
  "<a> ::= <b> { <b> | x } ;\n<b> ::= y ;",
  'a = { "x" } ;',
])("%j is in no doubt", (text) => {
  expect(doubts(text)).toEqual([]);
});

test.each([
  ["a ::= if stmt;\n\n   or else stmt;", "skipped as a paragraph"],
  ["a ::= package body x\nbody ::= y", "write BODY"],
])("%j is in doubt even as Ada's", (text, words) => {
  expect(doubts(text, { from: "ada" })).toEqual([expect.stringContaining(words)]);
});

test.each([
  ["sql", `<w> ::= A | B${FOOTER}   | C | D`, "'A' | 'B' | 'C' | 'D'"],
  ["sql", "<c> ::= X -- a comment\n  /* one\n  more */\n  Y /* it's | so */ Z", "'X' 'Y' 'Z'"],
  ["sql", "<c> ::= -- <c> | /* <c> */ | -- | X", "'--' c | '/*' c '*/' | '--' | 'X'"],
  ["ada", "a ::= range range | range;\nrange ::= x", `%i"range" range | range ';'`],
  ["ada", "pragma ::= pragma x; -- a note", `%i"pragma" %i"x" ';'`],
  ["pgen", PYTHON, `"if" b ("elif" b)* ("else" ":" b)?`],
  ["pgen", 'a ::= ("0"..."9")+ <a letter>', "[0-9]+ <a letter>"],
  ["w3c", 'a ::= "0"..."9" | x:"a".."f" #x41 .. #x46', "[0-9] | x:[a-f] [A-F]"],
  ["w3c", "a ::= 'a' ... 'b'\n... ::= 'x'", "'a' ... 'b'"],
  [undefined, ["s ::= goto Name {‘;’ | “#”}", "Name ::= [a-z]+"], `'goto' Name (';' | "#")*`],
])("in %s, %j is read", (from, text, body) => {
  expect(firstBody(text, { from })).toBe(body);
  expect(doubts(text, { from })).toEqual([]);
});

test("dots that join no range are explained", () => {
  expect(check('a ::= "0"..."9"+')[0].message).toContain("For a range");
});
