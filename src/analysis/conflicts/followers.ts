import { append } from "../../grammar/graph.js";
import type { Budget } from "../budget.js";
import type { Item, Numbered, Production } from "../numbering.js";
import { leadingItems, type Sets } from "../sets.js";
import { intersect, singleton, type TerminalSet } from "../terminal-set.js";

interface Use {
  readonly production: Production;
  readonly items: readonly Item[];
  readonly index: number;
}

/** A use of a symbol, and the use below it that it can end with. */
export interface Ending extends Use {
  readonly inner?: Ending;
}

export interface Follower {
  /** It can begin with the terminal. */
  readonly item: Item;
  readonly production: Production;
  /** What it stands behind: the symbol that was asked about, or a rule that ends with that. */
  readonly behind: number;
  /** The use of `behind`, and so on down to the symbol that was asked about. */
  readonly ending: Ending;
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
    for (const follower of this.all(symbol, singleton(terminal))) return follower;
    throw new Error("FOLLOW holds a terminal that follows nowhere.");
  }

  /** Each part that puts one of `terminals` into FOLLOW of `symbol`, nearest first. */
  *all(symbol: number, terminals: TerminalSet, budget?: Budget): Generator<Follower> {
    const { nullable, first, follow } = this.#sets;
    const endings = new Map<number, Ending | undefined>([[symbol, undefined]]);
    for (const [behind, inner] of endings) {
      for (const use of this.#uses.get(behind) ?? []) {
        const { production, items, index } = use;
        if (budget && !budget.spend(items.length - index)) return;
        const ending = { ...use, inner };
        const next = leadingItems(items.slice(index + 1), nullable);
        for (const item of next) {
          if (intersect(first[item.symbol], terminals)) yield { item, production, behind, ending };
        }
        const canEnd = next.every((candidate) => nullable[candidate.symbol]);
        const isNew = canEnd && !endings.has(production.symbol);
        if (isNew && intersect(follow[production.symbol], terminals)) {
          endings.set(production.symbol, ending);
        }
      }
    }
  }
}
