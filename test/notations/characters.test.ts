import { expect, test } from "vitest";
import { check, compile, readGrammar } from "../../src/builder/index.js";
import { createParser, ParseError } from "../../src/index.js";

const METHOD = { name: "method.abnf", text: 'method = %s"GET" / 1*ALPHA\n' };

function accepted(tables, texts) {
  return texts.filter((text) => {
    try {
      return createParser(tables).parse(text);
    } catch (thrown) {
      if (thrown instanceof ParseError) return false;
      throw thrown;
    }
  });
}

function terminalsOf(texts) {
  return readGrammar(texts)
    .rules.filter(({ kind }) => kind === "terminal")
    .map(({ name }) => name);
}

test.each([false, true])("ABNF has no longest match (resolve: %s)", (resolve) => {
  const tables = compile(METHOD, { resolve });
  expect(accepted(tables, ["GET", "GETALL", "GE", "GET1"])).toEqual(["GET", "GETALL", "GE"]);
  expect(check(METHOD, { resolve }).filter(({ code }) => code === "terminal-overlap")).toEqual([]);
});

test("terminals that overlap in ABNF are each tried, with no warning", () => {
  const octet = "octet = DIGIT / %x31-39 DIGIT\n";
  expect(accepted(compile(octet), ["1", "12", "02"])).toEqual(["1", "12"]);
  expect(check(octet).filter(({ code }) => code === "terminal-overlap")).toEqual([]);
  expect(check([octet, "@characters off"]).map(({ code }) => code)).toContain("terminal-overlap");
});

test("ABNF with no overlap has tables of format 1", () => {
  const tables = compile('list = 1*DIGIT *("," 1*DIGIT)\n');
  expect([tables.formatVersion, tables.RESOLVE]).toEqual([1, undefined]);
});

test("@contextual off turns @characters off too", () => {
  const tables = compile([METHOD, "@contextual off"]);
  expect(tables.SCANNER.contextual).toBe(false);
  expect(accepted(tables, ["GET", "GETALL"])).toEqual(["GET"]);
});

test("a conflict in ABNF is an error unless it is resolved, in text or in the model", () => {
  const text = 's = "a" "b" / "a" "c"\n';
  expect(check(text).map(({ severity }) => severity)).toEqual(["error"]);
  for (const input of [text, readGrammar(text)]) {
    expect(accepted(compile(input, { resolve: true }), ["ab", "ac", "a"])).toEqual(["ab", "ac"]);
  }
});

test("capitals make no terminal where @characters is written", () => {
  const rules = "s ::= WORD NUMBER  WORD ::= [a-z]+  NUMBER ::= [0-9]+\n";
  expect(terminalsOf(`${rules} @characters`)).toEqual([]);
  expect(terminalsOf(`${rules} @characters @tokens WORD`)).toEqual(["WORD"]);
  expect(terminalsOf("@characters s ::= A B  A ::= 'a'+ @terminals B ::= 'b'+")).toEqual(["B"]);
  expect(terminalsOf(["s = WORD\n", "WORD ::= [a-z]+"])).toEqual(["WORD"]);
});
