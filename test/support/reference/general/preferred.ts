/** The derivation that takes, from the left, each first production that leads to a whole parse. */
import { type Child, type Node, type Token, type Turn, traceOf } from "../derivation.js";
import { type GrammarSymbol, isTerminal, type Nonterminal } from "../productions.js";
import { isTurn, type Place } from "./chart.js";
import type { Choices } from "./choices.js";

interface Derived {
  trace: (Child | Turn)[];
  end: number;
}

export class Preferred {
  /** The skipped text between the tokens that have been derived. */
  readonly skipped: Token[] = [];
  readonly #places: Map<number, Place>;
  readonly #choices: Choices;

  constructor(places: Map<number, Place>, choices: Choices) {
    this.#places = places;
    this.#choices = choices;
  }

  /** Nothing if the way leads through a rule that can derive itself, where no parse is promised. */
  derivation(start: GrammarSymbol, end: number): Node | Token | undefined {
    const derived = this.#derive(start, this.#skip(0, this.skipped), new Set([end]));
    return (derived?.trace[0] as Child | undefined)?.value;
  }

  #place(offset: number): Place {
    return this.#places.get(offset) as Place;
  }

  #skip(offset: number, passed: Token[] = []): number {
    const skipped = this.#places.get(offset)?.skipped;
    if (!skipped) return offset;
    passed.push(skipped);
    return this.#skip(skipped.end, passed);
  }

  #endsOf(symbol: GrammarSymbol, offset: number): number[] {
    const { matches, ends } = this.#place(offset);
    if (!isTerminal(symbol)) return [...(ends?.get(symbol) ?? [])];
    return matches.filter(({ terminal }) => terminal === symbol).map(({ end }) => this.#skip(end));
  }

  /** For each boundary between the symbols, the offsets on a way from `start` to one of `allowed`. */
  #ways(owner: Nonterminal, symbols: GrammarSymbol[], start: number, allowed: Set<number>) {
    const step = (index: number, from: number): number[] =>
      this.#endsOf(symbols[index], from).filter((end) => end > from || !isTurn(owner, index));
    const reached = [[start]];
    for (const index of symbols.keys())
      reached.push([...new Set(reached[index].flatMap((from) => step(index, from)))]);
    const ways = [new Set(reached[symbols.length].filter((end) => allowed.has(end)))];
    for (let index = symbols.length - 1; index >= 0; index--) {
      const leadsOn = (from: number): boolean => step(index, from).some((end) => ways[0].has(end));
      ways.unshift(new Set(reached[index].filter(leadsOn)));
    }
    return ways;
  }

  #derive(symbol: GrammarSymbol, start: number, allowed: Set<number>): Derived | undefined {
    const { matches, lookaheads } = this.#place(start);
    if (isTerminal(symbol)) {
      const token = matches.find(({ terminal }) => terminal === symbol) as Token;
      return { trace: [{ value: token }], end: this.#skip(token.end, this.skipped) };
    }
    if (this.#choices.isCyclic(symbol)) return undefined;
    for (const symbols of this.#choices.productionsAt(symbol, lookaheads)) {
      const ways = this.#ways(symbol, symbols, start, allowed);
      if (!ways[0].size) continue;
      const inner: Derived["trace"] = [];
      let end = start;
      for (const [index, item] of symbols.entries()) {
        const derived = this.#derive(item, end, ways[index + 1]);
        if (!derived) return undefined;
        inner.push(...derived.trace);
        ({ end } = derived);
      }
      return { trace: traceOf(symbol, inner), end };
    }
    throw new Error(`The chart has no way through ${symbol.rule} at ${start}.`);
  }
}
