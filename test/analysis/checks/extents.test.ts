import { expect, test } from "vitest";
import { check, compile } from "../../../src/builder/index.js";
import { parseTree } from "../../../src/index.js";
import { edited } from "../../support/edited.js";
import { failure } from "../../support/parsing.js";

const accepts = (grammar, text) => !failure(() => parseTree(compile(grammar), text));
const WORDS = "ID ::= [a-z]+  NUM ::= [0-9]+  @pass ' '";

test.each([
  ["s ::= 'a'  C ::= '/*' [^#x0]* '*/'  @pass C", "/**/a/**/", "/**/b*/a"],
  ["s ::= 'a'  @pass '{' ANY* '}'  ANY ::= [^#x0]", "{}a{}", "{}}a"],
  [`s ::= Q ',' Q  Q ::= '"' [^#xA]* '"'`, '"a","b"', undefined],
  [`STMT ::= 'let' ID '=' NUM ';'  ${WORDS}`, "let a = 1;", undefined],
  [`s ::= '!' PAIR  PAIR ::= ID '=' NUM  ${WORDS}`, "! a = 1", undefined],
  [`SUM ::= NUM ('+' NUM)*  NUM ::= [0-9]+  @pass ' '`, "1 + 2", undefined],
  ["s ::= name '='  name ::= [a-z]+  @pass ' '", undefined, "a b="],
  ["s ::= n ';'  n ::= '-'? digit+  digit ::= [0-9]  @pass ' '", undefined, "1 2;"],
])("the token in %s gets an edit that gives it its meant extent", (grammar, lost, gained) => {
  const { remedies } = check(grammar).find(({ code }) => code === "suspicious-token");
  const mended = edited(grammar, remedies[0]);
  expect(check(mended)).toEqual([]);
  if (lost) expect([accepts(grammar, lost), accepts(mended, lost)]).toEqual([false, true]);
  if (gained) expect([accepts(grammar, gained), accepts(mended, gained)]).toEqual([true, false]);
});

test.each([
  "s ::= 'a'  @pass '/*' (TEXT - (TEXT '*/' TEXT)) '*/'  TEXT ::= [^#x0]*",
  "s ::= 'a'  @pass '/*' ([^*] | '*'+ [^*/])* '*'+ '/'",
  `S ::= "'" ([^'] | "''")* "'"`,
  `s ::= REAL | ID  REAL ::= NUM '.' NUM | '0x' NUM  ${WORDS}`,
  `STMT ::= 'let' ID '=' NUM  ${WORDS}  @tokens STMT`,
  "STMT ::= 'let' ID  ID ::= [a-z]+",
  "s ::= DIGIT+  DIGIT ::= [0-9]  @pass ' '",
  "s ::= [+-]+ 'a'  @pass ' '",
  "name ::= [a-z]+",
])("%s has tokens as meant", (grammar) => {
  expect(check(grammar)).toEqual([]);
});

test.each([
  ["n ::= ['-'] [0-9]", ["1", "-1"]],
  [`s ::= 'a' ["b"]`, ["a", "ab"]],
  ["s ::= ['+' | '-'] 'a'", ["a", "+a"]],
  ["<f> ::= ( <f> ) | x", ["((x))"]],
  ["s ::= 'a' 'b'  WS ::= [#x20]+", ["a  b"]],
  ["s ::= 'a' 'b'  WS ::= [#x20]+  @pass #xA", ["a \nb"]],
])("the warning on %s has an edit that gives the meant texts", (grammar, texts) => {
  const { remedies } = check(grammar).find(({ severity }) => severity === "warning");
  const mended = edited(grammar, remedies[0]);
  expect([check(mended), texts.every((text) => accepts(mended, text))]).toEqual([[], true]);
});
