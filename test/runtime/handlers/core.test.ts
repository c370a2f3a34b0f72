import { expect, test } from "vitest";
import { compile } from "../../../src/builder/index.js";
import * as core from "../../../src/core.js";
import * as main from "../../../src/index.js";
import json from "../../../tables/json.js";
import { inputsFor } from "../../support/grammars/index.js";
import { failure, SPACES } from "../../support/parsing.js";
import { forAll, grammars, patternsFor } from "../../support/property.js";

const ADVICE = 'Import createParser from "ebnf-ll1".';

/** Every handler call, the result, and all that an error holds. */
function outcomes({ createParser }, tables, texts, patterns = {}) {
  const parser = createParser(tables, { file: "input" });
  for (const [name, pattern] of Object.entries(patterns)) parser.terminal(name, pattern);
  const isWritten = (name) => typeof name === "string" && name[0] !== "_";
  for (const name of tables.TERMINALS.filter(isWritten))
    parser.terminal(name, (rule, token, _input, { emit }) => emit([rule, token]));
  for (const rule of tables.RULES.filter(isWritten)) {
    parser.startProduction(rule, (_input, _data, { emit }) => emit(rule));
    parser.production(rule, (input, data, { span }) => {
      input.children = [...(input.children ?? []), { rule, ...span(), ...data }];
    });
  }
  return texts.map((text) => {
    const events = [];
    const onEmit = (event) => events.push(event);
    const error = failure(() => events.push(parser.parse(text, { onEmit })));
    return { events, ...error, message: error?.message, partial: error?.partial };
  });
}

test("both entries have one ParseError", () => {
  expect(core.ParseError).toBe(main.ParseError);
});

test("handlers and errors are those of the main entry, on random grammars", () => {
  const built = grammars(40, { shape: "tidy" }).flatMap((grammar) => {
    try {
      return [{ ...grammar, tables: compile(grammar.files) }];
    } catch (error) {
      if (error.diagnostics) return [];
      throw error;
    }
  });
  const plain = built.filter(({ tables }) => !tables.RESOLVE);
  expect(plain.length).toBeGreaterThan(15);
  forAll("core", plain, (grammar) => {
    const { tables } = grammar;
    const given = [tables, inputsFor(grammar, grammar.seed, 12), patternsFor(tables, grammar)];
    expect(outcomes(core, ...given)).toEqual(outcomes(main, ...given));
  });
});

test.each([
  [
    "operators",
    `e ::= l:e '+' r:e -> sum | '-' x:e -> negate | N\nN ::= [0-9]\n@precedence left '+'\n@precedence right negate`,
    "-1+2+3",
    "1++",
  ],
  ["a lookahead", "s ::= R? 'x'\nR ::= [0-9] '.' !'.'", "1.x", "1..x"],
  [
    "indentation",
    `s ::= 'a' NEWLINE (INDENT s DEDENT)?\n@indent INDENT DEDENT NEWLINE${SPACES}`,
    "a\n a\n",
    "a\n  a\n a",
  ],
  ["RegExp terminals", `s ::= (W | N)+\n@external W N${SPACES}`, "ab 1", "ab ?"],
])("a module with %s works", (_name, grammar, good, bad) => {
  const tables = compile(grammar);
  const patterns = patternsFor(tables, { externals: { W: /[a-z]+/, N: /\d/ } });
  const given = [tables, [good, bad], tables.SCANNER.externals.length ? patterns : {}];
  const found = outcomes(core, ...given);
  expect(found.map(({ message }) => typeof message)).toEqual(["undefined", "string"]);
  expect(found).toEqual(outcomes(main, ...given));
});

test("fail and maxDepth stop a parse", () => {
  const parser = core.createParser(json);
  parser.terminal("NUMBER", (_rule, _token, _input, { fail }) => fail("no numbers"));
  parser.production("array", () => undefined);
  expect(failure(() => parser.parse("[\n 1]")).message).toBe("2:2: no numbers\n 2 |  1]\n   |  ^");
  expect(failure(() => parser.parse("[[[[[[]]]]]]", { maxDepth: 2 })).code).toBe("max-depth");
});

test("tables that look further are refused", () => {
  const tables = compile("s ::= 'a' 'b' | 'a' 'c'\n@resolve all");
  expect(() => core.createParser(tables)).toThrow(ADVICE);
  expect(() => core.createParser(undefined)).toThrow("Expected the default export");
});

test.each(["recover", "lexer", "trace", "encoding", "maxErrors", "maxTokenLength"])(
  "the option %s is refused, unless it is off",
  (name) => {
    const message = `"ebnf-ll1/core" lacks the option ${name}. ${ADVICE}`;
    expect(() => core.createParser(json, { [name]: 1 })).toThrow(message);
    expect(() => core.createParser(json).parse("1", { [name]: 1 })).toThrow(message);
    expect(core.createParser(json).parse("1", { [name]: false })).toEqual({});
  },
);

test("bytes, streams and completion are refused", () => {
  const parser = core.createParser(json);
  expect(() => parser.parse(Uint8Array.of(49))).toThrow(ADVICE);
  expect(() => parser.parse()).toThrow("The input must be a string.");
  const others = Object.keys(main.createParser(json)).filter(
    (name) => !["terminal", "startProduction", "production", "parse"].includes(name),
  );
  expect(others).toContain("stream");
  for (const name of others) expect(() => parser[name]("1")).toThrow(`${name}(). ${ADVICE}`);
});
