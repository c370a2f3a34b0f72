import { append, components } from "../grammar/graph.js";
import { leadingOf } from "../grammar/opening.js";
import { EOF } from "../runtime/format.js";
import { type Item, isLoopTurn, type Numbered, type Production } from "./numbering.js";
import { singleton, type TerminalSet, union } from "./terminal-set.js";

/** All by symbol. FIRST leaves out `_eps`, which `nullable` tells. `_eof` counts as a terminal. */
export interface Sets {
  readonly nullable: boolean[];
  readonly first: TerminalSet[];
  readonly follow: TerminalSet[];
  /**
   * FOLLOW without the operators that come only behind a loose prefix in a tight operand, as `+` does
   * in `a * not b + c`. Precedence gives those to the innermost part that can take them.
   */
  readonly contestedFollow: TerminalSet[];
}

/**
 * The least set of symbols that holds `seeds`, and each rule that has an alternative made only of
 * its members. With no seeds these are the nullable rules; with the terminals, the productive ones.
 */
export function derivable(
  productions: readonly Production[],
  isSeed: (symbol: number) => boolean,
): Set<number> {
  const found = new Set<number>();
  const waiting = new Map<number, { rule: number; missing: number }[]>();
  for (const { symbol: rule, alternatives } of productions) {
    for (const items of alternatives) {
      const missing = items.filter(({ symbol }) => !isSeed(symbol));
      const alternative = { rule, missing: missing.length };
      if (!missing.length) found.add(rule);
      for (const { symbol } of missing) append(waiting, symbol, alternative);
    }
  }
  for (const symbol of found) {
    for (const alternative of waiting.get(symbol) ?? []) {
      alternative.missing--;
      if (alternative.missing === 0) found.add(alternative.rule);
    }
  }
  return found;
}

export function leadingItems(
  items: readonly Item[],
  nullable: readonly boolean[],
): readonly Item[] {
  return leadingOf(items, ({ symbol }) => nullable[symbol]);
}

function leadingSymbols(alternatives: readonly Item[][], nullable: readonly boolean[]): number[] {
  return alternatives.flatMap((items) => leadingItems(items, nullable).map(({ symbol }) => symbol));
}

/**
 * The symbols that a rule can begin with. The jump back of a repetition is left out: if it can come
 * first, that is an `empty-loop`.
 */
export function leftCorners(
  { productionOf }: Numbered,
  { nullable }: Sets,
): (symbol: number) => number[] {
  return (symbol) => {
    const production = productionOf(symbol);
    if (!production) return [];
    const { alternatives } = production;
    const calls = isLoopTurn(production) ? [alternatives[0].slice(0, -1)] : alternatives;
    return leadingSymbols(calls, nullable);
  };
}

export function firstOfItems(items: readonly Item[], { nullable, first }: Sets): TerminalSet {
  return leadingItems(items, nullable).reduce((set, { symbol }) => union(set, first[symbol]), 0n);
}

export function areNullable(items: readonly Item[], { nullable }: Sets): boolean {
  return items.every(({ symbol }) => nullable[symbol]);
}

/** Where a rule can be empty, it is so at the end of the input, and begins nothing with `_eof`. */
export function yieldedBy({ symbol }: Production, { nullable }: Sets): TerminalSet {
  return nullable[symbol] ? singleton(EOF) : 0n;
}

/** For each alternative, the tokens that select it. Under `@greedy`, going on beats ending. */
export function lookaheadsOf(
  production: Production,
  numbered: Numbered,
  sets: Sets,
): TerminalSet[] {
  const { symbol, owner, alternatives } = production;
  const yielded = yieldedBy(production, sets);
  const continuing = sets.first[symbol] & ~yielded;
  let afterEmpty = sets.follow[symbol] & ~(continuing & ~sets.contestedFollow[symbol]);
  if (numbered.grammar.greedy.includes(owner.name)) afterEmpty &= ~continuing;
  return alternatives.map((items) => {
    const first = firstOfItems(items, sets) & ~yielded;
    return areNullable(items, sets) ? union(first, afterEmpty) : first;
  });
}

/**
 * The least solution of `set(x) ⊇ own(x)` and `set(x) ⊇ set(y)` for each y that x includes. Taking
 * components in order reaches the fixed point in one pass, however long the chains of rules are.
 */
function solve(own: TerminalSet[], includes: number[][]): TerminalSet[] {
  const sets = [...own];
  for (const component of components(own.keys(), (symbol) => includes[symbol])) {
    let set = 0n;
    for (const symbol of component) {
      set = union(set, sets[symbol]);
      for (const other of includes[symbol]) set = union(set, sets[other]);
    }
    for (const symbol of component) sets[symbol] = set;
  }
  return sets;
}

export function computeSets({ terminals, productions, start, productionOf }: Numbered): Sets {
  const symbols = [...Array(terminals.length + productions.length).keys()];
  const empty = derivable(productions, () => false);
  const nullable = symbols.map((symbol) => empty.has(symbol));

  // FIRST(t) = {t}, and FIRST(A) ⊇ FIRST(X) for A → α X β with α nullable.
  const first = solve(
    symbols.map((symbol) => (symbol < terminals.length ? singleton(symbol) : 0n)),
    symbols.map((symbol) => leadingSymbols(productionOf(symbol)?.alternatives ?? [], nullable)),
  );

  // For A → α X β: FOLLOW(X) ⊇ FIRST(β), and FOLLOW(X) ⊇ FOLLOW(A) if β is nullable.
  const direct = symbols.map((symbol) => (start.includes(symbol) ? singleton(EOF) : 0n));
  const endsRules = symbols.map((): number[] => []);
  for (const production of productions) {
    for (const items of production.alternatives) {
      let after = 0n;
      let isLast = true;
      for (const { symbol } of [...items].reverse()) {
        if (productionOf(symbol)) {
          direct[symbol] = union(direct[symbol], after);
          if (isLast) endsRules[symbol].push(production.symbol);
        }
        after = nullable[symbol] ? union(after, first[symbol]) : first[symbol];
        isLast &&= nullable[symbol];
      }
    }
  }
  const follow = solve(direct, endsRules);
  if (!productions.some(({ role }) => role === "loose" || role === "guard")) {
    return { nullable, first, follow, contestedFollow: follow };
  }
  const isLoose = (symbol: number): boolean => productionOf(symbol)?.role === "loose";
  const contestedFollow = solve(
    direct,
    endsRules.map((rules, symbol) => (isLoose(symbol) ? [] : rules)),
  );
  for (const { symbol, role } of productions) {
    if (role === "guard") follow[symbol] = contestedFollow[symbol];
  }
  return { nullable, first, follow, contestedFollow };
}
