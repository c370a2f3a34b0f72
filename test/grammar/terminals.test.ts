import { describe, expect, test } from "vitest";
import { numberSymbols } from "../../src/analysis/numbering.js";
import { compile, readGrammar, toBnf, toLl1, toPeg } from "../../src/builder/index.js";
import { symbolName } from "../../src/grammar/rule.js";
import { createParser } from "../../src/index.js";
import { NOTATIONS } from "../../src/notations/registry.js";
import { adaptTo } from "../../src/notations/write.js";
import { repair } from "../../src/repair/repair.js";
import { alt, anyOf, diff, hex, literal, plus, ref } from "../support/grammars/model.js";
import { printPart } from "../support/grammars/print.js";
import { Random } from "../support/grammars/random.js";
import { regularExpression } from "../support/grammars/terminals.js";
import { accepted } from "../support/parsing.js";
import { seeds } from "../support/random.js";

const KEYWORD = "s ::= ID '=' | kw  ID ::= [a-z]+  kw ::= %i'print' ID  @pass ' '";
const ATOMS = [
  literal("if"),
  literal("if", "double"),
  literal("do", "insensitive"),
  literal("", "insensitive"),
  hex("a"),
  hex("\t"),
  anyOf("a-m"),
  anyOf("a-z"),
  diff(anyOf("a-z"), alt(literal("x"), plus(literal("y")))),
  ...["ID", "E", "t"].map(ref),
];

function mixedGrammar(seed) {
  const random = new Random(seed);
  const body = () => printPart(regularExpression(random, ATOMS, 3, new Set()));
  const directives = "@external E  @ignore-case double-quoted  @pass ' ' | #xA";
  return `s ::= ${body()} | ';'  ID ::= [a-z]+  t ::= '(' (${body()})  ${directives}`;
}

/** Each terminal's name, kind and case, by priority. */
function terminalsOf(grammar) {
  return numberSymbols(grammar).terminals.map(
    ({ name, kind, expression }) => `${name} ${kind} ${expression?.op}`,
  );
}

/** The same by what each matches, as lowering gives names, and one to each of two twins. */
function meaningsOf(grammar) {
  const meanings = numberSymbols(grammar).terminals.map(
    ({ name, kind, expression }) =>
      `${expression ? symbolName(expression) : name} ${kind} ${expression?.op}`,
  );
  return [...new Set(meanings)];
}

describe.each([toBnf, toPeg, toLl1].map((lower) => [lower.name, lower]))("%s", (_, lower) => {
  test("a keyword in any case still outranks a name", () => {
    const tables = compile(lower(readGrammar(KEYWORD)));
    expect(tables.TERMINALS).toEqual(["_eof", "'='", "_kw_1", "ID", "_pass"]);
    const inputs = ["print x", "PRINT x", "print =", "x ="];
    expect(accepted(createParser(tables), inputs)).toEqual(["print x", "PRINT x", "x ="]);
  });

  test("the scanner stays the same", () => {
    const text = `s ::= s "and" [0-9] | ([a-z] - ('x' | 'y'+))+ #x21 #x9 "and"  @left s
      @ignore-case double-quoted`;
    const original = compile(text);
    const lowered = compile(lower(readGrammar(text)));
    expect(lowered.SCANNER).toEqual(original.SCANNER);
  });

  test("any grammar keeps its terminals, their order and their case", () => {
    for (const text of seeds(40).map(mixedGrammar)) {
      const grammar = readGrammar(text);
      expect(meaningsOf(lower(grammar)), text).toEqual(meaningsOf(grammar));
    }
  });

  test("each terminal that it makes takes handlers under its own name", () => {
    const seen = [];
    const parser = createParser(compile(lower(readGrammar("s ::= [a-z] %i'to' [a-z]"))));
    for (const name of ["_s_1", "_s_2", "_s_3"]) parser.terminal(name, () => seen.push(name));
    parser.parse("aTOb");
    expect(seen).toEqual(["_s_1", "_s_2", "_s_3"]);
  });

  test("a class that is written twice keeps the priority of its first use", () => {
    const text = "s ::= [a-z] t  LOW ::= [a-m]  t ::= [a-z] '!' | LOW '?'";
    const parser = createParser(compile(lower(readGrammar(text))));
    expect(accepted(parser, ["aa!", "aa?"])).toEqual(["aa!"]);
  });

  test("@greedy still settles a choice between a class and itself", () => {
    const parser = createParser(compile(lower(readGrammar("s ::= [a-z]? [a-z]  @greedy s"))));
    expect(accepted(parser, ["a", "ab"])).toEqual(["ab"]);
  });
});

test("a stand-in that a program edits matches what it now says", () => {
  const lowered = toBnf(readGrammar("s ::= [a-c] '!'"));
  const rules = lowered.rules.map((rule) =>
    rule.isStandIn ? { ...rule, expression: { op: "range", text: "x-z" } } : rule,
  );
  expect(accepted(createParser(compile({ ...lowered, rules })), ["a!", "x!"])).toEqual(["x!"]);
});

test.each(NOTATIONS)("adapting to %s keeps the terminals, their order and their case", (to) => {
  // Some notations say a difference of single characters as a class, so there is none here.
  for (const text of seeds(20).map(mixedGrammar)) {
    const grammar = readGrammar(text);
    const ranked = (from) => terminalsOf(from).filter((line) => !line.endsWith("literal literal"));
    const adapted = adaptTo(grammar, to);
    expect(ranked(adapted), text).toEqual(ranked(grammar));
    expect(terminalsOf(adapted).sort(), text).toEqual(terminalsOf(grammar).sort());
  }
});

test("a literal that moves into a rule of its own still obeys @ignore-case", () => {
  const grammar = readGrammar([`((rule s (seq "a'\\"b")))`, "@ignore-case all"]);
  const parser = createParser(compile(adaptTo(grammar, "w3c")));
  expect(accepted(parser, [`A'"B`, `A'"C`])).toEqual([`A'"B`]);
});

test("a class that repair moves to an earlier rule keeps its priority", () => {
  const grammar = readGrammar("s ::= t | 'x' LOW '!'  LOW ::= [a-m]  t ::= 'x' [a-z] '?'");
  const parser = createParser(compile(repair(grammar).grammar));
  expect(accepted(parser, ["xa!", "xa?", "xz?"])).toEqual(["xa!", "xz?"]);
});
