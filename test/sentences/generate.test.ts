import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compile, generate } from "../../src/builder/index.js";
import { parseJson } from "../../src/examples/json.js";
import { EXPRESSIONS, treeOf } from "../support/operators.js";

const json = readFileSync("grammars/json.ebnf");

test("JSON sentences parse, with JSON.parse too", () => {
  const { sentences, uncovered } = generate(json, { count: 300 });
  expect([sentences.length, uncovered]).toEqual([300, []]);
  for (const sentence of sentences) expect(parseJson(sentence)).toEqual(JSON.parse(sentence));
});

test("a seed decides the sentences", () => {
  expect(generate(json, { seed: 5 })).toEqual(generate(json, { seed: 5 }));
  expect(generate(json, { seed: 5 })).not.toEqual(generate(json, { seed: 6 }));
});

test("size is bounded, and what is not covered is named", () => {
  const { sentences } = generate("s ::= '(' s* ')'", { count: 50, maxTokens: 8 });
  expect(Math.max(...sentences.map(({ length }) => length))).toBe(8);
  expect(generate("s ::= 'a' | 'b'", { count: 1 }).uncovered).toEqual(["s"]);
});

test("external terminals need samples", () => {
  expect(() => generate("s ::= E '!' @external E")).toThrow("E is external");
  expect(
    generate("s ::= E '!' @external E", { count: 1, samples: { E: ["a.b"] } }).sentences,
  ).toEqual(["a.b!"]);
});

test("a grammar with no usable sentence is refused", () => {
  expect(() => generate("s ::= N N  N ::= [0-9]+")).toThrow("run together");
  const doubling = Array.from({ length: 40 }, (_, n) => `r${n} ::= r${n + 1} r${n + 1}`).join("\n");
  expect(() =>
    generate(`s ::= 'a' | 'b' r0\n${doubling}\nr40 ::= 'x'`.replace("'a' | ", "")),
  ).toThrow("shortest sentence");
  expect(generate(`s ::= 'a' | 'b' r0\n${doubling}\nr40 ::= 'x'`).uncovered).toContain("s");
});

test.each([
  ["ambiguous", "s ::= s s | 'a'", /^a+$/],
  ["left-recursive", "s ::= t 'b' | 'a'  t ::= s", /^ab*$/],
  ["cyclic", "s ::= s | t | 'a'  t ::= s", /^a$/],
  ["explosively empty", "s ::= s s s s | t?  t ::= () | 'a'", /^a*$/],
  ["tied", "s ::= A 'x' | B 'y'  A ::= [a-c]  B ::= [a-c]", /^[a-c][xy]$/],
  ["character-level", "s ::= 'ab' | [a-b]+ | 'a' 'b'  @characters", /^[ab]+$/],
  ["@text", "s ::= t ',' t  t ::= '(' t ')' | 'a'  @text t", /^\(*a\)*,\(*a\)*$/],
])("a resolved grammar that is %s is covered", (_kind, grammar, shape) => {
  const { sentences, uncovered } = generate(grammar, { resolve: true });
  expect([sentences.length, uncovered]).toEqual([10, []]);
  for (const sentence of sentences) expect(sentence).toMatch(shape);
});

test.each(["", "@characters @tokens N"])("tokens that run together cover nothing (%s)", (more) => {
  const grammar = `s ::= N | pair  pair ::= N N  N ::= [0-9]+  @resolve all ${more}`;
  expect(generate(grammar).uncovered).toEqual(["s", "pair"]);
});

test.each([
  [EXPRESSIONS, ["<", "+", "*", "^", ",", "()"]],
  ["e ::= e '<' e | '~' e | e '!' | '1'  @precedence right '~'  @precedence none '<' '!'", ["<~"]],
  ["e ::= e op e | '1'  op ::= '+' | '*'  @precedence none '+'  @precedence none '*'", ["+", "*"]],
])("sentences follow the levels of %s, and cover every operator", (grammar, parts) => {
  const { sentences, uncovered } = generate(grammar, { count: 60 });
  const tables = compile(grammar);
  expect(uncovered).toEqual([]);
  expect(sentences.filter((sentence) => !treeOf(tables, sentence))).toEqual([]);
  for (const part of parts) expect(sentences.join(" ")).toContain(part);
});
