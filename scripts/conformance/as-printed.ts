/** Every published grammar reads as it is printed, and keeps its sentences in W3C EBNF. */
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { examine } from "../../src/builder/compile.js";
import { compile, convert, generate, readGrammar } from "../../src/builder/index.js";
import { reachable } from "../../src/grammar/graph.js";
import { EMPTY_RULE, type Grammar, passRule, rulesByName } from "../../src/grammar/model.js";
import { printName } from "../../src/grammar/print.js";
import { isError } from "../../src/grammar/problem.js";
import { everyName, usesOf } from "../../src/grammar/uses.js";
import { createParser } from "../../src/index.js";
import type { GrammarFile, SharedData } from "../shared-data.js";
import { type Checks, rejection } from "./checks.js";

const SENTENCES = 25;

/** The ordinary rule that reaches most, as a specification's first rule may be a single character. */
function widestRule(grammar: Grammar): string {
  const { used } = usesOf(grammar);
  const ordinary = grammar.rules.filter(({ kind }) => kind === "rule");
  const reach = ordinary.map(({ name }) => reachable([name], used).size);
  return ordinary[reach.indexOf(Math.max(...reach))].name;
}

/** Additions that stand in for what the specification says in prose. */
function standIns(grammar: Grammar): GrammarFile {
  const defined = rulesByName(grammar);
  const missing = everyName(grammar).filter(
    (name) => !defined.has(name) && name !== EMPTY_RULE && name !== "_eof",
  );
  const lines = missing.map((name, index) => `${printName(name)} ::= '«${index}»'`);
  // A grammar that scans by context spells out its spaces.
  if (!grammar.contextual && !grammar.characters && !passRule(grammar)) lines.push("@pass #x9");
  lines.push(`@start ${printName(widestRule(grammar))}`, "@resolve all");
  return { name: "stand-ins", text: lines.join("\n") };
}

function assertAccepted(from: GrammarFile[], by: GrammarFile[]): void {
  const { sentences } = generate(from, { count: SENTENCES });
  assert.ok(new Set(sentences).size > 1, "too few sentences");
  const parser = createParser(compile(by));
  for (const text of sentences)
    assert.equal(rejection(() => parser.parse(text))?.message, undefined);
}

export function checkAsPrinted(data: SharedData, checks: Checks): void {
  const names = readdirSync(join(data.folder, "published"));
  checks.each("published grammars: no error but undefined", names, (name) => {
    const errors = examine(data.published(name), { resolve: true }).problems.filter(isError);
    const others = errors.filter(({ code }) => code !== "undefined");
    assert.deepEqual(
      others.map(({ cause }) => cause),
      [],
    );
  });
  checks.each("published grammars: the same sentences in W3C EBNF", names, (name) => {
    const file = data.published(name);
    const additions = standIns(readGrammar(file, { resolve: true }));
    const written = { name: "w3c", text: convert(file, { to: "w3c", resolve: true }).text };
    assertAccepted([file, additions], [written, additions]);
    assertAccepted([written, additions], [file, additions]);
  });
}
