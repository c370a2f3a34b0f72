import type { Symbols } from "../../parse/symbols.js";
import { MOST_TRIED } from "../thresholds.js";

/** The alternatives of one rule that are worth trying at a place. Each is one symbol or none. */
export class Candidates {
  readonly #order: readonly number[];
  /** By terminal, where the alternatives that can begin with it stand in the order. */
  readonly #beginning = new Map<number, number[]>();
  /** The same for those that can be empty. */
  readonly #empty: number[] = [];

  constructor(symbols: Symbols, rule: number, order: readonly number[]) {
    this.#order = order;
    if (order.length <= MOST_TRIED) return;
    const bodies = symbols.alternatives(rule);
    for (const [position, alternative] of order.entries()) {
      const [symbol] = bodies[alternative];
      if (symbol === undefined || symbols.isNullable(symbol)) this.#empty.push(position);
      for (const terminal of symbol === undefined ? [] : symbols.first(symbol)) {
        const known = this.#beginning.get(terminal);
        if (known) known.push(position);
        else this.#beginning.set(terminal, [position]);
      }
    }
  }

  /** All that can take one of the terminals or be empty, and maybe more; the preferred one first. */
  at(terminals: readonly number[]): readonly number[] {
    if (this.#order.length <= MOST_TRIED) return this.#order;
    const beginning = terminals.flatMap((terminal) => this.#beginning.get(terminal) ?? []);
    const positions = [...new Set([...beginning, ...this.#empty])].sort((a, b) => a - b);
    return positions.map((position) => this.#order[position]);
  }
}
