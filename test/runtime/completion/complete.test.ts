import moo from "moo";
import { expect, test } from "vitest";
import { createParser } from "../../../src/index.js";
import json from "../../../tables/json.js";
import { parserOf, SPACES } from "../../support/parsing.js";

const query = parserOf(`
  query ::= ('SELECT' | 'SET' | 'ASK') VAR+ filter?
  filter ::= 'WHERE' (VAR | NAME | 'null') '<' 'SELF'
  VAR ::= '?' [a-z]+
  NAME ::= [a-z]+
  IRI ::= '<' [A-Z]* '>'
  @start query IRI
  @ignore-case all ${SPACES}`);

test("gives the next terminals and the open rules", () => {
  expect(query.complete("")).toEqual({ expected: ["'SELECT'", "'SET'", "'ASK'"], rules: [] });
  expect(query.complete("ASK ?a ").expected.sort()).toEqual(["'WHERE'", "VAR", "_eof"]);
  expect(createParser(json).complete('[{"a": ').rules).toEqual([
    "json",
    "value",
    "array",
    "value",
    "object",
    "member",
  ]);
});

test("gives a partly typed token with the literals that continue it", () => {
  expect(query.complete(" se").partial).toEqual({
    start: 1,
    end: 3,
    literals: ["'SELECT'", "'SET'"],
  });
  expect(query.complete("SEL")).toMatchObject({
    expected: ["'SELECT'", "'SET'", "'ASK'"],
    partial: { literals: ["'SELECT'"] },
  });
  expect(createParser(json).complete('["ab').partial).toEqual({ start: 1, end: 4, literals: [] });
});

test("a whole token that can also grow gives both", () => {
  expect(query.complete("ASK ?a WHERE nu")).toMatchObject({
    expected: ["'<'"],
    partial: { literals: ["'null'"] },
  });
});

test("a longer token that cannot come here does not hide the partial one", () => {
  expect(query.complete("ASK ?a WHERE b <SE").partial).toEqual({
    start: 16,
    end: 18,
    literals: ["'SELF'"],
  });
});

test("text with an error has no completion, and no handler runs", () => {
  const parser = createParser(json).terminal("NUMBER", () => expect.unreachable());
  expect(parser.complete("[1 2 ")).toEqual({ expected: [], rules: [] });
});

test.each([
  [/"(?:[^"\\]+|\\.)*"/, '"a\\', true],
  [/"(?:[^"\\]+|\\.)*"/, `"${"a".repeat(60)}"`, false],
  [/\d{4}-\d{2}/, "2024-", true],
  [/\d{4}-\d{2}/, "2024-01", false],
  [/(?<mark>['|])\p{L}*\k<mark>/u, "|é", true],
  [/[a-z]+/, "ab", true],
  [/<[^>]*>/, "?", false],
])("the RegExp terminal %s after %s can grow: %s", (pattern, typed, canGrow) => {
  const parser = parserOf("s ::= '=' X '!'  @external X").terminal("X", pattern);
  const partial = { start: 1, end: 1 + typed.length, literals: [] };
  expect(parser.complete(`=${typed}`).partial).toEqual(canGrow ? partial : undefined);
});

test("a half-typed RegExp terminal is expected in its own place", () => {
  const parser = parserOf("s ::= '=' X '!'  @external X").terminal("X", /"[^"]*"/);
  expect(parser.complete('="ab').expected).toEqual(["X"]);
});

test.each([
  ["takes it for a word", { word: /[a-z]+/ }],
  ["cannot read it", { keyword: ["select", "set", "ask"] }],
])("a half-typed literal is completed when the lexer %s", (_name, rules) => {
  const lexer = moo.compile({ ...rules, mark: "?" });
  expect(
    parserOf("s ::= '?' ('select' | 'set' | 'ask')").complete("?sel", { lexer }),
  ).toMatchObject({
    expected: ["'select'", "'set'", "'ask'"],
    partial: { start: 1, end: 4, literals: ["'select'"] },
  });
});
