import { expect, test } from "vitest";
import { check, compile, convert, fix } from "../../../src/builder/index.js";
import { printExpression } from "../../../src/grammar/print.js";
import { createParser } from "../../../src/index.js";
import { load } from "../../../src/notations/load.js";
import { accepted } from "../../support/parsing.js";
import { applied } from "../../support/remedies.js";

const { raw } = String;
const filesOf = (...texts) => texts.map((text, index) => ({ name: `${index}.txt`, text }));

/** The notation, the first rule's body, and the problems of reading. */
function reading(...texts) {
  const { grammar, problems, files } = load(filesOf(...texts));
  const body = printExpression(grammar.rules[0].expression);
  return [files[0].notation, body, ...problems.map(({ code, at }) => `${code} ${at.start}`)];
}

test.each([
  ["s ::= a-b* c-d a-b ::= 'x'", "<a-b>* <c-d>"],
  ["s ::= e\u0301-b e\u0301-b ::= 'x'", "<e\u0301-b>"],
  ["s ::= a-b* a ::= 'x' b ::= 'y'", "a - b*"],
  ["s-t ::= k:a-b [a-z]-[aeiou]; a ::= 'x' b ::= 'y'", "k:(a - b) [a-z] - [aeiou]"],
  ["s ::= 'a-b' #x20-a [a-b] a-b ::= 'x' @no-pass a-b", "'a-b' #x20 - a [a-b]"],
  ["s ::= [a-z] - 'a' - b - 'c'", "[a-z] - ('a' | b | 'c')"],
  ["s ::= a{2,3} b{2} c {2,} d{,1} [e]{1}", "(a a a?) (b b) (c c+) d? [e]"],
  ["s ::= a{2}* !b?*", "(a a)* !(b*)"],
  ["<s> ::= <a b>{2} 'c'", "(<a b> <a b>) 'c'"],
  ["s ::= /* empty */ | a (b | // Empty\n)", "() | a (b | ())"],
  [raw`s ::= '\' "\" [^\]`, raw`'\' "\" [^\]`],
])("%s is W3C EBNF", (text, body) => {
  expect(reading(text)).toEqual(["w3c", body]);
});

test.each([
  ["s ::= a+?", "a*", "ambiguous 6"],
  ["s ::= a*+", "a*", "ambiguous 6"],
  ["s ::= a{2}?", "(a a)?", "ambiguous 6"],
  ["s ::= a-b a-b ::= 'x' a ::= 'y' b ::= 'z'", "<a-b>", "ambiguous 6"],
  ["s ::= a-b <a-b> ::= 'x' a ::= 'y' b ::= 'z'", "a - b", "ambiguous 6"],
])("%s gets a warning", (text, body, problem) => {
  expect(reading(text)).toEqual(["w3c", body, problem]);
});

test("each remedy for a doubtful hyphen says one reading", () => {
  const text = "s ::= a-b* a-b ::= 'x' a ::= 'y' b ::= 'z'";
  const { remedies } = check(text).find(({ code }) => code === "ambiguous");
  expect(remedies.map(({ edits }) => reading(applied(text, edits)))).toEqual([
    ["w3c", "<a-b>*"],
    ["w3c", "(a - b)*"],
  ]);
});

test("braces that may repeat a digit stay BNF's", () => {
  expect(reading("s ::= '1' {0}")).toEqual(["bnf", "'1' '0'*"]);
  expect(check("s ::= '1' {0}", { from: "w3c" })[0].message).toContain("Write {0,0}");
});

test.each(["s ::= 'a' | | 'b'", "s ::= 'a' | /* to do */", "s ::= 'a' 'b", "s ::= {2,3} 'a'"])(
  "%s is still an error",
  (text) => expect(check(text)[0].code).toBe("syntax"),
);

test("operators cannot nest without bound", () => {
  expect(check(`s ::= 'a'${"{2}".repeat(5)}`)[0].message).toContain("the limit is 4");
});

test("fix writes hyphenated names so that they read back", () => {
  const { text } = fix("a-b ::= c-d 'x'{2} | c-d 'y'\nc-d ::= '(' a-b? ')'\n");
  expect(accepted(createParser(compile(text)), ["()xx", "(()y)y", "()x"])).toEqual([
    "()xx",
    "(()y)y",
  ]);
});

const QUOTED = raw`s ::= "\"" /[a-z]*/ [\\u{30}-\\u{39}\]] t "\u0021"`;

test("escapes are a guess for a file that needs them, and do not reach its additions", () => {
  const files = filesOf(QUOTED, raw`t ::= '\' | '\\' @start s`);
  const good = ['"ab1\\!', '"]\\\\!'];
  const texts = [...good, '"a1!', '"a\\\\!'];
  expect(reading(QUOTED).slice(2)).toEqual(["suspicious-escape 20", "suspicious-escape 6"]);
  expect(accepted(createParser(compile(files)), texts)).toEqual(good);
  const converted = convert(files, { to: "w3c" }).text;
  expect(accepted(createParser(compile(converted)), texts)).toEqual(good);
});

test("naming the notation ends the guess", () => {
  const files = filesOf(raw`s ::= "\n" t`, 't ::= "\\q"\n@start s');
  expect(check(files, { from: "loose" })).toEqual([]);
  expect(accepted(createParser(compile(files, { from: "loose" })), ["\n\\q"])).toHaveLength(1);
});
