/** The gaps between tokens. One is tight if the innermost written rule around it is `@no-pass`. */
import { reachable } from "../grammar/graph.js";
import { EOF } from "../runtime/format.js";
import type { Numbered, Production } from "./numbering.js";
import { leadingItems, type Sets } from "./sets.js";
import { members, singleton, type TerminalSet, union } from "./terminal-set.js";

export interface Gaps {
  /** The terminals that can stand before a tight gap, and those that can stand behind one. */
  readonly before: number[];
  readonly behind: number[];
  /** Those of `behind` that stand nowhere else, and are never skipped. */
  readonly confined: number[];
}

export function isTight({ owner }: Production, { grammar }: Numbered): boolean {
  return grammar.noPass?.includes(owner.name) ?? false;
}

/** The terminals that any of the symbols can end with. */
function lastTerminals(symbols: number[], { productionOf }: Numbered, sets: Sets): number[] {
  const endings = (symbol: number): number[] =>
    (productionOf(symbol)?.alternatives ?? [])
      .flatMap((items) => leadingItems([...items].reverse(), sets.nullable))
      .map((item) => item.symbol);
  return [...reachable(symbols, endings)].filter((symbol) => !productionOf(symbol));
}

/** Nothing if the grammar has no tight gap. */
export function findGaps(numbered: Numbered, sets: Sets): Gaps | undefined {
  if (!numbered.grammar.noPass?.length) return undefined;
  let behindTight: TerminalSet = 0n;
  let behindLoose = [...numbered.start, ...numbered.pass].reduce(
    (set, symbol) => union(set, sets.first[symbol]),
    0n,
  );
  const beforeTight: number[] = [];
  for (const production of numbered.productions) {
    for (const items of production.alternatives) {
      const parts = items.map(({ symbol }) => symbol).filter((symbol) => sets.first[symbol]);
      const later = parts.slice(1).reduce((set, symbol) => union(set, sets.first[symbol]), 0n);
      if (isTight(production, numbered)) {
        behindTight = union(behindTight, later);
        beforeTight.push(...parts.slice(0, -1));
      } else {
        behindLoose = union(behindLoose, later);
      }
    }
  }
  behindTight &= ~singleton(EOF);
  if (!behindTight) return undefined;
  return {
    before: lastTerminals(beforeTight, numbered, sets).sort((a, b) => a - b),
    behind: members(behindTight),
    confined: members(behindTight & ~behindLoose),
  };
}
