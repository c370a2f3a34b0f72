import { expect } from "vitest";
import { createParser } from "../../src/index.js";
import { randomGrammar, textOf } from "./grammars/index.js";
import { seeds } from "./random.js";
import { Reference } from "./reference/index.js";

export const errorsOf = (diagnostics) => diagnostics.filter(({ severity }) => severity === "error");

/** Random grammars, each with its reference. */
export function grammars(count, features?) {
  return seeds(count).map((seed) => {
    const grammar = randomGrammar(seed, features);
    return { ...grammar, reference: new Reference(grammar.model) };
  });
}

/** Tries every grammar, and fails with the smallest for which `holds` throws. */
export function forAll(property, all, holds) {
  expect(all.length, `grammars for ${property}`).toBeGreaterThan(0);
  const failures = [];
  for (const grammar of all) {
    try {
      holds(grammar);
    } catch (error) {
      failures.push({ text: `${textOf(grammar)}uses ${grammar.features.join(", ")}`, error });
    }
  }
  if (!failures.length) return;
  const [{ text, error }] = failures.sort((a, b) => a.text.length - b.text.length);
  error.message = `${failures.length} of ${all.length} fail. The smallest, ${text}\n${error.message}`;
  throw error;
}

/** The patterns for those external terminals that the tables hold. */
export function patternsFor(tables, { externals }) {
  return Object.fromEntries(
    Object.entries(externals).filter(([name]) => tables.TERMINALS.includes(name)),
  );
}

export function parserFor(tables, grammar) {
  const parser = createParser(tables);
  for (const [name, pattern] of Object.entries(patternsFor(tables, grammar)))
    parser.terminal(name, pattern);
  return parser;
}
