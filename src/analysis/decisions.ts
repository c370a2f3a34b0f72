/** Finds the decisions that a parser must look further for, under `@resolve` and `@characters`. */

import type { Dfa } from "../automaton/minimise.js";
import { cycles } from "../grammar/graph.js";
import { isResolved } from "../grammar/model.js";
import { type Clashes, clashesOf } from "./clashes.js";
import { emptyAtEnd } from "./endings.js";
import { isLoopTurn, type Numbered, type Production } from "./numbering.js";
import { areNullable, firstOfItems, lookaheadsOf, type Sets } from "./sets.js";
import { intersect } from "./terminal-set.js";

/** A production that the LL(1) tables alone would get wrong. */
export interface Decision {
  readonly production: Production;
  /** One token may leave more than one way open. */
  readonly looksFurther: boolean;
  /** The order of the alternatives decides between parses, and not the scanner's better match. */
  readonly isOrdered: boolean;
  /** `@greedy` rules out the empty alternative wherever another can begin. */
  readonly isGreedy: boolean;
  readonly isLeftRecursive: boolean;
  /** It can derive itself and nothing else. */
  readonly isCyclic: boolean;
  /** It is an option of a counted repeat whose turn could be empty, with later turns behind it. */
  readonly isCounted: boolean;
  /** The alternatives that lead back to it. They go first, so that left recursion leans left. */
  readonly recursiveAlternatives: readonly number[];
}

/** The symbols that a production can derive with nothing beside them. A turn is never empty. */
function loneSymbols(production: Production | undefined, nullable: readonly boolean[]): number[] {
  if (!production) return [];
  return production.alternatives.flatMap((all) => {
    const items = isLoopTurn(production) ? all.slice(0, -1) : all;
    const required = items.filter(({ symbol }) => !nullable[symbol]);
    if (required.length > 1) return [];
    return (required.length ? required : items).map(({ symbol }) => symbol);
  });
}

/** Lowering writes up to three of `x` as `(x rest)?`, where `rest` is up to two of that very `x`. */
function holdsCountedTurn(option: Production, { productionOf }: Numbered, sets: Sets): boolean {
  if (option.rule.cleanup !== "opt") return false;
  const [content] = option.alternatives.flat();
  const written = content && productionOf(content.symbol)?.rule.origin;
  if (written?.op !== "seq" || written.items.length !== 2) return false;
  const [turn, rest] = written.items;
  return (
    rest.op === "rept" && rest.min === 0 && rest.items[0] === turn && sets.nullable[content.symbol]
  );
}

function hasContest(
  production: Production,
  numbered: Numbered,
  sets: Sets,
  widen: Clashes,
): boolean {
  let seen = 0n;
  for (const lookaheads of lookaheadsOf(production, numbered, sets)) {
    if (intersect(seen, lookaheads)) return true;
    seen |= widen(lookaheads);
  }
  // Even under @greedy, two empty alternatives are a choice, and an empty turn must be avoided.
  return production.alternatives.filter((items) => areNullable(items, sets)).length > 1;
}

/** Whether a token can both begin the production and follow it when it is empty. */
function mayRunOn({ symbol, alternatives }: Production, sets: Sets, widen: Clashes): boolean {
  const first = alternatives.reduce((set, items) => set | firstOfItems(items, sets), 0n);
  return sets.nullable[symbol] && intersect(widen(first), sets.follow[symbol]);
}

export function findDecisions(
  numbered: Numbered,
  sets: Sets,
  dfa: Dfa,
  leftCycles: readonly Production[][],
): Decision[] {
  const { grammar, productions, productionOf } = numbered;
  if (!grammar.resolve?.length && !grammar.characters && !grammar.text?.length) return [];
  const clashes = clashesOf(numbered, dfa);
  const cycleOf = new Map(
    leftCycles.flatMap((group) => group.map(({ symbol }) => [symbol, group])),
  );
  // With `_eof`, left recursion could go round once more at the end, and take nothing.
  const canBeEmpty = emptyAtEnd(numbered, sets);
  const cyclic = new Set(
    cycles(cycleOf.keys(), (symbol) => loneSymbols(productionOf(symbol), canBeEmpty)).flat(),
  );
  // With only @text, a tie between tokens goes by priority, as it does in any LL(1) grammar.
  const widen: Clashes = grammar.resolve?.length || grammar.characters ? clashes : (set) => set;
  const greedy = new Set(grammar.greedy);
  const decisions: Decision[] = [];
  for (const production of productions) {
    const { symbol, alternatives, owner } = production;
    const cycle = cycleOf.get(symbol);
    const isChoice = alternatives.length > 1;
    const isOrdered = cycle !== undefined || isResolved(grammar, owner.name);
    const isCyclic = cyclic.has(symbol);
    const looksFurther =
      isCyclic || (isChoice && (!!cycle || hasContest(production, numbered, sets, widen)));
    // Committing to a left-recursive part would never end.
    const isSettledByLevels = !looksFurther && sets.follow[symbol] !== sets.contestedFollow[symbol];
    const commits = greedy.has(owner.name) || isSettledByLevels;
    const isGreedy = isChoice && !cycle && commits && mayRunOn(production, sets, clashes);
    if (!looksFurther && !isGreedy) continue;
    const recursiveAlternatives = [...alternatives.keys()].filter(
      (index) => isChoice && cycle && cycleOf.get(alternatives[index][0]?.symbol) === cycle,
    );
    const isLeftRecursive = cycle !== undefined;
    decisions.push({
      production,
      looksFurther,
      isOrdered,
      isGreedy,
      isLeftRecursive,
      isCyclic,
      isCounted: holdsCountedTurn(production, numbered, sets),
      recursiveAlternatives,
    });
  }
  return decisions;
}
