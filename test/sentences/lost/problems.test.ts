import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { check, compile } from "../../../src/builder/index.js";
import { parseTree } from "../../../src/index.js";
import { edited } from "../../support/edited.js";
import { failure } from "../../support/parsing.js";
import { errorsOf, forAll, grammars } from "../../support/property.js";

const lossesOf = (diagnostics) => diagnostics.filter(({ code }) => code === "lost-sentence");
const accepts = (grammar, text, start?) =>
  !failure(() => parseTree(compile(grammar), text, { start }));

function claimOf({ message }) {
  const [, quoted, start] = /^(".*") fits the rules(?: as (\w+))?,/.exec(message);
  return { text: JSON.parse(quoted), start };
}

const ID = "ID ::= [a-z]+";
const N = "N ::= [0-9]+";
const PAIR = `s ::= ID '=' V ${ID} V ::= [^#xA]+`;
const LINES = `s ::= (ID NL)* ${ID} NL ::= #xA`;
const GENERICS = `s ::= t | N '>>' N t ::= ID ('<' t '>')? ${ID} ${N}`;
const RANGE = `s ::= N '..' N | R ${N} R ::= [0-9]+ '.' [0-9]*`;
const MINUS = `e ::= v ('-' v)* v ::= ID | N ${ID} N ::= '-'? [0-9]+`;

test.each([
  [PAIR, "k=v", "add-contextual narrow-terminal add-tokens"],
  [`${PAIR} @pass ' '`, "k=v", "add-contextual narrow-terminal"],
  ["s ::= 'version' 's'? | 'all' 'versions'", "versions", "add-contextual add-tokens"],
  ["s ::= 'a' 'b' 'c' | 'abc' 'd' @contextual", "abc", "add-tokens add-characters"],
  ["s ::= 'not' 'in' | 'x' 'not in' @pass ' '", "not in", "add-contextual"],
  [`${LINES} @pass [#x20#xA]+`, "one \ntwo\n", "narrow-terminal"],
  [`${LINES} @pass [#x20#xA]+ @contextual`, "one \n", "narrow-terminal"],
  [`${LINES} @pass WS WS ::= [#x20#xA]+`, "one \n", "narrow-terminal"],
  [`${LINES} @pass [#x20#xA]+ | C C ::= '{' [^}]* '}'`, "one{\n} \n", "narrow-terminal"],
  [`s ::= '#' ID ${ID} @pass ' ' | '#' [^#xA]*`, "#tag", "narrow-terminal"],
  ["v ::= 'true' | [a-z]+", "truex", "add-tokens add-characters"],
  ["v ::= 'function' | [a-z]+ @contextual", "functions", "add-tokens add-characters"],
  [GENERICS, "l<l<t>>", "add-contextual"],
  [`${GENERICS} @pass ' '`, "l<l<t>>", "add-contextual"],
  [`s ::= '[' s? ']' | '!' ']]' @pass ' '`, "[[]]", "add-contextual"],
  [`${RANGE} @pass ' '`, "1..5", "add-lookahead narrow-terminal"],
  [`${RANGE} @contextual`, "1..5", "add-lookahead narrow-terminal add-tokens"],
  [MINUS, "a-1", "add-contextual narrow-terminal add-tokens"],
  [`${MINUS} @pass ' '`, "a-1", "add-contextual narrow-terminal"],
])("%s loses %j", (grammar, meant, kinds) => {
  const diagnostics = check(grammar);
  expect(diagnostics.map(({ code }) => code)).toEqual(["lost-sentence"]);
  const [{ remedies }] = diagnostics;
  const { text } = claimOf(diagnostics[0]);
  expect(remedies.map(({ kind }) => kind).join(" ")).toBe(kinds);
  expect([accepts(grammar, text), accepts(grammar, meant)]).toEqual([false, false]);
  for (const remedy of remedies) expect(accepts(edited(grammar, remedy), text)).toBe(true);
  const mended = edited(grammar, remedies[0]);
  expect([check(mended), accepts(mended, meant)]).toEqual([[], true]);
});

test("with no remedy that parses, the author is left to rewrite", () => {
  const [{ remedies }] = check(`s ::= W N | '(' s ')' W ::= [a-z] [a-z0-9]* ${N}`);
  expect(remedies).toMatchObject([{ kind: "rewrite", edits: [] }]);
});

test.each([
  `s ::= 'let' ID ('=' | '==') N N ${ID} ${N} @pass ' '`,
  `s ::= 'let' WS? ID ${ID} WS ::= ' '+`,
  `s ::= 'let' ID '=' N ${ID} ${N}`,
  `e ::= v ('-' v)* v ::= '-' v | '--' v | ID ${ID} @pass ' '`,
  `s ::= N+ ${N}`,
  `s ::= '(' ID? ')' | '!' NIL ${ID} NIL ::= '(' ' '* ')' @pass ' '`,
  `${MINUS} @contextual`,
  `${GENERICS} @contextual`,
  `${PAIR} @external ID2 t ::= ID2 @start s t`,
])("%s loses nothing that is plainly meant", (grammar) => {
  expect(check(grammar)).toEqual([]);
});

/** In JavaScript, a statement that begins with `{}` can be a block or an object. */
const INTENDED = { "javascript.ebnf": ["ambiguous-input in statement"] };

test.each(readdirSync("grammars"))("grammars/%s has no warning that is not meant", (name) => {
  const warnings = check([{ name, text: readFileSync(`grammars/${name}`, "utf8") }]);
  expect(warnings.map(({ code, rule }) => `${code} in ${rule}`)).toEqual(INTENDED[name] ?? []);
});

test("each reported text fits the rules and is rejected, and each edit makes it parse", () => {
  let reported = 0;
  forAll("lost sentences", grammars(150), ({ files, reference }) => {
    const diagnostics = check(files);
    for (const loss of lossesOf(diagnostics)) {
      reported++;
      const { text, start } = claimOf(loss);
      expect(errorsOf(diagnostics)).toEqual([]);
      expect(reference.derives(text, start), text).toBe(true);
      expect(accepts(files, text, start), text).toBe(false);
      for (const { edits, title } of loss.remedies.filter(({ edits }) => edits.length)) {
        const mended = files.map((file) => ({
          ...file,
          text: edited(file.text, { edits: edits.filter((edit) => edit.file === file.name) }),
        }));
        expect(accepts(mended, text, start), title).toBe(true);
      }
    }
  });
  expect(reported).toBeGreaterThan(3);
});

test("the longest match is not blamed for a text that @greedy rejects", () => {
  const grammar = `s ::= 'c' W ('d' 'e')? 'd'? W ::= 'ab' [^a-e]? @pass ' ' @greedy s`;
  expect(lossesOf(check(grammar))).toEqual([]);
});
