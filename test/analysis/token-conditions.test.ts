import { expect, test } from "vitest";
import { check, compile, convert } from "../../src/builder/index.js";
import { createParser } from "../../src/index.js";
import { accepted } from "../support/parsing.js";

const TIE = "s ::= 'if' | ID '!' | '(' ID ')'\nID ::= [a-z]+\n";

test("a preference outranks a literal, also in an LL(1) grammar", () => {
  const parser = createParser(compile(`${TIE}@prefer ID over 'if'`));
  expect(accepted(parser, ["if", "if!", "(if)"])).toEqual(["if!", "(if)"]);
});

test("a terminal may be called by or over", () => {
  const text = `s ::= over 'x' | by 'y' | 'b' 'z'\n@prefer over over by\n@delimit over by by
    @terminals\nby ::= [a-y]\nover ::= 'a'`;
  const parser = createParser(compile(convert(text, { to: "w3c" }).text));
  expect(accepted(parser, ["ax", "ay", "cy"])).toEqual(["ax", "cy"]);
});

test.each([
  ["@prefer 'if' ID", "error", "@prefer takes literals"],
  ["@delimit 'if' by 'x'", "error", "@delimit takes literals"],
  ["@prefer s over ID", "error", "s is an ordinary rule"],
  ["@prefer 'if' over ID\n@prefer ID over 'if'", "error", "in a circle"],
  ["@prefer 'if' over ID\n@characters", "error", "with @characters"],
  ["@delimit 'if' by end\nend ::= _eof", "error", "cannot delimit"],
  ["@delimit 'fi' by ID", "warning", "no effect on 'fi'"],
])("%s is told of", (lines, severity, words) => {
  const found = check(TIE + lines).filter(({ message }) => message.includes(words));
  expect(found.map((diagnostic) => diagnostic.severity)).toEqual([severity]);
});
