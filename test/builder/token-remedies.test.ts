import { expect, test } from "vitest";
import { check, compile } from "../../src/builder/index.js";
import { createParser } from "../../src/index.js";
import { edited } from "../support/edited.js";
import { accepted } from "../support/parsing.js";

const raw = String.raw;
const offered = (grammar, kind) =>
  check(grammar)
    .flatMap(({ remedies }) => remedies)
    .find((remedy) => remedy.kind === kind);

const RANGE = "s ::= n ('..' n)?  n ::= I | R  I ::= [0-9]+";
const KEYWORDS = "s ::= 'if' ID | 'do' '=' ID";
const TEMPLATE = "s ::= v ('+' v)*  v ::= ID | t  t ::= '`' (TEXT | h)* '`'  h ::= '{' s '}'";

test.each([
  ["use-regexp", raw`s ::= [\p{L}_]+`, ["é_"], ["{"]],
  ["use-regexp", raw`s ::= 'a' '\d'`, ["a7"], [raw`a\d`]],
  ["use-regexp", raw`N ::= -?\d+(\.\d+)?`, ["-1.5", "2"], ["1."]],
  ["use-regexp", "s ::= 'let' [a-z]+ ';' @pass ' '", ["let ab ;"], ["let a b;"]],
  ["add-lookahead", "s ::= C 'a' C  C ::= '/*' [^#x0]* '*/'", ["/*x*/a/***/"], ["/**/*/a/**/"]],
  ["add-lookahead", `${RANGE}  R ::= [0-9]+ '.' [0-9]* @pass ' '`, ["1..5", "1.", "1.5..2."], []],
  ["add-lookahead", `${RANGE}  R ::= /[0-9]+[.][0-9]*/ @pass ' '`, ["1..5", "1.", "1.5..2"], []],
  [
    "add-reserve",
    `${KEYWORDS}  ID ::= [a-z] [a-z]* - 'if' @pass ' '`,
    ["if xif"],
    ["if if", "if do"],
  ],
  [
    "add-reserve",
    "s ::= 'if' id  id ::= [a-zA-Z]+ - 'if' @ignore-case all @pass ' '",
    ["IF iFs"],
    ["if IF", "if a b"],
  ],
  ["add-reserve", "s ::= 'if' ID | ID  ID ::= [a-z]+ @contextual @pass ' '", ["if a"], ["if if"]],
  [
    "add-no-pass",
    `${TEMPLATE}  ID ::= [a-z]+  TEXT ::= [^\`{]+ @pass ' '`,
    ["a + ` b{ c + d }`"],
    ["a b"],
  ],
])("%s mends %s", (kind, grammar, good, bad) => {
  const mended = edited(grammar, offered(grammar, kind));
  expect(check(mended), mended).toEqual([]);
  expect(accepted(createParser(compile(mended)), [...good, ...bad]), mended).toEqual(good);
});

test.each([
  ["use-regexp", raw`s ::= [\d#x41]`, "hex means something else there"],
  ["use-regexp", raw`s = "a", "\d";`, "the notation has none"],
  ["use-regexp", raw`N ::= D\.D  D ::= [0-9]`, "a name would become letters"],
  ["use-regexp", "s ::= 'let' [a-z] [a-z0-9]+ @pass ' '", "the word would stay in two"],
  [
    "add-lookahead",
    `c = "<", { "a" .. "z" | " " | "<" | ">" }, ">"; (* ebnf-ll1: @tokens c *)`,
    "the notation has none",
  ],
  ["add-reserve", `${KEYWORDS}  ID ::= [a-z] [a-z]* - ('if' | 'to')`, "to is no keyword"],
  ["add-reserve", `${KEYWORDS} V  ID ::= [a-z] [a-z]* - 'if'  V ::= '$' ID`, "V would change"],
  ["add-no-pass", "s ::= K '=' V  K ::= [a-z]+  V ::= [^#xA]+ @pass ' '", "spaces are meant"],
])("%s is not offered for %s, as %s", (kind, grammar) => {
  expect(check(grammar)).not.toEqual([]);
  expect(offered(grammar, kind)).toBeUndefined();
});
