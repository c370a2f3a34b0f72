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

const UNKNOWN: Reach = { kind: "unknown" };

/** What a lap proves, if it can really happen. */
function provenBy(lap: Lap): Reach {
  return isRepeat(lap) ? { kind: "unbounded" } : { kind: "more-than", count: lap.length };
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
    let reach = budget.lend(budget.left / 2, (share) => this.#inAllContexts(rule, share));
    if (reach.kind === "at-most" || reach.kind === "unbounded") return reach;
    if (this.#inEmptyTurns.has(rule)) return reach;
    for (const { stacks } of this.#contexts.examples(rule, budget)) {
      if (reach.kind === "unbounded" || budget.left <= 0) break;
      const found = budget.lend(budget.left / 2, (share) => this.#inContext(rule, stacks, share));
      reach = furtherOf(reach, found);
    }
    return reach;
  }

  /**
   * Contenders that have gone on into the contexts may be in different ones. Their stacks then do
   * not compare, which can only make the race longer, and a long race proves nothing.
   */
  #inAllContexts(rule: number, budget: Budget): Reach {
    // Stacks do not say that a turn is empty so far, so there a contender may only seem alive.
    const isExact = !this.#inEmptyTurns.has(rule);
    const isComparable = (stacks: Stacks): boolean =>
      isExact && this.#callers.isCertain(stacks, budget);
    const course = { budget, revisits: true, isComparable };
    const laps = this.#track.laps(rule, this.#callers.of(rule, budget), course);
    let proven = UNKNOWN;
    let longestOpen = 0;
    for (let next = laps.next(); ; next = laps.next()) {
      if (next.done) return next.value ? { kind: "at-most", count: longestOpen + 1 } : proven;
      const lap = next.value;
      if (isInDoubt(lap)) return proven;
      if (!isOpen(lap)) continue;
      longestOpen = lap.length;
      if (lap.contenders.every(({ stacks }) => isComparable(stacks))) proven = provenBy(lap);
      if (isRepeat(lap)) return proven;
    }
  }

  /** In a real context, what is found does happen. */
  #inContext(rule: number, context: Stacks, budget: Budget): Reach {
    let proven = UNKNOWN;
    for (const lap of this.#track.laps(rule, context, { budget, revisits: true })) {
      if (isInDoubt(lap)) break;
      if (isOpen(lap)) proven = provenBy(lap);
      if (proven.kind === "unbounded") break;
    }
    return proven;
  }
}

/** What holds of a part that stands for both choices, as a bounded repeat does for its copies. */
export function furtherOf(a: Reach, b: Reach): Reach {
  if (a.kind === b.kind) return "count" in a && "count" in b && b.count > a.count ? b : a;
  const strongestFirst: Reach["kind"][] = ["unbounded", "more-than", "unknown", "at-most"];
  return strongestFirst.indexOf(a.kind) < strongestFirst.indexOf(b.kind) ? a : b;
}
