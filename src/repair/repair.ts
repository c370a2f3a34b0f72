import { numberSymbols } from "../analysis/numbering.js";
import { computeSets } from "../analysis/sets.js";
import type { Grammar } from "../grammar/model.js";
import type { Limits } from "../grammar/problem.js";
import { terminalOrderOf } from "../grammar/symbols.js";
import { Budget } from "./budget.js";
import { type Compared, compareLanguages } from "./check/compare.js";
import { commitmentsOf } from "./commitments.js";
import { type Change, Round, type Setting } from "./round.js";

/** A repair can show a conflict in the rules that use it, which the next round takes up. */
const MOST_ROUNDS = 10;
const MOST_STEPS = 2_000_000;
const STEPS_FOR_GREEDY = 500_000;

/** What became of a written rule. */
export interface Rewrite {
  readonly helpers: string[];
  /** The rules whose definitions stand in place of some calls. */
  readonly merged: Set<string>;
  /** The labels that some part has lost. */
  readonly droppedLabels: Set<string>;
}

export interface Repaired {
  readonly grammar: Grammar;
  readonly rewrites: ReadonlyMap<string, Rewrite>;
  /** The rewritten rules and helpers in which `@greedy` decides a choice. */
  readonly committing: ReadonlySet<string>;
  /** False if the budget ran out, so that some rules were not tried. */
  readonly isFinished: boolean;
}

/** Helpers follow their rule, and are `@greedy` or `@no-pass` if it is. */
function withChanges(grammar: Grammar, changes: ReadonlyMap<string, Change>): Grammar {
  const namesFor = (name: string): string[] =>
    changes.get(name)?.rules.map((rule) => rule.name) ?? [name];
  return {
    ...grammar,
    rules: grammar.rules.flatMap((rule) => changes.get(rule.name)?.rules ?? rule),
    greedy: grammar.greedy.flatMap(namesFor),
    ...(grammar.noPass && { noPass: grammar.noPass.flatMap(namesFor) }),
  };
}

function runRounds(original: Grammar, setting: Setting): Repaired {
  const { budget, failures } = setting;
  const rewrites = new Map<string, Rewrite>();
  const helperOwners = new Map<string, string>();
  let grammar = original;
  for (let round = 0; round < MOST_ROUNDS && budget.left; round++) {
    const changes = new Round(grammar, setting).changes();
    if (!changes.size) break;
    grammar = withChanges(grammar, changes);
    for (const [name, { rules, attempt }] of changes) {
      const owner = helperOwners.get(name) ?? name;
      const rewrite = rewrites.get(owner) ?? {
        helpers: [],
        merged: new Set(),
        droppedLabels: new Set(),
      };
      rewrites.set(owner, rewrite);
      for (const helper of rules.slice(1)) {
        rewrite.helpers.push(helper.name);
        helperOwners.set(helper.name, owner);
      }
      for (const merged of attempt.merged) rewrite.merged.add(merged);
      for (const label of attempt.droppedLabels) rewrite.droppedLabels.add(label);
    }
    for (const [name, merged] of failures) {
      if ([...merged].some((used) => changes.has(used))) failures.delete(name);
    }
  }
  if (grammar !== original) grammar = { ...grammar, terminalOrder: terminalOrderOf(original) };
  return { grammar, rewrites, committing: new Set(), isFinished: budget.left > 0 };
}

export function unrepaired(grammar: Grammar): Repaired {
  return { grammar, rewrites: new Map(), committing: new Set(), isFinished: true };
}

/** The rewritten rules, and their helpers. */
export function rewrittenNames(rewrites: Repaired["rewrites"]): Set<string> {
  return new Set([...rewrites].flatMap(([name, { helpers }]) => [name, ...helpers]));
}

function withSets(grammar: Grammar): Compared {
  const numbered = numberSymbols(grammar);
  return { numbered, sets: computeSets(numbered) };
}

/**
 * Removes left recursion and factors conflicts, as far as the bounds allow. The language stays the
 * same, and a rule that needs no change stays the same object.
 */
export function repair(
  original: Grammar,
  limits: Limits = {},
  budget = new Budget(MOST_STEPS),
): Repaired {
  const run = (frozen: ReadonlySet<string>): Repaired =>
    runRounds(original, { limits, budget, frozen, failures: new Map() });
  const repaired = run(new Set());
  if (!original.greedy.some((name) => repaired.rewrites.has(name))) return repaired;

  // A rewrite can make a new choice for `@greedy` to decide. For a dangling else that loses no
  // sentence. Where it does, the greedy rules stay as they are.
  const after = withSets(repaired.grammar);
  const commitments = commitmentsOf(after.numbered, after.sets);
  const names = rewrittenNames(repaired.rewrites);
  const committing = new Set([...names].filter((name) => commitments.has(name)));
  if (!committing.size) return repaired;
  const comparison = budget.attempt(Math.min(STEPS_FOR_GREEDY, budget.left / 2), (share) =>
    compareLanguages(withSets(original), after, committing, share),
  );
  const isSame = comparison && !comparison.difference && !comparison.isUntried;
  return isSame ? { ...repaired, committing } : run(new Set(original.greedy));
}
