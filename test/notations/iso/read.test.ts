import { expect, test } from "vitest";
import { check, convert, readGrammar } from "../../../src/builder/index.js";
import { reading } from "../../support/reading.js";

const clean = (...rules) => ({ notation: "iso", rules, problems: [] });

test.each([
  "a = 'x' /* it's; */ | 'y' ;",
  "// a = b ;\na = 'x' | 'y' ; // the end",
  "# it's\na = 'x' # first.\n | 'y' .",
  `a = 'x' ${"(* ".repeat(40)}${"*) ".repeat(40)} | 'y' ;`,
  "(* (* inner *) b ::= c *) a = 'x' | 'y' ;",
  "a = 'x' / 'y' ;",
  "a = 'x' // first; see b\n | 'y' ;",
])("comments are skipped in %j", (text) => expect(reading(text)).toEqual(clean("a: 'x' | 'y'")));

test("comments of every style are kept, and may hold pragmas", () => {
  const grammar = readGrammar("# one\n// two\n/* three */\na = 'x' ;\n# ebnf-ll1: @tokens a");
  expect(grammar.rules[0]).toMatchObject({ kind: "terminal", comments: ["one", "two", "three"] });
});

test("ISO's slashes keep their meaning", () => {
  expect(reading("a = (/ 'x' /), (: 'y' :), '//' ;")).toEqual(clean("a: 'x'? 'y'* '//'"));
  expect(reading("a = (/ 'x' //) ;")).toEqual(clean("a: ('x' | ())?"));
});

test.each([
  ["a = 'x' // 'y' ;", "a: 'x' | () | 'y'"],
  ["a = 'x' // b ;", "a: 'x' | () | b"],
  ["a = 'x' // first\n | 'y' ;", "a: 'x' | 'y'"],
])("%j can be read in two ways, and gets a warning", (text, rule) => {
  expect(reading(text)).toMatchObject({ rules: [rule], problems: ["ambiguous //"] });
});

test.each([
  ["a = 'x' ; (* (* *)", "syntax ("],
  ["a = 'x' #x20\n ;", "syntax #"],
  ["a = b ;\nb = 'x'\nc = 'y' ;", "syntax ="],
  ["a = b + c ;", "syntax +"],
  ["a = {b} b = 'x'", "syntax ="],
])("%j is an error", (text, problem) => {
  expect(reading(text, { from: "iso" }).problems[0]).toBe(problem);
});

test("a rule with no terminator ends at the line that begins the next", () => {
  const text = "list = item {',' item} // a = b\nitem\n  = long name\n  | '.'\nlong name=\nb='='";
  const rules = ["list: item (',' item)*", "item: <long name> | '.'", "long name: ()", "b: '='"];
  expect(reading(text)).toEqual(clean(...rules));
  expect(reading(text.replaceAll("\n", "\r\n"))).toEqual(clean(...rules));
});

test.each([
  "a = b c",
  'a = b / "c" ; one, {two}\nb = [a]\nc = b',
  "a = b 3c ;",
  'a = 1*b | "x"',
  'a = DIGIT | "x"',
  "a = b?",
  "a = 1*DIGIT ; # digits",
  'a = b / c | "x"',
])("%j stays ABNF", (text) => expect(reading(text).notation).toBe("abnf"));

test("a file that may be ABNF with a slip gets a warning, unless its notation is named", () => {
  expect(reading('a = "x" | "y"')).toMatchObject({ notation: "iso", problems: ["ambiguous |"] });
  expect(reading("a = 1*DIGIT, b").problems).toEqual(["ambiguous ,"]);
  expect(reading('a = "x" | "y"', { from: "iso" }).problems).toEqual([]);
});

test("a name may hold numbers, and a count stays a count", () => {
  const text = "a = level 2 item, digit 1 2 (* twice *) * digit 1; level 2 item = ; digit 1 = '1';";
  const [first] = readGrammar(text).rules;
  expect(first.expression.items).toMatchObject([
    { name: "level 2 item" },
    { name: "digit 1" },
    { op: "rept", min: 2, items: [{ name: "digit 1" }] },
  ]);
  expect(reading("a = b 2 'x'\nb 2 = {'y'}")).toEqual(clean("a: <b 2> 'x'", "b 2: 'y'*"));
});

test.each([
  ["'A'..'Z'", "[A-Z]"],
  [`"a" … "z" | '_', 0-9`, "[a-z_0-9]"],
  ["U+0041 - 0x5A", "[A-Z]"],
  ["a...f", "[a-f]"],
  ["[^a-z]", "[^a-z]"],
  ["U+000A", "#xA"],
  ["'😀'", "#x1F600"],
  ["any letter", "<any letter>"],
  ["'a' or 'b'", "<'a' or 'b'>"],
  ["[optional]", "<[optional]>"],
])("? %s ? is %s", (special, meant) => {
  expect(reading(`a = ? ${special} ? ;`)).toEqual(clean(`a: ${meant}`));
});

test.each(["'z'..'a'", "'a'..U+110000"])("? %s ? is a bad range", (special) => {
  expect(check(`a = ? ${special} ? ;`)[0].code).toBe("bad-range");
});

test("an external whose name looks like a range stays external", () => {
  const { text } = convert("s ::= <a-z>\n@external <a-z>", { to: "iso" });
  expect(readGrammar(text).externals).toEqual(["_a-z"]);
});

test.each([
  ["a = b? c d? ;", "a: b? c d?"],
  ["a = b c* ('x' | d)+ [e f2*] ;", "a: b c* ('x' | d)+ (e f2*)?"],
  ["a = b 2* c d+ ;", "a: b (c c) d+"],
  ["a = 'x'? any ? ;", "a: 'x' any"],
  ["a = 'x'2* b ;", "a: 'x' (b b)"],
  ["a = ?any? b ;", "a: any b"],
])("%j has postfix operators only where ISO has no other reading", (text, rule) => {
  expect(reading(text)).toEqual(clean(rule));
});

test("a class between slashes is a regular expression where it can be no option", () => {
  const text = String.raw`a = {b} | /[^\0"\\]/ /[\d]/`;
  expect(reading(text)).toEqual(clean(String.raw`a: b* | /[^\0"\\]/ /[\d]/`));
  expect(reading("a = b /[c]/ d ;")).toEqual(clean("a: b | c? | d"));
});
