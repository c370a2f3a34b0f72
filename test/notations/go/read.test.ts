import { expect, test } from "vitest";
import { check, compile, convert, readGrammar } from "../../../src/builder/index.js";
import { createParser } from "../../../src/index.js";
import { accepted } from "../../support/parsing.js";
import { reading } from "../../support/reading.js";

const LIST = `// A list of words.
List   = word { "," word } [ \`\\\` ] "\\n" .
word   = letter { letter | "0" … "9" } .
letter = /* a letter of any alphabet */ .
`;
const ADDITIONS = "letter ::= [a-zé]\n@pass ' '";
const textOf = (literal) =>
  readGrammar(`A = ${literal} .`, { from: "go" }).rules[0].expression.text;

test("a lower-case rule is one token, here and after a trip through W3C EBNF", () => {
  const good = ["ab , é1\n", "a \\\n"];
  for (const grammar of [[LIST, ADDITIONS], convert([LIST, ADDITIONS], { to: "w3c" }).text]) {
    const parser = createParser(compile(grammar));
    expect(accepted(parser, [...good, "a b\n", "a\\n"])).toEqual(good);
  }
});

test("additions may redefine a lexical rule, or make it an ordinary one", () => {
  const kindOfWord = (line) => readGrammar([LIST, `${ADDITIONS}\n${line}`]).rules[1].kind;
  expect(kindOfWord("word ::= letter+")).toBe("terminal");
  expect(kindOfWord("@rules word")).toBe("rule");
});

test("a lexical rule that cannot be a token gets a warning if text is skipped", () => {
  const text = "A = nest .\nnest = `(` [ nest ] `)` .\n";
  expect(check(text)).toEqual([]);
  expect(check([text, "@pass ' '"])).toMatchObject([{ code: "suspicious-token", line: 2 }]);
  expect(check([text, "@pass ' '\n@no-pass nest"])).toEqual([]);
});

test("a rule with no body is empty, unless a comment describes it", () => {
  const text = "A = B C d `x` .\nB = .\nC = /* empty */ .\nd = /* a digit */ .";
  expect(reading(text).rules).toEqual(["A: B C d 'x'", "B: ()", "C: ()"]);
});

test.each([
  [String.raw`"\a\b\f\n\r\t\v\\\""`, '\x07\b\f\n\r\t\v\\"'],
  [String.raw`"\101\x41\u00e9\U0001F600"`, "AAé😀"],
  [String.raw`"\xc3\277"`, "ÿ"],
  ['`\\n"\r\n`', '\\n"\n'],
])("%s is %j", (literal, text) => expect(textOf(literal)).toBe(text));

test.each([
  [String.raw`"a\qb"`, String.raw`syntax \q`],
  [String.raw`"\400"`, String.raw`syntax \400`],
  [String.raw`"\x4"`, String.raw`syntax \x4`],
  [String.raw`"\ud800"`, String.raw`syntax \ud800`],
  [String.raw`"\U00110000"`, String.raw`syntax \U00110000`],
  [String.raw`"\xff"`, String.raw`suspicious-escape \xff`],
  ['"ab" … "z"', 'bad-range "ab" … "z"'],
])("%s is reported", (body, problem) => {
  expect(reading(`A = ${body} .`, { from: "go" }).problems).toEqual([problem]);
});

test.each([
  ["A = `x` .", "go"],
  ["A = a . a = /* prose */ .", "go"],
  [String.raw`A = "\"" .`, "go"],
  [String.raw`A = b "\n" . b = "0" … "9" .`, "iso"],
  [String.raw`A = "\" """ .`, "iso"],
  ['A = "`" . (* `x` *)', "iso"],
  ['// Wirth\nmodule = Block . Block = "x" .', "iso"],
  ['// Wirth\nBlock = BEGIN name . name = "x" .', "iso"],
  ["a = b ; see `b`.\nb = a", "abnf"],
])("%j is %s, with no doubt", (text, notation) => {
  expect(reading(text)).toMatchObject({ notation, problems: [] });
});

test("comments and names alone make it a guess", () => {
  const text = '// Lines\nA = b "\\n" . b = "x" .';
  expect(reading(text)).toMatchObject({ notation: "go", problems: ["ambiguous // Lines"] });
  expect(reading(text, { from: "go" }).problems).toEqual([]);
});

test("a mistake gets Go's error", () => {
  const [first] = check("A = `x` B\nB = `y` .\nC = `z` .");
  expect(first).toMatchObject({ code: "syntax", line: 2, column: 3 });
  expect(first.message).toContain("full stop");
});

test("Wirth's backslash is explained", () => {
  expect(check('A = "\\" { `#` } "(" .', { from: "go" })[0].message).toContain(
    "does not end a literal",
  );
});

test("a warning about a literal line break keeps it escaped", () => {
  const messages = convert(LIST, { to: "w3c" }).diagnostics.map(({ message }) => message);
  expect(messages.join()).toContain("that '\\n' wins a tie");
});
