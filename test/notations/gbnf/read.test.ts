import { expect, test } from "vitest";
import { check, compile, convert } from "../../../src/builder/index.js";
import { createParser } from "../../../src/index.js";
import { load } from "../../../src/notations/load.js";
import { accepted } from "../../support/parsing.js";

const { raw } = String;
const LIST = raw`# It's a list
list-item ::= "- " [^\n\]#x]{1,3} "\n"
root      ::= TITLE list-item+
TITLE     ::= | "\"" . ("\U0001F600" | [\x41-\u0043] |) # the end
`;
const notationOf = (text, name = "g.txt") => load([{ name, text }]).files[0].notation;

test("a file is read, and keeps its sentences in W3C EBNF", () => {
  const good = ["- a\n", '"\n😀- abc\n- -\n', '""B- 4\n', '"-- a\n'];
  const texts = [...good, "- abcd\n", "- ]\n", "- #\n", "- x\n", '"aD- a\n', ""];
  for (const grammar of [LIST, convert(LIST, { to: "w3c" }).text]) {
    expect(accepted(createParser(compile(grammar, { resolve: true })), texts)).toEqual(good);
  }
});

test.each([
  [raw`root ::= "\n"`, "gbnf"],
  ['root ::= "a" .', "gbnf"],
  ['root ::= "a" |', "gbnf"],
  ['root ::= a-b\na-b ::= "a"', "gbnf"],
  ['root ::= "a"{2}\n# ebnf-ll1: @pass #x20', "gbnf"],
  ['root ::= "a" [b.]+', "w3c"],
  [raw`root ::= "\" "a"`, "w3c"],
  [raw`root ::= '\n'`, "w3c"],
  [raw`root ::= "\n" #x20`, "w3c"],
  [raw`start ::= "\n"`, "w3c"],
])("%j is %s", (text, notation) => expect(notationOf(text)).toBe(notation));

test("only a guess gets a warning", () => {
  const text = raw`root ::= "\n"`;
  expect(check(text).map(({ code }) => code)).toEqual(["ambiguous"]);
  expect([check(text, { from: "gbnf" }), check({ name: "g.gbnf", text })]).toEqual([[], []]);
});

test.each([
  [raw`root ::= "a\d"`, 12, "no escape"],
  [raw`root ::= [\U00110000]`, 10, "beyond Unicode"],
  ["root ::= 'a'", 10, "no single quotes"],
  ["root ::= <think>", 10, "vocabulary"],
  ['root ::= "a"{3,2}', 10, "from 3 to 2"],
])("%s is refused", (text, column, words) => {
  const found = check({ name: "g.gbnf", text });
  expect(found).toMatchObject([{ column, message: expect.stringContaining(words) }]);
});
