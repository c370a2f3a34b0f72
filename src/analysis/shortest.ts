import { append } from "../grammar/graph.js";
import type { Item, Numbered } from "./numbering.js";

/** Longer examples are cut, as rules that double can make the shortest input astronomical. */
const LONGEST_EXAMPLE = 10_000;

/** A binary heap of values by cost, cheapest first. */
class Queue<Value> {
  readonly #entries: [cost: number, value: Value][] = [];

  add(cost: number, value: Value): void {
    const entries = this.#entries;
    let index = entries.length;
    for (; index > 0 && entries[(index - 1) >> 1][0] > cost; index = (index - 1) >> 1) {
      entries[index] = entries[(index - 1) >> 1];
    }
    entries[index] = [cost, value];
  }

  *drain(): Generator<[cost: number, value: Value]> {
    const entries = this.#entries;
    for (let last = entries.pop(); last; last = entries.pop()) {
      const cheapest = entries[0] ?? last;
      let index = 0;
      for (let child = 1; child < entries.length; child = 2 * index + 1) {
        if (entries[child + 1]?.[0] < entries[child][0]) child++;
        if (entries[child][0] >= last[0]) break;
        entries[index] = entries[child];
        index = child;
      }
      if (entries.length) entries[index] = last;
      yield cheapest;
    }
  }
}

/** An item of an alternative of a rule; with no rule, the start. */
interface Entry {
  rule?: number;
  choice: number;
  index: number;
}

export interface Shortest {
  /** By symbol, the fewest terminals that it derives; `Infinity` if it derives nothing. */
  readonly length: number[];
  /** By rule, the index of the alternative that derives them. */
  readonly alternative: number[];
  /** By rule, the use of it that has the fewest terminals before it. */
  readonly entry: Map<number, Entry>;
  /** The shortest input that reaches a rule, or nothing if none does. */
  prefix(rule: number): number[] | undefined;
}

/** Dijkstra's algorithm twice: up the rules for what each derives, then down from the start. */
export function findShortest({ terminals, productions, start, productionOf }: Numbered): Shortest {
  const length = [...terminals.map(() => 1), ...productions.map(() => Infinity)];
  const alternative: number[] = [];
  const ready = new Queue<{ rule: number; choice: number }>();
  const waiting = new Map<
    number,
    { rule: number; choice: number; missing: number; cost: number }[]
  >();
  for (const { symbol: rule, alternatives } of productions) {
    alternatives.forEach((items, choice) => {
      const rules = items.filter(({ symbol }) => productionOf(symbol));
      const state = { rule, choice, missing: rules.length, cost: items.length - rules.length };
      for (const { symbol } of rules) append(waiting, symbol, state);
      if (!rules.length) ready.add(state.cost, state);
    });
  }
  for (const [cost, { rule, choice }] of ready.drain()) {
    if (length[rule] !== Infinity) continue;
    length[rule] = cost;
    alternative[rule] = choice;
    for (const state of waiting.get(rule) ?? []) {
      state.cost = Math.min(state.cost + cost, Number.MAX_SAFE_INTEGER);
      if (--state.missing === 0) ready.add(state.cost, state);
    }
  }

  const entry: Shortest["entry"] = new Map();
  const uses = new Queue<Entry & { symbol: number }>();
  for (const symbol of start) uses.add(0, { symbol, choice: 0, index: 0 });
  for (const [cost, use] of uses.drain()) {
    if (entry.has(use.symbol)) continue;
    entry.set(use.symbol, use);
    productionOf(use.symbol)?.alternatives.forEach((items, choice) => {
      let before = cost;
      items.forEach(({ symbol }, index) => {
        const isNew = before < Infinity && productionOf(symbol) && !entry.has(symbol);
        if (isNew) uses.add(before, { symbol, rule: use.symbol, choice, index });
        before += length[symbol];
      });
    });
  }

  function shortestText(items: readonly Item[]): number[] {
    const pending = [...items].reverse();
    const found: number[] = [];
    for (let item = pending.pop(); item && found.length < LONGEST_EXAMPLE; item = pending.pop()) {
      const { symbol } = item;
      const body = productionOf(symbol)?.alternatives[alternative[symbol]];
      if (!body) found.push(symbol);
      else if (length[symbol]) pending.push(...[...body].reverse());
    }
    return found;
  }

  const prefixes = new Map<number, number[]>(start.map((symbol) => [symbol, []]));
  function prefix(rule: number): number[] | undefined {
    if (!entry.has(rule)) return undefined;
    const unknown: number[] = [];
    for (let at = rule; !prefixes.has(at); at = entry.get(at)?.rule as number) unknown.push(at);
    for (const symbol of unknown.reverse()) {
      const { rule: user = 0, choice, index } = entry.get(symbol) as Entry;
      const before = prefixes.get(user) as number[];
      const items = productionOf(user)?.alternatives[choice].slice(0, index) ?? [];
      const isSame = !items.length || before.length >= LONGEST_EXAMPLE;
      prefixes.set(symbol, isSame ? before : before.concat(shortestText(items)));
    }
    return prefixes.get(rule);
  }
  return { length, alternative, entry, prefix };
}
