/** Earley's algorithm, which takes any recursion and ambiguity, one terminal at a time. */
import {
  type GrammarSymbol,
  isTerminal,
  type Nonterminal,
  type Productions,
} from "./productions.js";
import type { Terminal } from "./terminals.js";
import { firstSets, type Sets } from "./textbook.js";

/** A place in a production. At its end there is no symbol. */
interface Dot {
  owner?: Nonterminal;
  symbol?: GrammarSymbol;
  next?: Dot;
}

export interface Item {
  dot: Dot;
  origin: Column;
  /** The first way in which this item was reached: from `previous`, over `child`. */
  previous?: Item;
  child?: Item | Terminal;
}

interface Column {
  waiting: Map<GrammarSymbol, Item[]>;
  /** The item that says that the start rule is whole. */
  whole?: Item;
}

function dotsOf(symbols: GrammarSymbol[], owner?: Nonterminal): Dot {
  return symbols.reduceRight<Dot>((next, symbol) => ({ owner, symbol, next }), { owner });
}

function advanced(previous: Item, child: Item | Terminal): Item {
  return { dot: previous.dot.next as Dot, origin: previous.origin, previous, child };
}

function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

export class Earley {
  readonly #grammar: Productions;
  readonly #beginnings = new Map<GrammarSymbol, Dot[]>();
  /** Needed only under `@greedy`. */
  readonly #first?: Sets;

  constructor(grammar: Productions) {
    this.#grammar = grammar;
    if (grammar.model.greedy.length) this.#first = firstSets(grammar);
    // Without productions that never end, every prefix that has an item leads on to a sentence.
    for (const owner of grammar.nonterminals)
      for (const symbols of owner.productions)
        if (symbols.every((symbol) => grammar.productive.has(symbol)))
          append(this.#beginnings, owner, dotsOf(symbols, owner));
  }

  get dependsOnLookahead(): boolean {
    return this.#first !== undefined;
  }

  begin(start: string): Prefix {
    const dot = dotsOf([this.#grammar.starts.get(start) as GrammarSymbol]);
    return new Prefix(this, [{ dot, origin: { waiting: new Map() } }]);
  }

  /** Predicts and completes. A greedy part may not be empty if it can begin with `lookahead`. */
  close(kernel: Item[], lookahead?: Terminal): Column {
    const column: Column = { waiting: new Map() };
    const empty = new Map<GrammarSymbol, Item>();
    const origins = new Map<Dot, Column[]>();
    const items: Item[] = [];
    const add = (item: Item): void => {
      if (origins.get(item.dot)?.includes(item.origin)) return;
      append(origins, item.dot, item.origin);
      items.push(item);
    };
    kernel.forEach(add);
    for (const item of items) {
      const { symbol, owner } = item.dot;
      if (symbol) {
        if (!column.waiting.has(symbol))
          for (const dot of this.#beginnings.get(symbol) ?? []) add({ dot, origin: column });
        append(column.waiting, symbol, item);
        const emptyMatch = empty.get(symbol);
        if (emptyMatch) add(advanced(item, emptyMatch));
      } else if (!owner) column.whole = item;
      else {
        if (item.origin === column) {
          if (lookahead && owner.isGreedy && this.#first?.get(owner)?.has(lookahead.name)) continue;
          empty.set(owner, item);
        }
        for (const caller of item.origin.waiting.get(owner) ?? []) add(advanced(caller, item));
      }
    }
    return column;
  }
}

/** A sequence of terminals that has been read. Each is worked out once. */
export class Prefix {
  readonly kernel: Item[];
  /** The terminals that can come next. */
  readonly expected: Terminal[];
  /** There if the sequence is a sentence. */
  readonly whole?: Item;
  readonly #earley: Earley;
  readonly #column: Column;
  readonly #longer = new Map<Terminal, Prefix>();

  constructor(earley: Earley, kernel: Item[]) {
    this.kernel = kernel;
    this.#earley = earley;
    this.#column = earley.close(kernel);
    this.expected = [...this.#column.waiting.keys()].filter(isTerminal);
    this.whole = this.#column.whole;
  }

  after(terminal: Terminal): Prefix {
    const earley = this.#earley;
    let longer = this.#longer.get(terminal);
    if (!longer) {
      const column = earley.dependsOnLookahead ? earley.close(this.kernel, terminal) : this.#column;
      const items = column.waiting.get(terminal) ?? [];
      longer = new Prefix(
        earley,
        items.map((item) => advanced(item, terminal)),
      );
      this.#longer.set(terminal, longer);
    }
    return longer;
  }
}
