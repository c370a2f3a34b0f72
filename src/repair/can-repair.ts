import { Budget as SearchBudget } from "../analysis/budget.js";
import type { Repairable } from "../analysis/conflicts/advisor.js";
import { type Conflict, findConflicts } from "../analysis/conflicts/find.js";
import { Followers } from "../analysis/conflicts/followers.js";
import { GREEDY_STEPS, GreedyCosts } from "../analysis/conflicts/greedy.js";
import { leftCycles } from "../analysis/conflicts/left-cycles.js";
import { type Numbered, numberSymbols } from "../analysis/numbering.js";
import { computeSets, type Sets } from "../analysis/sets.js";
import { findShortest } from "../analysis/shortest.js";
import { descendants } from "../grammar/expression.js";
import { append } from "../grammar/graph.js";
import type { Grammar } from "../grammar/model.js";
import type { Limits } from "../grammar/problem.js";
import { Budget } from "./budget.js";
import { repair } from "./repair.js";

/** A small share of what `fix` may spend, as `check` waits for the answer. */
const MOST_STEPS = 150_000;
const MOST_PARTS = 4000;
const NO_TOKENS: ReadonlySet<string> = new Set();

/** The conflicts and the left recursion of a grammar, by written rule. */
class Troubles {
  readonly rules: ReadonlySet<string>;
  readonly recursive: ReadonlySet<string>;
  readonly #numbered: Numbered;
  readonly #sets: Sets;
  readonly #conflicts = new Map<string, Conflict[]>();
  #costs: GreedyCosts | undefined;

  constructor(grammar: Grammar) {
    this.#numbered = numberSymbols(grammar);
    this.#sets = computeSets(this.#numbered);
    const cycles = leftCycles(this.#numbered, this.#sets);
    for (const conflict of findConflicts(this.#numbered, this.#sets, cycles)) {
      append(this.#conflicts, conflict.production.owner.name, conflict);
    }
    this.recursive = new Set(cycles.flat().map(({ owner }) => owner.name));
    this.rules = new Set([...this.recursive, ...this.#conflicts.keys()]);
  }

  /** The tokens of a rule's conflicts, if `@greedy` settles them all and loses no sentence. */
  leftToGreedy(name: string): Set<string> | undefined {
    const numbered = this.#numbered;
    const sets = this.#sets;
    const tokens = new Set<string>();
    for (const conflict of this.#conflicts.get(name) ?? []) {
      if (conflict.kind !== "first-follow") return undefined;
      for (const token of conflict.lookaheads) tokens.add(numbered.nameOf(token));
    }
    this.#costs ??= new GreedyCosts(
      {
        numbered,
        sets,
        followers: new Followers(numbered, sets),
        shortest: findShortest(numbered),
      },
      new SearchBudget(GREEDY_STEPS),
    );
    return !this.recursive.has(name) && this.#costs.losesNothing(name) ? tokens : undefined;
  }
}

/**
 * The written rules with a conflict or left recursion that `fix` leaves with none, in them or in
 * their helpers, or with just a dangling else. It is empty if finding out takes too much work. The
 * grammar must be well-formed.
 */
export function repairableRules(grammar: Grammar, limits: Limits = {}): Repairable {
  const repairable = new Map<string, ReadonlySet<string>>();
  let parts = 0;
  for (const { expression } of grammar.rules) parts += descendants(expression).length;
  if (parts > MOST_PARTS) return repairable;
  const before = new Troubles(grammar);
  if (!before.rules.size) return repairable;
  const repaired = repair(grammar, limits, new Budget(MOST_STEPS));
  if (!repaired.isFinished || repaired.grammar === grammar) return repairable;
  const after = new Troubles(repaired.grammar);
  for (const name of before.rules) {
    // In a loop that left recursion has become, `@greedy` would make the results lean right.
    const mayDangle =
      repaired.rewrites.has(name) && !before.recursive.has(name) && !grammar.left.includes(name);
    const undecided = after.rules.has(name) ? mayDangle && after.leftToGreedy(name) : NO_TOKENS;
    if (undecided) repairable.set(name, undecided);
  }
  for (const [name, { helpers, merged }] of repaired.rewrites) {
    const hasTroubledHelper = helpers.some((helper) => after.rules.has(helper));
    if (hasTroubledHelper) repairable.delete(name);
    if (!hasTroubledHelper && !after.rules.has(name)) continue;
    // The conflict of a merged rule may only have moved here.
    for (const source of merged) repairable.delete(source);
  }
  return repairable;
}
