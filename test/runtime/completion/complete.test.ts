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
