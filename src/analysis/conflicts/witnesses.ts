/** Makes sentences in which an optional part is left out just before a token that can begin it. */

import type { Budget } from "../budget.js";
import type { Item, Numbered } from "../numbering.js";
import type { Shortest } from "../shortest.js";
import type { Ending, Follower } from "./followers.js";
import type { Sentence } from "./recogniser.js";

/** A longer sentence would be no help as an example. */
const LONGEST = 200;

/** Symbols that a start rule derives. Only those of `open` are varied. */
interface Form {
  readonly start: number;
  readonly settled: readonly number[];
  readonly open: readonly number[];
}

function symbolsOf(items: readonly Item[]): number[] {
  return items.map(({ symbol }) => symbol);
}

export class Witnesses {
  readonly #numbered: Numbered;
  readonly #shortest: Shortest;
  readonly #budget: Budget;

  constructor(numbered: Numbered, shortest: Shortest, budget: Budget) {
    this.#numbered = numbered;
    this.#shortest = shortest;
    this.#budget = budget;
  }

  /** Each sentence once: the shortest for each follower, then those that differ by more choices. */
  *before(followers: readonly Follower[]): Generator<Sentence> {
    const forms = followers.flatMap((follower) => this.#formOf(follower) ?? []);
    const seenForms = new Set<string>();
    const seenSentences = new Set<string>();
    for (const form of forms) {
      const { start, settled, open } = form;
      if (!this.#budget.spend(settled.length + open.length)) return;
      const terminals = this.#shortestText([...settled, ...open]);
      if (!terminals) continue;
      if (!seenSentences.has(`${start}:${terminals}`)) yield { start, terminals };
      seenSentences.add(`${start}:${terminals}`);
      for (const varied of this.#variations(open)) {
        const key = `${start}:${settled}:${varied}`;
        if (!this.#budget.spend(varied.length)) return;
        if (!seenForms.has(key)) forms.push({ ...form, open: varied });
        seenForms.add(key);
      }
    }
  }

  /** The rule that holds the follower, without the part that is left out, in its nearest context. */
  #formOf({ item, production, ending }: Follower): Form | undefined {
    const { entry } = this.#shortest;
    const open: number[] = [];
    for (let use: Ending | undefined = ending; use; use = use.inner) {
      open.push(...symbolsOf(use.items.slice(0, use.index)));
    }
    open.push(...symbolsOf(ending.items.slice(ending.items.indexOf(item))));
    const settled: number[] = [];
    let start = production.symbol;
    for (let use = entry.get(start); use?.rule !== undefined; use = entry.get(start)) {
      const items = this.#alternativesOf(use.rule)[use.choice];
      if (!this.#budget.spend(items.length)) return undefined;
      settled.unshift(...symbolsOf(items.slice(0, use.index)));
      open.push(...symbolsOf(items.slice(use.index + 1)));
      start = use.rule;
    }
    return entry.has(start) ? { start, settled, open } : undefined;
  }

  /** The symbols with one rule replaced by one of its alternatives. */
  *#variations(symbols: readonly number[]): Generator<number[]> {
    for (const [index, symbol] of symbols.entries()) {
      for (const items of this.#alternativesOf(symbol)) {
        const body = items.flatMap((item) => this.#opened(item.symbol));
        yield [...symbols.slice(0, index), ...body, ...symbols.slice(index + 1)];
      }
    }
  }

  /** A sequence is no choice, so opening it does not count as a variation. */
  #opened(symbol: number): number[] {
    const alternatives = this.#alternativesOf(symbol);
    return alternatives.length === 1 ? symbolsOf(alternatives[0]) : [symbol];
  }

  #shortestText(symbols: readonly number[]): number[] | undefined {
    const { length, alternative } = this.#shortest;
    if (symbols.reduce((sum, symbol) => sum + length[symbol], 0) > LONGEST) return undefined;
    const terminals: number[] = [];
    const pending = [...symbols].reverse();
    for (let symbol = pending.pop(); symbol !== undefined; symbol = pending.pop()) {
      this.#budget.spend(1);
      const body = this.#alternativesOf(symbol)[alternative[symbol]];
      if (!body) terminals.push(symbol);
      else if (length[symbol]) pending.push(...symbolsOf(body).reverse());
    }
    return terminals;
  }

  #alternativesOf(symbol: number): readonly Item[][] {
    return this.#numbered.productionOf(symbol)?.alternatives ?? [];
  }
}
