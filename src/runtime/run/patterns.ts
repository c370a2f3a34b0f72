import { joinWithMoo } from "../moo/join.js";
import type { Decoded } from "../parse/machine.js";
import { Patterns } from "../scan/patterns.js";
import { findSymbol } from "./names.js";

/** The option `patterns`, which has a `RegExp` for each terminal that it names. */
export function patternsFor({ symbols, automaton }: Decoded, given: object): Patterns {
  const patterns = new Map<number, RegExp>();
  for (const [name, pattern] of Object.entries(given)) {
    patterns.set(findSymbol(symbols, "terminal", name), pattern);
  }
  return new Patterns(automaton, patterns, joinWithMoo);
}
