import moo from "moo";
import { expect, test } from "vitest";
import { compile } from "../../../src/builder/index.js";
import { createParser, tokenize } from "../../../src/index.js";
import json from "../../../tables/json.js";
import { BLOCKS, LANGUAGES } from "../../support/languages.js";
import { failure, SPACES } from "../../support/parsing.js";
import { forAll, parserFor } from "../../support/property.js";

const shown = (tables, text, options?) =>
  tokenize(tables, text, options).map(({ type, value }) => `${type} ${value}`);

test("gives each token with its place, and the skipped text", () => {
  expect(tokenize(json, "[1, 2]")).toEqual([
    { type: "'['", value: "[", start: 0, end: 1 },
    { type: "NUMBER", value: "1", start: 1, end: 2 },
    { type: "','", value: ",", start: 2, end: 3 },
    { type: "SPACE", value: " ", start: 3, end: 4 },
    { type: "NUMBER", value: "2", start: 4, end: 5 },
    { type: "']'", value: "]", start: 5, end: 6 },
  ]);
  expect(tokenize(json, "")).toEqual([]);
});

test("a word is the terminal that the parser takes it for", () => {
  const tables = compile(`s ::= 'let' NAME\nNAME ::= [a-z]+${SPACES}`);
  expect(shown(tables, "let let")).toEqual(["'let' let", "_pass  ", "NAME let"]);
});

test("what recovery skips is an error, and what it inserts is no token", () => {
  expect(shown(json, "[1?,2,3]").join("|")).toBe(
    "'[' [|NUMBER 1|_error ?|',' ,|NUMBER 2|',' ,|NUMBER 3|']' ]",
  );
  expect(shown(json, '{"a"1}')).toEqual(["'{' {", 'STRING "a"', "NUMBER 1", "'}' }"]);
  expect(shown(json, '["ab')).toEqual(["'[' [", '_error "ab']);
});

test("neither many errors nor deep nesting end it", () => {
  expect(tokenize(json, `[${"1,2,3,4,?,".repeat(500)}true]`).at(-2).type).toBe("'true'");
  expect(tokenize(json, `${"[".repeat(120_000)}null`).at(-1).type).toBe("'null'");
});

test("behind a limit that is passed, the rest is an error", () => {
  const tables = compile("s ::= 'x' t\nt ::= 'a'* 'b' | 'a'* 'c'\n@resolve all");
  expect(shown(tables, "xaaaaaac", { maxPending: 3 })).toEqual(["'x' x", "_error aaaaaac"]);
});

test("a `@text` rule is one token, with the skipped text inside it", () => {
  const tables = compile(`s ::= path ';'\npath ::= 'a' ('.' 'a')*\n@text path${SPACES}`);
  expect(shown(tables, " a . a ;")).toEqual(["_pass  ", "path a . a", "_pass  ", "';' ;"]);
});

test("the tokens of `@indent` are there, some with no width", () => {
  const types = tokenize(compile(BLOCKS), "if a:\n b").map(({ type }) => type);
  expect(types.join(" ")).toBe("'if' _pass NAME ':' NL _pass IN NAME NL OUT");
});

test("takes a start rule, patterns and a lexer", () => {
  const tables = compile("s ::= X+\nt ::= '!' X\n@external X\n@start s t");
  expect(shown(tables, "!12", { start: "t", patterns: { X: /\d+/ } })).toEqual(["'!' !", "X 12"]);
  expect(() => tokenize(tables, "1")).toThrow('"X" is external');

  const inner = moo.compile({ X: { match: /\d+/, value: Number }, space: / +/ });
  const next = () => {
    const token = inner.next();
    return token?.type === "space" ? next() : token;
  };
  const lexer = { next, reset: (text) => inner.reset(text) };
  expect(shown(tables, "01 2?3 4 5", { lexer }).join("|")).toBe(
    "X 01|_pass  |X 2|_error ?|X 3|_pass  |X 4|_pass  |X 5",
  );
});

test("refuses what is no string", () => {
  expect(() => tokenize(json, new Uint8Array())).toThrow("must be a string");
});

test("the tokens cover any text, and those with text are the ones that handlers get", () => {
  let errorCount = 0;
  forAll("tokenize", LANGUAGES, (language) => {
    const { tables, patterns, texts } = language;
    const isSkipped = (type) => tables.PASS.includes(tables.TERMINALS.indexOf(type));
    const isOwn = ({ type, value }) => value !== "" && type !== "_error" && !isSkipped(type);
    const parser = patterns ? parserFor(tables, language) : createParser(tables);
    for (const text of texts) {
      const tokens = tokenize(tables, text, { patterns });
      expect(tokens.map(({ value }) => value).join("")).toBe(text);
      expect(tokens.map(({ start }) => start)).toEqual(
        tokens.map((_, index) => tokens[index - 1]?.end ?? 0),
      );
      const matched = [];
      const trace = ({ kind, token }) => kind === "match" && matched.push(token);
      const error = failure(() => parser.parse(text, { trace, recover: true, maxErrors: 1e6 }));
      expect(tokens.filter(isOwn), JSON.stringify(text)).toEqual(matched.filter(isOwn));
      const errors = tokens.filter(({ type }) => type === "_error");
      if (!error) expect(errors, JSON.stringify(text)).toEqual([]);
      errorCount += errors.length;
    }
  });
  expect(errorCount).toBeGreaterThan(100);
});
