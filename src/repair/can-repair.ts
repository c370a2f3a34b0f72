import { findConflicts } from "../analysis/conflicts/find.js";
import { leftCycles } from "../analysis/conflicts/left-cycles.js";
import { numberSymbols } from "../analysis/numbering.js";
import { computeSets } from "../analysis/sets.js";
import { descendants } from "../grammar/expression.js";
import type { Grammar } from "../grammar/model.js";
import type { Limits } from "../grammar/problem.js";
import { Budget } from "./budget.js";
import { repair } from "./repair.js";

/** A small share of what `fix` may spend, as `check` waits for the answer. */
const MOST_STEPS = 400_000;
const MOST_PARTS = 4000;

function troubledRules(grammar: Grammar): Set<string> {
  const numbered = numberSymbols(grammar);
  const sets = computeSets(numbered);
  const cycles = leftCycles(numbered, sets);
  const contested = findConflicts(numbered, sets, cycles).map(({ production }) => production);
  return new Set([...cycles.flat(), ...contested].map(({ owner }) => owner.name));
}

/**
 * The written rules with a conflict or left recursion that `fix` leaves with none, in them or in
 * their helpers. It is empty if finding out takes too much work. The grammar must be well-formed.
 */
export function repairableRules(grammar: Grammar, limits: Limits = {}): Set<string> {
  let parts = 0;
  for (const { expression } of grammar.rules) parts += descendants(expression).length;
  if (parts > MOST_PARTS) return new Set();
  const repairable = troubledRules(grammar);
  if (!repairable.size) return repairable;
  const repaired = repair(grammar, limits, new Budget(MOST_STEPS));
  if (!repaired.isFinished || repaired.grammar === grammar) return new Set();
  const remaining = troubledRules(repaired.grammar);
  for (const name of remaining) repairable.delete(name);
  for (const [name, { helpers, merged }] of repaired.rewrites) {
    if (!remaining.has(name) && !helpers.some((helper) => remaining.has(helper))) continue;
    // The conflict of a merged rule may only have moved here.
    for (const source of [name, ...merged]) repairable.delete(source);
  }
  return repairable;
}
