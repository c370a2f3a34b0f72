import { expect, test } from "vitest";
import { check, compile, convert, readGrammar, toBnf, toPeg } from "../../src/builder/index.js";
import { createParser } from "../../src/index.js";
import { accepted } from "../support/parsing.js";
import { allStrings } from "../support/random.js";

test.each([
  "s ::= NUM  NUM ::= digits ('.' digits)?  digits ::= [0-9]+",
  "s ::= NUM  NUM ::= whole '.'?  whole ::= 'a'? digits  digits ::= [0-9] [0-9]*",
  "s ::= 'a'+  comment ::= '#' [^.]* '.'  @pass comment",
  "s ::= (word - 'aa') '.'  word ::= 'a'+",
  "s ::= '#' ones | NUM  NUM ::= '.' ones  ones ::= '1'+  @pass 'a'",
  "s ::= ('#' (ones - '11'))? '.' ones  ones ::= n:'1'+  @contextual",
  "s ::= '1' ('.' s)? | '#' T  T ::= as  as ::= 'a'+  @ignore-case all  @start s as  @contextual",
])("the lowered forms of %s accept the same texts", (grammar) => {
  const texts = allStrings([..."1.a#"], 4);
  const verdicts = (input) => accepted(createParser(compile(input)), texts);
  const wanted = verdicts(grammar);
  expect(wanted.length).toBeGreaterThan(1);
  const model = readGrammar(grammar);
  const written = ["bnf", "ll1", "peg"].map((form) => convert(grammar, { to: "w3c", form }).text);
  for (const lowered of [toBnf(model), toPeg(model), ...written]) {
    expect(verdicts(lowered)).toEqual(wanted);
  }
  expect(check(written[0])).toEqual([]);
});

test("a rule that the parser calls too is still lowered", () => {
  const { rules } = toBnf(readGrammar("s ::= ones | NUM  NUM ::= '.' ones  ones ::= '1'+"));
  expect(rules.filter(({ name }) => name.startsWith("ones"))).toMatchObject([
    { name: "ones", kind: "rule", expression: { op: "seq" } },
    { name: "ones_text", kind: "terminal", expression: { op: "plus" } },
  ]);
});
