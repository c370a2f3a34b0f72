/** The derivation that takes, from the left, each first production that leads to a whole parse. */
import { type Child, type Node, type Token, type Turn, traceOf } from "../derivation.js";
import { type GrammarSymbol, isTerminal, type Nonterminal } from "../productions.js";
import { isTurn, type Place } from "./chart.js";
import type { Choices } from "./choices.js";

interface Derived {
  trace: (Child | Turn)[];
  end: number;
}

/** A rule that can derive itself, and the text that it has taken. */
interface Call {
  symbol: GrammarSymbol;
  start: number;
  end: number;
}

export class Preferred {
  /** The skipped text between the tokens that have been derived. */
  readonly skipped: Token[] = [];
  readonly #places: Map<number, Place>;
  readonly #choices: Choices;
  readonly #noPass: string[];

  constructor(places: Map<number, Place>, choices: Choices, noPass: string[] = []) {
    this.#noPass = noPass;
    this.#places = places;
    this.#choices = choices;
  }

  derivation(start: GrammarSymbol, end: number): Node | Token {
    const derived = this.#derive(start, this.#skip(0, this.skipped), new Set([end]), []);
    return (derived.trace[0] as Child).value;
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

  /** Where one symbol of a production may end. */
  #steps(
    owner: Nonterminal,
    symbols: GrammarSymbol[],
    index: number,
    start: number,
    open: Call[],
    origin: number,
  ) {
    const symbol = symbols[index];
    const isBarred =
      this.#noPass.includes(owner.rule) && start > origin && this.#place(start).isSpaced;
    return this.#endsOf(symbol, start)
      .filter((end) => !isBarred || end === start)
      .filter(
        (end) =>
          (end > start || !isTurn(owner, index)) && this.#avoids({ symbol, start, end }, open),
      );
  }

  /** For each boundary between the symbols, the offsets on a way from `start` to one of `allowed`. */
  #ways(
    owner: Nonterminal,
    symbols: GrammarSymbol[],
    start: number,
    allowed: Set<number>,
    open: Call[],
  ) {
    const step = (index: number, from: number): number[] =>
      this.#steps(owner, symbols, index, from, open, start);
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

  /** Whether a call can be derived with no rule inside itself over the same text. */
  #avoids(call: Call, open: Call[]): boolean {
    const { symbol, start, end } = call;
    const around = open.filter((outer) => outer.start === start && outer.end === end);
    if (isTerminal(symbol) || !around.length || !this.#choices.isCyclic(symbol)) return true;
    if (around.some((outer) => outer.symbol === symbol)) return false;
    return this.#choices
      .productionsAt(symbol, this.#place(start).lookaheads)
      .some(
        (symbols) => this.#ways(symbol, symbols, start, new Set([end]), [...around, call])[0].size,
      );
  }

  #derive(symbol: GrammarSymbol, start: number, ends: Set<number>, around: Call[]): Derived {
    const { matches, lookaheads } = this.#place(start);
    if (isTerminal(symbol)) {
      const token = matches.find(({ terminal }) => terminal === symbol) as Token;
      return { trace: [{ value: token }], end: this.#skip(token.end, this.skipped) };
    }
    const longest = Math.max(...ends);
    const isCyclic = this.#choices.isCyclic(symbol);
    const allowed = isCyclic ? new Set([longest]) : ends;
    const open = isCyclic ? [...around, { symbol, start, end: longest }] : around;
    for (const symbols of this.#choices.productionsAt(symbol, lookaheads)) {
      const ways = this.#ways(symbol, symbols, start, allowed, open);
      if (!ways[0].size) continue;
      const inner: Derived["trace"] = [];
      let end = start;
      for (const [index, item] of symbols.entries()) {
        const possible = this.#steps(symbol, symbols, index, end, open, start).filter((one) =>
          ways[index + 1].has(one),
        );
        const derived = this.#derive(item, end, new Set(possible), open);
        inner.push(...derived.trace);
        ({ end } = derived);
      }
      return { trace: traceOf(symbol, inner), end };
    }
    throw new Error(`The chart has no way through ${symbol.rule} at ${start}.`);
  }
}
