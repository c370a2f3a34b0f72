import { append } from "../grammar/graph.js";
import { Heap } from "./heap.js";
import type { Item, Numbered, Production } from "./numbering.js";

/** Longer examples are cut, as rules that double can make the shortest input astronomical. */
const LONGEST_EXAMPLE = 10_000;

/** An item of an alternative of a rule; with no rule, the start. */
interface Entry {
  readonly rule?: number;
  readonly choice: number;
  readonly index: number;
}

interface Derivations {
  /** By symbol, the fewest terminals that it derives; `Infinity` if it derives nothing. */
  readonly length: number[];
  /** By rule, the index of the alternative that derives them. */
  readonly alternative: number[];
}

export interface Shortest extends Derivations {
  /** By rule, the use of it that has the fewest terminals before it. */
  readonly entry: Map<number, Entry>;
  /** The shortest input that reaches a rule, or nothing if none does. */
  prefix(rule: number): number[] | undefined;
}

/** An alternative whose length is known once `missing` more of its rules are. */
interface Candidate {
  readonly rule: number;
  readonly choice: number;
  missing: number;
  cost: number;
}

/** Dijkstra's algorithm, up the rules. */
function shortestDerivations({ terminals, productions, productionOf }: Numbered): Derivations {
  const length = [...terminals.map(() => 1), ...productions.map(() => Infinity)];
  const alternative: number[] = [];
  const ready = new Heap<Candidate>();
  const waiting = new Map<number, Candidate[]>();
  for (const { symbol: rule, alternatives } of productions) {
    for (const [choice, items] of alternatives.entries()) {
      const rules = items.filter(({ symbol }) => productionOf(symbol));
      const candidate = { rule, choice, missing: rules.length, cost: items.length - rules.length };
      for (const { symbol } of rules) append(waiting, symbol, candidate);
      if (!rules.length) ready.add(candidate.cost, candidate);
    }
  }
  for (const { cost, value } of ready.drain()) {
    if (length[value.rule] !== Infinity) continue;
    length[value.rule] = cost;
    alternative[value.rule] = value.choice;
    for (const candidate of waiting.get(value.rule) ?? []) {
      candidate.cost = Math.min(candidate.cost + cost, Number.MAX_SAFE_INTEGER);
      candidate.missing--;
      if (candidate.missing === 0) ready.add(candidate.cost, candidate);
    }
  }
  return { length, alternative };
}

/** Dijkstra's algorithm, down from the start. */
function nearestEntries({ start, productionOf }: Numbered, length: number[]): Map<number, Entry> {
  const entry = new Map<number, Entry>();
  const uses = new Heap<Entry & { symbol: number }>();
  for (const symbol of start) uses.add(0, { symbol, choice: 0, index: 0 });
  for (const { cost, value: use } of uses.drain()) {
    if (entry.has(use.symbol)) continue;
    entry.set(use.symbol, use);
    const alternatives = productionOf(use.symbol)?.alternatives ?? [];
    for (const [choice, items] of alternatives.entries()) {
      let before = cost;
      for (const [index, { symbol }] of items.entries()) {
        const isNew = before < Infinity && productionOf(symbol) && !entry.has(symbol);
        if (isNew) uses.add(before, { symbol, rule: use.symbol, choice, index });
        before += length[symbol];
      }
    }
  }
  return entry;
}

export function findShortest(numbered: Numbered): Shortest {
  const { start, productionOf } = numbered;
  const { length, alternative } = shortestDerivations(numbered);
  const entry = nearestEntries(numbered, length);

  function shortestText(items: readonly Item[]): number[] {
    const pending = [...items].reverse();
    const found: number[] = [];
    while (pending.length && found.length < LONGEST_EXAMPLE) {
      const { symbol } = pending.pop() as Item;
      const body = productionOf(symbol)?.alternatives[alternative[symbol]];
      if (!body) found.push(symbol);
      else if (length[symbol]) {
        for (const item of [...body].reverse()) pending.push(item);
      }
    }
    return found;
  }

  const prefixes = new Map<number, number[]>(start.map((symbol) => [symbol, []]));
  const userOf = (rule: number): number => entry.get(rule)?.rule as number;
  function prefix(rule: number): number[] | undefined {
    if (!entry.has(rule)) return undefined;
    const unknown: number[] = [];
    for (let symbol = rule; !prefixes.has(symbol); symbol = userOf(symbol)) unknown.push(symbol);
    for (const symbol of unknown.reverse()) {
      const { choice, index } = entry.get(symbol) as Entry;
      const user = productionOf(userOf(symbol)) as Production;
      const before = prefixes.get(user.symbol) as number[];
      const items = user.alternatives[choice].slice(0, index);
      const isSame = !items.length || before.length >= LONGEST_EXAMPLE;
      prefixes.set(symbol, isSame ? before : before.concat(shortestText(items)));
    }
    return prefixes.get(rule);
  }
  return { length, alternative, entry, prefix };
}
