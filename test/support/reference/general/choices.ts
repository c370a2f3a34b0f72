/** Which productions a choice may take at a place, and which of them it prefers. */
import {
  type GrammarSymbol,
  isTerminal,
  type Nonterminal,
  type Productions,
} from "../productions.js";
import { firstOf, firstSets, followSets, type Sets } from "../textbook.js";

type Next = (symbols: GrammarSymbol[], owner: Nonterminal) => GrammarSymbol[];

/** All that `next` leads to from these symbols, and they themselves. */
function closure(symbols: GrammarSymbol[], next: Next): Set<GrammarSymbol> {
  const found = new Set(symbols);
  for (const symbol of found) {
    if (isTerminal(symbol)) continue;
    for (const production of symbol.productions)
      for (const other of next(production, symbol)) found.add(other);
  }
  return found;
}

export class Choices {
  readonly #grammar: Productions;
  readonly #first: Sets;
  readonly #follow: Sets;
  readonly #leftRecursive = new Set<GrammarSymbol[]>();
  readonly #cyclic = new Set<Nonterminal>();
  readonly #known = new Map<Nonterminal, Map<string, GrammarSymbol[][]>>();

  constructor(grammar: Productions) {
    this.#grammar = grammar;
    this.#first = firstSets(grammar);
    this.#follow = followSets(grammar, this.#first);
    const isRequired = (symbol: GrammarSymbol): boolean => !this.#first.get(symbol)?.has("_eps");
    const leading: Next = (symbols, { takesTurns }) => {
      const last = takesTurns ? 0 : symbols.findIndex(isRequired);
      return last < 0 ? symbols : symbols.slice(0, last + 1);
    };
    const alone: Next = (symbols, owner) =>
      leading(symbols, owner).filter((_, index) => !symbols.slice(index + 1).some(isRequired));
    for (const owner of grammar.nonterminals) {
      this.#known.set(owner, new Map());
      for (const symbols of owner.productions) {
        if (closure(leading(symbols, owner), leading).has(owner)) this.#leftRecursive.add(symbols);
        if (closure(alone(symbols, owner), alone).has(owner)) this.#cyclic.add(owner);
      }
    }
  }

  /** Whether it can derive itself and nothing else. */
  isCyclic(owner: Nonterminal): boolean {
    return this.#cyclic.has(owner);
  }

  isLeftRecursive({ productions }: Nonterminal): boolean {
    return productions.some((symbols) => this.#leftRecursive.has(symbols));
  }

  /** The preferred one first. `lookaheads` names the terminals that match, the best first. */
  productionsAt(owner: Nonterminal, lookaheads: string[]): GrammarSymbol[][] {
    const known = this.#known.get(owner) as Map<string, GrammarSymbol[][]>;
    const key = lookaheads.join("\n");
    if (!known.has(key)) known.set(key, this.#choose(owner, lookaheads));
    return known.get(key) as GrammarSymbol[][];
  }

  #choose(owner: Nonterminal, lookaheads: string[]): GrammarSymbol[][] {
    const { productions } = owner;
    if (this.isLeftRecursive(owner)) {
      const recursive = productions.filter((symbols) => this.#leftRecursive.has(symbols));
      return [...new Set([...recursive, ...productions])];
    }
    const begins = (name = ""): boolean => this.#first.get(owner)?.has(name) ?? false;
    const follows = (name: string): boolean => this.#follow.get(owner)?.has(name) ?? false;
    const best = lookaheads.find((name) => begins(name) || follows(name));
    const isCommitted = owner.isGreedy && begins(best);
    const rank = (symbols: GrammarSymbol[]): number => {
      const first = firstOf(symbols, this.#first);
      const isTurn = owner.takesTurns && symbols.length > 0;
      const mayBeEmpty = first.has("_eps") && !isCommitted && !isTurn;
      return lookaheads.findIndex((name) => first.has(name) || (mayBeEmpty && follows(name)));
    };
    const possible = productions.filter((symbols) => rank(symbols) >= 0);
    const { resolve } = this.#grammar.model;
    const isOrdered = resolve === "all" || resolve?.includes(owner.rule);
    return isOrdered ? possible : possible.sort((a, b) => rank(a) - rank(b));
  }
}
