import { expect, test } from "vitest";
import { check, compile, convert, fix, generate } from "../../../src/builder/index.js";
import { load } from "../../../src/notations/load.js";
import { accepted, parserOf } from "../../support/parsing.js";

const raw = String.raw;
const problems = (text) => check(text).map(({ code, column }) => `${code} ${column}`);
const notationOf = (text) => load([{ name: "grammar", text }]).files[0].notation;

test.each([
  [raw`/\-(a)\1/`, "unsupported 13", "RegExp"],
  [raw`/(?<x>a)\k<x>/`, "unsupported 15", "backreference"],
  ["/a.*?b/", "unsupported 9", "lazy"],
  ["/ab{1,2}?/", "unsupported 9", "lazy"],
  ["/^a/", "unsupported 8", "anchor"],
  ["/a$/", "unsupported 9", "(?!.)"],
  [raw`/a\b/`, "unsupported 9", raw`(?!\w)`],
  ["/(?<!a)b/", "unsupported 8", "RegExp"],
  ["/a/ig", "unsupported 11", "not g"],
  ["/(?m:a)/", "unsupported 10", "not m"],
  [raw`/\p{Greek}/`, "bad-regexp 16", "Script=Greek"],
  [raw`/\"\q/`, "bad-regexp 10", "Invalid escape"],
  ["/a{2000}/", "limit 7", "--max-repeat"],
  ["/a*/ 'b'", "empty-terminal 7", "/a*/"],
  ["'a' / 'b'", "syntax 11", "| for a choice"],
  ["'a' / 'b' / 'c'", "syntax 11", "choice with |"],
  ["'a'/'b'/'c'", "syntax 10", "choice with |"],
])("%s is refused at its place", (body, problem, words) => {
  expect(problems(`s ::= ${body}`)).toEqual([problem]);
  expect(check(`s ::= ${body}`)[0].message).toContain(words);
});

test("thousands of nested groups are past a limit", () => {
  expect(problems(`s ::= /${"(".repeat(9000)}a${")".repeat(9000)}/`)).toEqual(["limit 7"]);
});

test.each([
  [raw`/\-\"\_\ [\-\']/`, ['-"_ -', `-"_ '`], ['-"_ \\']],
  ["/<!--((?!-->)[^])*-->/ 'x'?", ["<!--a-b-->x"], ["<!--a-->b-->"]],
  [raw`/if(?!\w)/ /\W/ | /[a-z]/+`, ["if(", "ifs"], ["if1"]],
  ["/a(?![^])/ | /a/ 'b'", ["a", "ab"], ["aa"]],
  ["/a(?!.)/ #xA?", ["a", "a\n"], ["ab"]],
  ["/[/]+/", ["//"], ["["]],
  ["/a|ab/", ["a", "ab"], ["b"]],
  ["/(?i:a)b(?-i:c)/u", ["Abc"], ["aBc", "abC"]],
  ["/a/\n@ignore-case all", ["a"], ["A"]],
  [`${raw`/\\[\]']/`}\n@escapes`, ["\\]", "\\'"], ["\\_"]],
  ["/a/* // b/ /* /c/ */", ["", "aa"], ["ab"]],
  ["/[a-z]+/ - /if|do/i", ["iff"], ["if", "do"]],
])("%s", (body, good, bad) => {
  expect(accepted(parserOf(`s ::= ${body}`), [...good, ...bad])).toEqual(good);
});

test.each([
  ["<e> ::= <t> / <t> / <e>\n<t> ::= x", "bnf"],
  ["<e> ::= '(' <t>* /a/ ')'\n<t> ::= x", "bnf"],
  ["e ::= t { /t/ t }\nt ::= x", "bnf"],
  ["<e> ::= /a+/\n@start e", "w3c"],
  [raw`e ::= /\p{L}+/`, "w3c"],
  [raw`e ::= /\{\w+\}/`, "w3c"],
  [raw`e ::= /\{\w+?\}/`, "w3c"],
])("%j is %s", (text, notation) => expect(notationOf(text)).toBe(notation));

test("its spelling is its name, and stays in W3C EBNF and in diagrams", () => {
  const grammar = "s ::= /\\d+/ 'x' | /\\d+/ 'y'\n";
  expect(compile(fix(grammar).text).TERMINALS).toContain(raw`/\d+/`);
  expect(convert(grammar, { to: "w3c" }).text).toBe(grammar);
  expect(convert(grammar, { to: "w3c", form: "peg" }).text).toContain(raw`::= /\d+/`);
  expect(convert(grammar, { to: "html" }).text).toContain(raw`>/\d+/</text>`);
});

test("another notation keeps which of a class and a regular expression wins a tie", () => {
  const grammar = "s ::= /[a-c]x?/ '1' | [a-z] '2' | /[x-z]x?/ '3'";
  for (const to of ["bnf", "iso", "abnf", "sebnf", "sxp"]) {
    const parser = parserOf(convert(grammar, { to }).text, { from: to });
    expect(accepted(parser, ["a1", "a2", "x2", "x3", "xx3"]), to).toEqual(["a1", "x2", "xx3"]);
  }
});

test("an empty class can be written in ISO EBNF", () => {
  const parser = parserOf(convert("s ::= /a|b[]/", { to: "iso" }).text);
  expect(accepted(parser, ["a", "b", "ba"])).toEqual(["a"]);
});

test("generated sentences match it", () => {
  const { sentences } = generate(raw`s ::= /\p{sc=Greek}{2,3}\d/`, { count: 5 });
  expect(sentences.length).toBeGreaterThan(0);
  for (const sentence of sentences) expect(sentence).toMatch(/^\p{sc=Greek}{2,3}\d$/u);
});
