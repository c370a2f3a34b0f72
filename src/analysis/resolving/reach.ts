/** Proves how far one choice looks. */
import { reachable } from "../../grammar/graph.js";
import type { Stacks } from "../../runtime/resolve/general/stacks.js";
import type { Budget } from "../budget.js";
import type { Advisor } from "../conflicts/advisor.js";
import { areNullable } from "../sets.js";
import { Callers } from "./callers.js";
import { Contexts } from "./contexts.js";
import { isInDoubt, isOpen, isRepeat, type Lap, type Track } from "./track.js";

/** Counts begin at the choice, and the end of the input counts as one. */
export type Reach =
  /** In every context, this many decide. */
  | { readonly kind: "at-most"; readonly count: number }
  /** In some context this many do not, and the search could prove no more. */
  | { readonly kind: "more-than"; readonly count: number }
  | { readonly kind: "unbounded" }
  /** The search could prove nothing. */
  | { readonly kind: "unknown" };

/** Nothing unless every race ends. */
function upperBound(laps: Generator<Lap, boolean>): Reach | undefined {
  let longestOpen = 0;
  for (let next = laps.next(); ; next = laps.next()) {
    if (next.done) return next.value ? { kind: "at-most", count: longestOpen + 1 } : undefined;
    const lap = next.value;
    if (isInDoubt(lap) || (isOpen(lap) && isRepeat(lap))) return undefined;
    if (isOpen(lap)) longestOpen = lap.length;
  }
}

/** Races in real contexts, where what is found does happen. */
function lowerBound(rule: number, track: Track, contexts: Contexts, budget: Budget): Reach {
  const examples = contexts.examples(rule, budget);
  let longestOpen = 0;
  for (const [index, { stacks }] of examples.entries()) {
    budget.lend(budget.left / (examples.length - index), (share) => {
      for (const lap of track.laps(rule, stacks, { budget: share, revisits: true })) {
        if (isInDoubt(lap)) return;
        if (!isOpen(lap)) continue;
        longestOpen = isRepeat(lap) ? Infinity : Math.max(longestOpen, lap.length);
        if (longestOpen === Infinity) return;
      }
    });
    if (longestOpen === Infinity) return { kind: "unbounded" };
  }
  return longestOpen ? { kind: "more-than", count: longestOpen } : { kind: "unknown" };
}

/** The rules that are empty on some way for a turn to be empty. */
function partsOfEmptyTurns({ rules }: Track, { numbered, sets }: Advisor): Set<number> {
  const turns = numbered.productions.flatMap(
    ({ symbol }) => rules.nullableTurn(symbol)?.symbol ?? [],
  );
  return reachable(turns, (symbol) => {
    const alternatives = numbered.productionOf(symbol)?.alternatives ?? [];
    return alternatives
      .filter((items) => areNullable(items, sets))
      .flat()
      .map((item) => item.symbol);
  });
}

export class ReachSearch {
  readonly #track: Track;
  readonly #callers: Callers;
  readonly #contexts: Contexts;
  readonly #inEmptyTurns: Set<number>;

  constructor(track: Track, advisor: Advisor) {
    this.#track = track;
    this.#callers = new Callers(advisor.numbered, track);
    this.#contexts = new Contexts(advisor, track);
    this.#inEmptyTurns = partsOfEmptyTurns(track, advisor);
  }

  of(rule: number, budget: Budget): Reach {
    // The stacks do not say that a turn is empty so far, so there a contender may only seem alive.
    const isExact = !this.#inEmptyTurns.has(rule);
    const bound = budget.lend(budget.left / 2, (share) => {
      // This race is in all contexts at once. Contenders that have gone on into them may be in
      // different ones, so their stacks no longer compare, which can only make the race longer.
      const isComparable = (stacks: Stacks): boolean =>
        isExact && this.#callers.isCertain(stacks, share);
      const course = { budget: share, revisits: true, isComparable };
      return upperBound(this.#track.laps(rule, this.#callers.of(rule, share), course));
    });
    if (bound) return bound;
    return isExact ? lowerBound(rule, this.#track, this.#contexts, budget) : { kind: "unknown" };
  }
}

/** What holds of a part that stands for both choices, as a bounded repeat does for its copies. */
export function furtherOf(a: Reach, b: Reach): Reach {
  if (a.kind === b.kind) return "count" in a && "count" in b && b.count > a.count ? b : a;
  const strongestFirst: Reach["kind"][] = ["unbounded", "more-than", "unknown", "at-most"];
  return strongestFirst.indexOf(a.kind) < strongestFirst.indexOf(b.kind) ? a : b;
}
