import { expect, test } from "vitest";
import { fix } from "../../../src/builder/fix.js";
import { positionOf } from "../../../src/diagnostics/position.js";
import { printExpression } from "../../../src/grammar/print.js";
import { load } from "../../../src/notations/load.js";

function read(text) {
  const { grammar, problems } = load([{ name: "g", text }]);
  return {
    rules: grammar.rules.map(({ name, expression }) => `${name}: ${printExpression(expression)}`),
    problems: problems.map(({ severity, at }) => `${severity} ${positionOf(at).line}`),
  };
}

const BREAK =
  "\n\nWriter, et al.   Standards Track   [Page 4]\n\f\nRFC 9999   Lists   May 2020\n\n";
const TITLE = "Request for Comments: 9999\n\n1.  Syntax\n\n   A list is made of items.\n\n";
const FENCE = "```";
const block = (info, text) => `Some prose, it's said.\n\n${FENCE}${info}\n${text}\n${FENCE}\n\n`;

test.each([
  ["a page break in a rule", `   a = b${BREAK}       b\n   b = "1"\n`, 'a = b b\nb = "1"', []],
  [
    "an RFC",
    `${TITLE}   a = b${BREAK}       / b b\n\n   So it is said here.\n\n   b = %x31\n`,
    "a = b / b b\nb = %x31",
    [],
  ],
  [
    "a collected appendix",
    `${TITLE}   a = %x31\n\nAppendix A.  All\n\n   A = ( %x31 )\n`,
    "a = %x31",
    [],
  ],
  [
    "an example in an RFC",
    `${TITLE}   a = %x31\n\n   a="x"\n\n   n = the size\n`,
    "a = %x31",
    ["warning 9", "warning 11"],
  ],
  [
    "marked blocks",
    block("ebnf", "a ::= b") + block("js", "x = 1") + block("ebnf", "b ::= 'x'"),
    "a ::= b\nb ::= 'x'",
    [],
  ],
  ["unmarked blocks", block("", "a ::= 'x'") + block("", 'k = "v"'), "a ::= 'x'", ["warning 10"]],
  [
    "quotes and lists",
    "> ~~~abnf\n> a = b\n>   b\n> ~~~\n\n- ~~~abnf\n  b = %x31\n  ~~~\n",
    "a = b b\nb = %x31",
    [],
  ],
  ["a lone rule in an RFC", `${TITLE}   year = 4DIGIT\n`, "year = 4DIGIT", []],
  [
    "a block that goes on",
    block("ebnf", "a ::= 'x'") + block("ebnf", "| 'y'"),
    "a ::= 'x' | 'y'",
    ["warning 10"],
  ],
  ["a fragment", block("ebnf", "a ::= 'x'") + block("ebnf", "'y' a"), "a ::= 'x'", ["warning 10"]],
  ["a fence in a comment", `/*\n${block("ebnf", "b ::= 'y'")}*/\na ::= 'x'`, "a ::= 'x'", []],
])("reads %s", (_title, text, plain, problems) => {
  expect(read(text)).toEqual({ rules: read(plain).rules, problems });
});

test("errors are placed in the document", () => {
  const [{ at }] = load([{ name: "g", text: block("ebnf", "a ::= 'x' )") }]).problems;
  expect(positionOf(at)).toMatchObject({ line: 4, column: 11 });
  expect(at.source.text).toContain("Some prose");
});

test.each([block("js", "f(1);"), TITLE])("a document with no grammar gets one error", (text) => {
  const { problems } = load([{ name: "g", text }]);
  expect(problems.map(({ cause }) => cause)).toEqual(["This document holds no grammar."]);
});

test("fix keeps the prose, and a page break within the rule that it rewrites", () => {
  const { text } = fix(`${TITLE}   a = a "1"${BREAK}       / "2"\n\n   That is all of it.\n`);
  expect(text).toContain(TITLE);
  expect(text).toContain(BREAK);
  expect(text).toContain("That is all of it.");
  expect(read(text).rules).toEqual(read('a = "2" *"1"').rules);
});

test("fix warns if it prints the grammar without the prose", () => {
  const files = [block("ebnf", "a ::= a 'x' | 'y'"), "@start a"].map((text, index) => ({
    name: `g${index}`,
    text,
  }));
  const messages = fix(files).diagnostics.map(({ message }) => message);
  expect(messages.join()).toContain("without its prose");
});
