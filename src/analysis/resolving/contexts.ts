/** Real examples of what comes before a choice, and lies below it on the parser's stack. */
import { EOF } from "../../runtime/format.js";
import { END, type Rest } from "../../runtime/resolve/general/rules.js";
import type { Stacks, Thread } from "../../runtime/resolve/general/stacks.js";
import type { Budget } from "../budget.js";
import type { Advisor } from "../conflicts/advisor.js";
import type { Ending } from "../conflicts/followers.js";
import { Heap } from "../heap.js";
import type { Item, Production } from "../numbering.js";
import { members, type TerminalSet } from "../terminal-set.js";
import type { Track } from "./track.js";

const MOST_EXAMPLES = 8;
const MOST_OPENERS = 3;
/** An example with more terminals than this is of no use to a reader. */
const LONGEST_EXAMPLE = 200;

/** An item of an alternative of a rule. */
interface Use {
  readonly rule: number;
  readonly choice: number;
  readonly index: number;
}

/** One way from a start rule down to a choice. */
export interface Context {
  readonly start: number;
  /** The symbols that come before the choice. */
  readonly before: readonly number[];
  readonly stacks: Stacks;
  /** A turn around the choice that could be empty so far, and must not stay so. */
  readonly emptyTurn: number | undefined;
  /** The fewest terminals before and after the choice. */
  readonly length: number;
}

function symbolsOf(rest: Rest): number[] {
  const symbols: number[] = [];
  for (let list = rest; list !== END && list.symbol !== EOF; list = list.next) {
    symbols.push(list.symbol);
  }
  return symbols;
}

export class Contexts {
  readonly #advisor: Advisor;
  readonly #track: Track;
  readonly #bottom: Thread;
  readonly #entries: Map<number, Use>;

  constructor(advisor: Advisor, track: Track) {
    this.#advisor = advisor;
    this.#track = track;
    this.#bottom = track.bottom;
    this.#entries = this.#cheapestUses();
  }

  /** The nearest way to the rule, and ways on which different parts follow it; shortest first. */
  examples(rule: number, budget: Budget): Context[] {
    const { sets, followers } = this.#advisor;
    const found = new Map<Stacks, Context>();
    const add = (ending?: Ending): void => {
      const context = this.#contextOf(this.#usesDownTo(rule, ending), rule, budget);
      if (!found.has(context.stacks)) found.set(context.stacks, context);
    };
    add();
    const tried = new Set<Item>();
    // What can also begin the rule is likeliest to compete with it.
    const wanted: TerminalSet[] = [sets.first[rule], sets.follow[rule]];
    for (const terminals of wanted) {
      for (const { ending } of followers.all(rule, terminals, budget)) {
        if (found.size === MOST_EXAMPLES) break;
        const item = ending.items[ending.index];
        if (!tried.has(item)) add(ending);
        tried.add(item);
      }
    }
    return [...found.values()].sort((a, b) => a.length - b.length);
  }

  /** Letters that may lead to the choice. In an empty turn, an empty alternative needs one more. */
  prefixes({ before, emptyTurn }: Context): number[][] {
    const shortest = this.spell(before);
    if (!shortest) return [];
    const openers = emptyTurn === undefined ? [] : members(this.#track.rules.opening(emptyTurn));
    return [shortest, ...openers.slice(0, MOST_OPENERS).map((letter) => [...shortest, letter])];
  }

  /** The letters of a shortest text for the symbols, unless that is too long. */
  spell(symbols: readonly number[]): number[] | undefined {
    const { numbered, shortest } = this.#advisor;
    if (this.#lengthOf(symbols) > LONGEST_EXAMPLE) return undefined;
    const letters: number[] = [];
    const pending = [...symbols].reverse();
    for (let symbol = pending.pop(); symbol !== undefined; symbol = pending.pop()) {
      const items = numbered.productionOf(symbol)?.alternatives[shortest.alternative[symbol]];
      if (!items) letters.push(...this.#track.rules.spell(symbol));
      else if (shortest.length[symbol]) pending.push(...items.map((item) => item.symbol).reverse());
    }
    return letters;
  }

  /** The symbols that lead from a thread to the end of the input by the fewest terminals. */
  completion(from: Thread): number[] {
    const ways = new Heap<{ symbols: number[]; below: Stacks }>();
    const extend = (symbols: number[], { rest, below }: Thread): void => {
      const longer = [...symbols, ...symbolsOf(rest)];
      ways.add(this.#lengthOf(longer), { symbols: longer, below });
    };
    extend([], from);
    const seen = new Set<Stacks>();
    for (const { value: way } of ways.drain()) {
      if (!way.below.threads.length) return way.symbols;
      if (seen.has(way.below)) continue;
      seen.add(way.below);
      for (const thread of way.below.threads) extend(way.symbols, thread);
    }
    throw new Error("A stack has no bottom.");
  }

  /** What is left of a terminal counts as one. */
  #lengthOf(symbols: readonly number[]): number {
    const { length } = this.#advisor.shortest;
    return symbols.reduce((sum, symbol) => sum + (length[symbol] ?? 1), 0);
  }

  /** By rule, the use of it in a shortest whole input (Dijkstra's algorithm). A start rule has none. */
  #cheapestUses(): Map<number, Use> {
    const { numbered, shortest } = this.#advisor;
    const entries = new Map<number, Use>();
    const reached = new Set<number>();
    const ways = new Heap<{ symbol: number; use?: Use }>();
    for (const symbol of numbered.start) ways.add(0, { symbol });
    for (const { cost, value } of ways.drain()) {
      const { symbol: rule, use } = value;
      if (reached.has(rule)) continue;
      reached.add(rule);
      if (use && !numbered.start.includes(rule)) entries.set(rule, use);
      for (const [choice, items] of numbered.productionOf(rule)?.alternatives.entries() ?? []) {
        const whole = cost + this.#lengthOf(items.map(({ symbol }) => symbol));
        for (const [index, { symbol }] of items.entries()) {
          if (reached.has(symbol) || !numbered.productionOf(symbol)) continue;
          ways.add(whole - shortest.length[symbol], { symbol, use: { rule, choice, index } });
        }
      }
    }
    return entries;
  }

  /** From a start rule inwards. */
  #usesDownTo(rule: number, ending: Ending | undefined): Use[] {
    const uses: Use[] = [];
    let use = this.#entries.get(ending?.production.symbol ?? rule);
    for (; use; use = this.#entries.get(use.rule)) uses.push(use);
    uses.reverse();
    for (let inner = ending; inner; inner = inner.inner) {
      const { production, items, index } = inner;
      const choice = production.alternatives.indexOf(items as Item[]);
      uses.push({ rule: production.symbol, choice, index });
    }
    return uses;
  }

  #contextOf(uses: readonly Use[], target: number, budget: Budget): Context {
    const { rules, recogniser } = this.#track;
    const before: number[] = [];
    let stacks = recogniser.store.of([this.#bottom]);
    let length = 0;
    let emptyTurn: number | undefined;
    for (const { rule, choice, index } of uses) {
      const items = (this.#advisor.numbered.productionOf(rule) as Production).alternatives[choice];
      budget.spend(items.length);
      let list = rules.body(rule, choice);
      for (let passed = 0; passed < index; passed++) {
        before.push(list.symbol);
        if (!rules.mayBeEmpty(list.symbol)) emptyTurn = undefined;
        list = list.next;
      }
      if (list.mustConsume) emptyTurn = list.symbol;
      stacks = recogniser.store.push(list.next, stacks);
      length += this.#lengthOf(symbolsOf(list.next));
    }
    return {
      start: uses[0]?.rule ?? target,
      before,
      stacks,
      emptyTurn,
      length: length + this.#lengthOf(before),
    };
  }
}
