import { emptyAtEnd } from "../analysis/endings.js";
import type { Item, Numbered } from "../analysis/numbering.js";
import { computeSets, derivable } from "../analysis/sets.js";
import { EOF } from "../runtime/format.js";

/** Keeps `_eof` to the end of a derivation. */
export class Ending {
  readonly #canBeEmpty: boolean[];
  readonly #withoutEnd: Set<number>;

  constructor(numbered: Numbered) {
    const { productions, productionOf } = numbered;
    this.#canBeEmpty = emptyAtEnd(numbered, computeSets(numbered));
    this.#withoutEnd = derivable(productions, (symbol) => symbol !== EOF && !productionOf(symbol));
    for (const terminal of numbered.terminals.keys()) {
      if (terminal !== EOF) this.#withoutEnd.add(terminal);
    }
  }

  needsToken(symbol: number): boolean {
    return !this.#canBeEmpty[symbol];
  }

  needsEnd(symbol: number): boolean {
    return !this.#withoutEnd.has(symbol);
  }

  /** Whether an alternative may come behind the input's end, or before a token that must come. */
  allows(items: readonly Item[], hasEnded: boolean, isTokenOwed: boolean): boolean {
    if (hasEnded) return !items.some(({ symbol }) => this.needsToken(symbol));
    return !isTokenOwed || !items.some(({ symbol }) => this.needsEnd(symbol));
  }
}

/** The terminals before the end of the input; nothing if one comes behind it. */
export function beforeEnd(terminals: readonly number[]): number[] | undefined {
  const tokens = terminals.filter((terminal) => terminal !== EOF);
  const end = terminals.indexOf(EOF);
  return end < 0 || end === tokens.length ? tokens : undefined;
}
