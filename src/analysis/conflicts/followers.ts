import { append } from "../../grammar/graph.js";
import type { Item, Numbered, Production } from "../numbering.js";
import { leadingItems, type Sets } from "../sets.js";
import { has } from "../terminal-set.js";

interface Use {
  readonly production: Production;
  readonly items: readonly Item[];
  readonly index: number;
}

export interface Follower {
  /** It can begin with the terminal. */
  readonly item: Item;
  readonly production: Production;
  /** What it stands behind: the symbol that was asked about, or a rule that ends with that. */
  readonly behind: number;
}

/** Traces a terminal in a FOLLOW set back to the part that put it there. */
export class Followers {
  readonly #sets: Sets;
  readonly #uses = new Map<number, Use[]>();

  constructor({ productions }: Numbered, sets: Sets) {
    this.#sets = sets;
    for (const production of productions) {
      for (const items of production.alternatives) {
        for (const [index, { symbol }] of items.entries()) {
          append(this.#uses, symbol, { production, items, index });
        }
      }
    }
  }

  /** The nearest part that puts `terminal` into FOLLOW of `symbol`. */
  nearest(symbol: number, terminal: number): Follower {
    const { nullable, first, follow } = this.#sets;
    const ending = new Set([symbol]);
    for (const behind of ending) {
      for (const { production, items, index } of this.#uses.get(behind) ?? []) {
        const next = leadingItems(items.slice(index + 1), nullable);
        const item = next.find((candidate) => has(first[candidate.symbol], terminal));
        if (item) return { item, production, behind };
        const canEnd = next.every((candidate) => nullable[candidate.symbol]);
        if (canEnd && has(follow[production.symbol], terminal)) ending.add(production.symbol);
      }
    }
    throw new Error("FOLLOW holds a terminal that follows nowhere.");
  }
}
