/** All that can lie below a choice on the parser's stack, as one set of stacks. */
import { reachable } from "../../grammar/graph.js";
import { END, type Rest } from "../../runtime/resolve/general/rules.js";
import { Stacks, type Thread } from "../../runtime/resolve/general/stacks.js";
import type { Budget } from "../budget.js";
import { isLoopTurn, type Numbered } from "../numbering.js";
import { PAUSE } from "./letters.js";
import type { Track } from "./track.js";

export class Callers {
  readonly #track: Track;
  readonly #ofRules: Map<number, Stacks>;
  readonly #all = new Set<Stacks>();
  /** Parts the lists that every context has from those in which contexts differ. */
  readonly #pause: Rest;
  readonly #verdicts = new WeakMap<Stacks, boolean>();

  constructor({ productions, start }: Numbered, track: Track) {
    this.#track = track;
    this.#pause = track.rules.list(PAUSE, PAUSE, END);
    this.#ofRules = new Map(productions.map(({ symbol }) => [symbol, new Stacks([])]));
    for (const symbol of start) this.#ofRules.get(symbol)?.threads.push(track.bottom);
    for (const production of productions) {
      const below = this.#ofRules.get(production.symbol) as Stacks;
      this.#all.add(below);
      for (const choice of production.alternatives.keys()) {
        let list = track.rules.body(production.symbol, choice);
        for (; list !== END; list = list.next) {
          // The jump back returns to where the loop does.
          if (isLoopTurn(production) && list.next === END) break;
          this.#ofRules.get(list.symbol)?.threads.push({ rest: list.next, below, delay: 0 });
        }
      }
    }
  }

  /** Every stack that a call of the rule can return to. */
  of(rule: number, budget: Budget): Stacks {
    const { store } = this.#track.recogniser;
    const certain: Thread[] = [];
    let callers = this.#ofRules.get(rule) as Stacks;
    // A start rule has the bottom for a caller, so this ends there at the latest.
    while (callers.threads.length === 1 && callers.threads[0] !== this.#track.bottom) {
      certain.push(callers.threads[0]);
      callers = callers.threads[0].below;
    }
    budget.spend(certain.length);
    const paused = store.push(this.#pause, callers);
    return certain.reduceRight((below, { rest }) => store.push(rest, below), paused);
  }

  /** Whether none of the stacks has gone past the pause, so that they hold in every context. */
  isCertain(stacks: Stacks, budget: Budget): boolean {
    let verdict = this.#verdicts.get(stacks);
    if (verdict === undefined) {
      const isContext = (lower: Stacks): boolean =>
        this.#all.has(lower) || lower === this.#track.bottom.below;
      const reached = reachable([stacks], (upper) => {
        const threads = isContext(upper) ? [] : upper.threads;
        return threads.filter(({ rest }) => rest !== this.#pause).map(({ below }) => below);
      });
      budget.spend(reached.size);
      verdict = ![...reached].some(isContext);
      this.#verdicts.set(stacks, verdict);
    }
    return verdict;
  }
}
