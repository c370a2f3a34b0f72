import { expect, test } from "vitest";
import { check, compile, convert, fix } from "../../../src/builder/index.js";
import { createParser } from "../../../src/index.js";
import { load } from "../../../src/notations/load.js";
import { accepted } from "../../support/parsing.js";
import { applied } from "../../support/remedies.js";

const LIST = `# A list's items, as in a = b
list: '[' [item (',' item)* [',']] ']'
item : (list |
        "a"+ | '#' | '=')  # not empty
`;
const notationOf = (text) => load([{ name: "grammar.txt", text }]).files[0].notation;

test("a file is detected by its content, and read", () => {
  expect(notationOf(LIST)).toBe("pgen");
  const parser = createParser(compile(LIST, { resolve: true }));
  const good = ["[]", "[aa,[#],]", "[=]"];
  expect(accepted(parser, [...good, "[,]", "a"])).toEqual(good);
});

test.each(["s ::= 'a'", "s := 'a'", "Note: a title\ns ::= 'a'", "s = 'a:' ;"])(
  "%j is another notation",
  (text) => expect(notationOf(text)).not.toBe("pgen"),
);

test("convert keeps the comments, and cannot write it", () => {
  const { text } = convert(LIST, { to: "w3c" });
  expect(text).toContain("'[' (item (',' item)* ','?)? ']'");
  expect(text).toContain("not empty");
  expect(() => convert(LIST, { to: "pgen" })).toThrow('There is no notation "pgen"');
});

test("fix writes W3C EBNF, and leaves a sound grammar as it is", () => {
  const { text } = fix("s: 'a' 'b' | 'a' 'c'\n");
  expect(notationOf(text)).toBe("w3c");
  expect(check(text)).toEqual([]);
  expect(fix("s: 'a' ['b']\n").text).toBe("s: 'a' ['b']\n");
});

test("a remedy adds its directive in a comment", () => {
  const text = "s: NAME\n";
  const { edits } = check(text)[0].remedies.find(({ kind }) => kind === "add-external");
  expect(applied(text, edits)).toBe("s: NAME\n# ebnf-ll1: @external NAME\n");
  expect(check(applied(text, edits))).toEqual([]);
});

test("a syntax error has its place", () => {
  expect(check("s: ['a'\nt: 'b'")[0]).toMatchObject({ code: "syntax", line: 2, column: 1 });
});
