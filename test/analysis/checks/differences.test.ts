import { expect, test } from "vitest";
import { check, compile } from "../../../src/builder/index.js";
import { parseTree } from "../../../src/index.js";
import { edited } from "../../support/edited.js";
import { failure } from "../../support/parsing.js";

const accepts = (grammar, text) => !failure(() => parseTree(compile(grammar), text));

test.each([
  ["ID ::= [a-zA-Z]+ - ('select' | 'from') @ignore-case all", "FROM", "Fro"],
  ['ID ::= [a-zA-Z]+ - "from" @ignore-case double-quoted', "From", "Fro"],
  ["ID ::= [a-zA-Z]+ - KEY KEY ::= 'to' | 'from' @ignore-case all", "TO", "Top"],
  ["s ::= %i'to' '!' | '=' ID ID ::= [a-zA-Z]+ - 'to'", "=TO", "=Top"],
  ["ID ::= [a-z] [a-z0-9]* - ('if')", "if", "xif"],
  ["ID ::= [a-z] [a-z]* - KEY | '_' KEY ::= 'if' | 'do'", "do", "_"],
  ["IDS ::= '<' ([a-z] [a-z]? - 'if')? '>'", "<if>", "<>"],
  ['id = "i", ("f" | "g") - "if";', "if", "ig"],
])("%s lets %s through, until its edit", (grammar, excluded, kept) => {
  const diagnostics = check(grammar);
  expect(diagnostics.map(({ code }) => code)).toEqual(["suspicious-difference"]);
  const mended = edited(grammar, diagnostics[0].remedies[0]);
  expect(check(mended)).toEqual([]);
  expect([accepts(grammar, excluded), accepts(mended, excluded)]).toEqual([true, false]);
  expect(accepts(mended, kept)).toBe(true);
});

test.each([
  "ID ::= [a-zA-Z]+ - 'from'",
  "ID ::= [a-z]+ - 'from' @ignore-case all",
  "ID ::= [a-zA-Z]+ - ('to' | 'TO' | 'To' | 'tO') @ignore-case all",
  "ID ::= [a-zA-Z]+ - 'from' @ignore-case all except 'from'",
  "ID ::= [a-zA-Z]+ - 'from' @ignore-case double-quoted",
  "LETTER ::= [a-zA-Z] - 'x' @ignore-case all",
  "ID ::= '$' [a-z]+ - 'if'",
  "ID ::= [a-z] ([a-z]* - 'if')",
])("%s excludes what it seems to", (grammar) => {
  expect(check(grammar)).toEqual([]);
});
