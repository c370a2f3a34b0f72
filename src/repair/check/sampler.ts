import type { Item, Numbered, Production } from "../../analysis/numbering.js";
import { findShortest, type Shortest } from "../../analysis/shortest.js";
import { pick, type Random } from "../../sentences/random.js";
import type { Budget } from "../budget.js";

/** Below so many levels, and after so many free choices, a sample takes the shortest way. */
const DEEPEST = 16;
const MOST_FREE_CHOICES = 40;

/** An alternative that a sample is to use. */
export interface Target {
  readonly production: Production;
  readonly items: readonly Item[];
}

interface Stage {
  readonly items: readonly Item[];
  /** The index of the item that leads on; none in the target itself. */
  readonly onward?: number;
}

interface Pending {
  readonly symbol: number;
  readonly depth: number;
  readonly isOnRoute: boolean;
}

function withoutDeadEnds(numbered: Numbered, start: number): Numbered {
  const { length } = findShortest(numbered);
  const productions = numbered.productions.map((production) => ({
    ...production,
    alternatives: production.alternatives.filter((items) =>
      items.every(({ symbol }) => length[symbol] < Infinity),
    ),
  }));
  const bySymbol = new Map(productions.map((production) => [production.symbol, production]));
  return { ...numbered, start: [start], productions, productionOf: (rule) => bySymbol.get(rule) };
}

/** Derives sentences of any grammar: unlike `generate`, also one with cycles or endless rules. */
export class Sampler {
  /** Each alternative that some sentence uses. */
  readonly targets: Target[];
  readonly #numbered: Numbered;
  readonly #shortest: Shortest;
  readonly #random: Random;

  constructor(numbered: Numbered, start: number, random: Random) {
    this.#numbered = withoutDeadEnds(numbered, start);
    this.#shortest = findShortest(this.#numbered);
    this.#random = random;
    this.targets = this.#numbered.productions
      .filter(({ symbol }) => this.#shortest.entry.has(symbol))
      .flatMap((production) => production.alternatives.map((items) => ({ production, items })));
  }

  /** The terminals of a sentence that uses `target`. */
  sample(target: Target, budget: Budget): number[] {
    const route = this.#routeTo(target, budget);
    const terminals: number[] = [];
    let freeChoices = this.#random(MOST_FREE_CHOICES);
    const pending: Pending[] = [{ symbol: this.#numbered.start[0], depth: 0, isOnRoute: true }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      budget.spend(1);
      const { symbol } = next;
      const alternatives = this.#numbered.productionOf(symbol)?.alternatives;
      if (!alternatives) {
        terminals.push(symbol);
        continue;
      }
      const stage = next.isOnRoute ? route.get(symbol) : undefined;
      let items: readonly Item[] = [];
      let depth = next.depth - 1;
      if (stage) {
        items = stage.items;
        // What surrounds the target is mostly short, which leaves the choices to the target.
        depth = this.#random(stage.onward === undefined ? DEEPEST : 1 + this.#random(DEEPEST / 2));
      } else if (next.depth > 0 && freeChoices > 0) {
        items = pick(this.#random, alternatives);
        if (alternatives.length > 1) freeChoices--;
      } else if (this.#shortest.length[symbol] > 0) {
        items = alternatives[this.#shortest.alternative[symbol]];
      }
      for (let index = items.length - 1; index >= 0; index--) {
        pending.push({ symbol: items[index].symbol, depth, isOnRoute: index === stage?.onward });
      }
    }
    return terminals;
  }

  /** By rule, the shortest way from the start to the target. */
  #routeTo({ production, items }: Target, budget: Budget): Map<number, Stage> {
    const { entry } = this.#shortest;
    const route = new Map<number, Stage>([[production.symbol, { items }]]);
    for (
      let use = entry.get(production.symbol);
      use?.rule !== undefined;
      use = entry.get(use.rule)
    ) {
      budget.spend(1);
      const user = this.#numbered.productionOf(use.rule) as Production;
      route.set(use.rule, { items: user.alternatives[use.choice], onward: use.index });
    }
    return route;
  }
}
