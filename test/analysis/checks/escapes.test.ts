import { expect, test } from "vitest";
import { check, compile } from "../../../src/builder/index.js";
import { parseTree } from "../../../src/index.js";
import { edited } from "../../support/edited.js";
import { failure } from "../../support/parsing.js";

const raw = String.raw;
const accepts = (grammar, text) => !failure(() => parseTree(compile(grammar), text));
const warnings = (grammar) => check(grammar).filter(({ code }) => code === "suspicious-escape");

test.each([
  [raw`s ::= 'a' 'b' @pass [ \t\r\n]+`, "a\t\r\n b", "atb"],
  [raw`s ::= '\n'`, "\n", raw`\n`],
  [raw`S ::= 'a\r\n'+`, "a\r\na\r\n", raw`a\r\n`],
  [raw`s ::= line:'\n'`, "\n", raw`\n`],
  [raw`s ::= '\\'`, "\\", "\\\\"],
  [raw`s ::= '\u00e9'`, "é", raw`\u00e9`],
  [raw`s ::= %i'\u00e9'`, "É", raw`\u00e9`],
  [raw`s ::= '\x41\u{1F600}'`, "A😀", raw`\x41\u{1F600}`],
  [raw`s ::= '\d'`, "7", raw`\d`],
  [raw`s ::= '\.'`, ".", raw`\.`],
  [raw`s ::= '\('`, "(", raw`\(`],
  [raw`s ::= [\d]`, "7", "d"],
  [raw`s ::= [\d-x]+`, "7-x", "e"],
  [raw`s ::= [\p{L}]`, "ж", "{"],
  [raw`s ::= [^\n]`, "n", "\n"],
  [raw`s ::= [a\-z]`, "-", "m"],
  [raw`s ::= [\u0061-\u0063]`, "b", "u"],
  [raw`<s> ::= 'a' '\t'`, "a\t", raw`a\t`],
  [raw`s = "a", "\t";`, "a\t", raw`a\t`],
  [raw`s = 1*"\t"`, "\t\t", raw`\t`],
])("%s gets an edit that writes what was meant", (grammar, meant, misread) => {
  const [{ remedies }, ...others] = warnings(grammar);
  const mended = edited(grammar, remedies[0]);
  expect([others, check(mended)]).toEqual([[], []]);
  expect([accepts(grammar, meant), accepts(grammar, misread)]).toEqual([false, true]);
  expect([accepts(mended, meant), accepts(mended, misread)]).toEqual([true, false]);
});

test.each([
  [raw`S ::= '\n'+`, raw`\n\n`],
  [raw`s ::= [\n]+`, raw`n\n`],
])("%s can keep its backslash", (grammar, text) => {
  const [{ remedies }] = warnings(grammar);
  const kept = edited(grammar, remedies[1]);
  expect([remedies[1].kind, check(kept), accepts(kept, text)]).toEqual([
    "keep-backslash",
    [],
    true,
  ]);
});

test("a class that escapes each operator holds no backslash once it is mended", () => {
  const grammar = raw`s ::= [\+\*\/]+`;
  const mended = edited(grammar, warnings(grammar)[0].remedies[0]);
  expect([accepts(grammar, "\\"), accepts(mended, "\\"), accepts(mended, "+*/")]).toEqual([
    true,
    false,
    true,
  ]);
});

test("escaped quotes at both ends of a sequence are its delimiters", () => {
  expect(warnings(raw`S ::= '\"' [^"]* '\"'`)).toHaveLength(2);
});

test.each([
  [raw`S ::= [+\-*/]+`, "+-*/", "\\"],
  [raw`S ::= [\x61-\x63]`, "b", "x"],
  [raw`S ::= '[' [^\]]+ ']'`, raw`[a\]`, "[a]]"],
  [raw`S ::= [\]a-c\\]+`, "]b\\", "d"],
  [raw`S ::= \d+`, "42", "d"],
  [raw`S ::= 'a' \. 'b'`, "a.b", "axb"],
  ["S ::= '#' .*", "#a b", "#a\n"],
])("the error in %s has an edit that writes what was meant", (grammar, meant, other) => {
  const [{ remedies }, ...others] = check(grammar, { from: "w3c" });
  const mended = edited(grammar, remedies[0]);
  expect([others, check(mended)]).toEqual([[], []]);
  expect([accepts(mended, meant), accepts(mended, other)]).toEqual([true, false]);
});

test("a lazy repeat is told what it is", () => {
  expect(check("S ::= 'a' [a-z]*? 'b'")[0].message).toContain("no lazy repeat *?");
});

test("an escape that names nothing has no correction", () => {
  const [{ remedies }] = warnings(raw`s ::= [\p{Nonsense}]`);
  expect(remedies.map(({ kind }) => kind)).toEqual(["keep-backslash"]);
});

test.each([
  raw`S ::= '\' [tbnrf\"']`,
  raw`S ::= '\' ([\nrt] | 'u')`,
  raw`S ::= '\u' [0-9] | '\U' [0-9]`,
  raw`S ::= [^"\] | [^\"#xA] | [<>\^] | [^"\\]`,
  raw`S ::= '\' '6e' | '\n'`,
  raw`s ::= '\newline' | '\Seen' | '//\\' | '\/'`,
  raw`S ::= '"' ('\"' | [^"])* '"'`,
  raw`S ::= "'" ("\'" | '\\' | '\n' | [^'])* "'"`,
  raw`((rule s (seq "\\n" "\n")))`,
])("%s means its backslashes", (grammar) => {
  expect(check(grammar)).toEqual([]);
});
