import type { Numbered, Production } from "../../analysis/numbering.js";
import { findShortest, type Shortest } from "../../analysis/shortest.js";
import { append } from "../../grammar/graph.js";
import { EOF } from "../../runtime/format.js";
import { beforeEnd } from "../ending.js";

/** How many symbols one example may open. A longer one would help nobody. */
const MOST_SYMBOLS = 2000;

/** One use of a symbol in a rule. */
export interface Site {
  readonly production: Production;
  readonly choice: number;
  readonly index: number;
}

/** The terminals of a sentence around a part of it, and the start rule that it belongs to. */
export interface Surroundings {
  readonly before: number[];
  readonly after: number[];
  readonly start: number;
}

export function symbolsAfter({ production, choice, index }: Site): number[] {
  return production.alternatives[choice].slice(index + 1).map(({ symbol }) => symbol);
}

function symbolsBefore({ production, choice, index }: Site): number[] {
  return production.alternatives[choice].slice(0, index).map(({ symbol }) => symbol);
}

/** Where symbols are used, and the shortest sentences around those places. */
export class Contexts {
  readonly #numbered: Numbered;
  readonly #sites = new Map<number, Site[]>();
  #shortest?: Shortest;

  constructor(numbered: Numbered) {
    this.#numbered = numbered;
    for (const production of numbered.productions) {
      for (const [choice, items] of production.alternatives.entries()) {
        for (const [index, { symbol }] of items.entries()) {
          append(this.#sites, symbol, { production, choice, index });
        }
      }
    }
  }

  sitesOf(symbol: number): readonly Site[] {
    return this.#sites.get(symbol) ?? [];
  }

  /**
   * Makes a whole sentence. `path` leads outwards from a terminal, each site being a use of the rule
   * before it. `pending` is what the outermost of these rules still has to match.
   */
  surround(path: readonly Site[], pending: readonly number[]): Surroundings | undefined {
    this.#shortest ??= findShortest(this.#numbered);
    let before = path.map(symbolsBefore).reverse().flat();
    let after = [...pending];
    let start = path[path.length - 1].production.symbol;
    for (let depth = 0; depth + before.length + after.length < MOST_SYMBOLS; depth++) {
      const entry = this.#shortest.entry.get(start);
      if (!entry) return undefined;
      if (entry.rule === undefined) {
        const [left, right] = [before, after].map((symbols) => this.#terminalsOf(symbols));
        const rest = right && beforeEnd(right);
        return left && rest && !left.includes(EOF)
          ? { before: left, after: rest, start }
          : undefined;
      }
      const site = { ...entry, production: this.#numbered.productionOf(entry.rule) as Production };
      before = symbolsBefore(site).concat(before);
      after = after.concat(symbolsAfter(site));
      start = entry.rule;
    }
    return undefined;
  }

  #terminalsOf(symbols: readonly number[]): number[] | undefined {
    const { length, alternative } = this.#shortest as Shortest;
    const pending = [...symbols].reverse();
    const terminals: number[] = [];
    for (let opened = 0; pending.length; opened++) {
      const symbol = pending.pop() as number;
      if (opened + length[symbol] > MOST_SYMBOLS) return undefined;
      const items = this.#numbered.productionOf(symbol)?.alternatives[alternative[symbol]];
      if (!items) terminals.push(symbol);
      else if (length[symbol]) pending.push(...items.map((item) => item.symbol).reverse());
    }
    return terminals;
  }
}
