/** FIRST, FOLLOW and the LL(1) verdict, straight from their definitions. */
import {
  type GrammarSymbol,
  isTerminal,
  type Nonterminal,
  type Productions,
} from "./productions.js";

export type Sets = Map<GrammarSymbol, Set<string>>;

export function firstOf(symbols: GrammarSymbol[], first: Sets): Set<string> {
  const names = new Set<string>();
  for (const symbol of symbols) {
    const own = isTerminal(symbol) ? new Set([symbol.name]) : (first.get(symbol) ?? new Set());
    for (const name of own) if (name !== "_eps") names.add(name);
    if (!own.has("_eps")) return names;
  }
  return names.add("_eps");
}

type Add = (symbol: GrammarSymbol, names: Iterable<string>) => void;

/** Repeats `step` until it adds nothing. */
function fixedPoint(step: (add: Add, sets: Sets) => void): Sets {
  const sets: Sets = new Map();
  let hasGrown = true;
  const add: Add = (symbol, names) => {
    const set = sets.get(symbol) ?? new Set();
    const before = set.size;
    for (const name of names) set.add(name);
    sets.set(symbol, set);
    hasGrown ||= set.size > before;
  };
  while (hasGrown) {
    hasGrown = false;
    step(add, sets);
  }
  return sets;
}

export function firstSets({ nonterminals }: Productions): Sets {
  return fixedPoint((add, first) => {
    for (const nonterminal of nonterminals)
      for (const symbols of nonterminal.productions) add(nonterminal, firstOf(symbols, first));
  });
}

export function followSets({ nonterminals, starts }: Productions, first: Sets): Sets {
  return fixedPoint((add, follow) => {
    for (const start of starts.values()) add(start, ["_eof"]);
    for (const nonterminal of nonterminals.toReversed())
      for (const symbols of nonterminal.productions)
        symbols.forEach((symbol, index) => {
          const rest = firstOf(symbols.slice(index + 1), first);
          if (rest.delete("_eps")) add(symbol, follow.get(nonterminal) ?? []);
          add(symbol, rest);
        });
  });
}

function isLeftRecursive(nonterminal: Nonterminal, first: Sets): boolean {
  const corners = new Set<GrammarSymbol>();
  const open = ({ productions }: Nonterminal): void => {
    for (const symbols of productions)
      for (const symbol of symbols) {
        corners.add(symbol);
        if (!first.get(symbol)?.has("_eps")) break;
      }
  };
  open(nonterminal);
  for (const corner of corners) if (!isTerminal(corner)) open(corner);
  return corners.has(nonterminal);
}

function hasConflict(nonterminal: Nonterminal, first: Sets, follow: Sets): boolean {
  const selectors = nonterminal.productions.flatMap((symbols) => {
    const own = firstOf(symbols, first);
    const yields = nonterminal.isGreedy || !own.has("_eps");
    return [...new Set([...own, ...(yields ? [] : (follow.get(nonterminal) ?? []))])];
  });
  return new Set(selectors).size < selectors.length;
}

export interface Textbook {
  isLl1: boolean;
  /** By written rule, sorted. */
  first: Record<string, string[]>;
  follow: Record<string, string[]>;
}

export function textbook(grammar: Productions): Textbook {
  const { terminals, nonterminals, rules, productive } = grammar;
  const first = firstSets(grammar);
  const follow = followSets(grammar, first);
  const used = nonterminals.flatMap(({ productions }) => productions.flat());
  const isLl1 =
    [...rules.values(), ...terminals.competing].every((symbol) => productive.has(symbol)) &&
    !used.some((symbol) => isTerminal(symbol) && terminals.endsOf(symbol, "", 0).length) &&
    !nonterminals.some((nonterminal) => hasConflict(nonterminal, first, follow)) &&
    !nonterminals.some((nonterminal) => isLeftRecursive(nonterminal, first));
  const setOf = (name: string, sets: Sets): string[] =>
    [...(sets.get(rules.get(name) as Nonterminal) ?? [])].sort();
  const byRule = (sets: Sets): Record<string, string[]> =>
    Object.fromEntries([...rules.keys()].map((name) => [name, setOf(name, sets)]));
  return { isLl1, first: byRule(first), follow: byRule(follow) };
}
