/** Earley's algorithm, which tells whether terminals are a sentence in spite of any conflicts. */
import { append } from "../../grammar/graph.js";
import { EOF } from "../../runtime/format.js";
import type { Budget } from "../budget.js";
import type { Item, Numbered, Production } from "../numbering.js";
import { areNullable, leadingItems, type Sets } from "../sets.js";
import { has } from "../terminal-set.js";

/** An alternative, matched up to `index` since the position `origin`. */
interface Progress {
  /** Nothing for the call of the start rule. */
  readonly production?: Production;
  readonly items: readonly Pick<Item, "symbol">[];
  readonly index: number;
  readonly origin: number;
}

/** At one position, what waits for each symbol. */
type Column = Map<number, Progress[]>;

export interface Sentence {
  readonly start: number;
  readonly terminals: readonly number[];
}

function advanced(progress: Progress): Progress {
  return { ...progress, index: progress.index + 1 };
}

export class Recogniser {
  readonly #numbered: Numbered;
  readonly #sets: Sets;
  readonly #budget: Budget;
  readonly #viable = new Map<string, Item[][]>();

  constructor(numbered: Numbered, sets: Sets, budget: Budget) {
    this.#numbered = numbered;
    this.#sets = sets;
    this.#budget = budget;
  }

  /** With the rules `greedy` under `@greedy`. Nothing if the budget runs out. */
  accepts({ start, terminals }: Sentence, greedy: ReadonlySet<string>): boolean | undefined {
    const columns: Column[] = [];
    let kernel: Progress[] = [{ items: [{ symbol: start }], index: 0, origin: 0 }];
    let reached: Progress[] | undefined = [];
    for (const lookahead of [...terminals, EOF]) {
      reached = this.#addColumn(columns, kernel, lookahead, greedy);
      if (!reached) return undefined;
      kernel = (columns[columns.length - 1].get(lookahead) ?? []).map(advanced);
    }
    return reached.some(({ production, index }) => !production && index === 1);
  }

  /** Predicts and completes, and gives all that is under way at this position. */
  #addColumn(
    columns: Column[],
    kernel: Progress[],
    lookahead: number,
    greedy: ReadonlySet<string>,
  ): Progress[] | undefined {
    const position = columns.length;
    const column: Column = new Map();
    columns.push(column);
    const reached = [...kernel];
    const empty = new Set<number>();
    const completed = new Set<string>();
    const seen = new Map<Progress["items"], Set<number>>();
    const add = (progress: Progress): void => {
      const { items, index, origin } = progress;
      const key = origin * (items.length + 1) + index;
      const keys = seen.get(items) ?? new Set();
      if (!keys.has(key)) reached.push(progress);
      seen.set(items, keys.add(key));
    };
    for (const progress of reached) {
      if (!this.#budget.spend(1)) return undefined;
      const { production, items, index, origin } = progress;
      if (index < items.length) {
        const { symbol } = items[index];
        const called = column.has(symbol) ? undefined : this.#numbered.productionOf(symbol);
        for (const body of called ? this.#viableAlternatives(called, lookahead) : []) {
          add({ production: called, items: body, index: 0, origin: position });
        }
        append(column, symbol, progress);
        if (empty.has(symbol) || (symbol === EOF && lookahead === EOF)) add(advanced(progress));
      } else if (production && !completed.has(`${production.symbol} ${origin}`)) {
        if (origin === position) {
          if (this.#mustGoOn(production, lookahead, greedy)) continue;
          empty.add(production.symbol);
        }
        completed.add(`${production.symbol} ${origin}`);
        const callers = columns[origin].get(production.symbol) ?? [];
        this.#budget.spend(callers.length);
        for (const caller of callers) add(advanced(caller));
      }
    }
    return reached;
  }

  #mustGoOn(
    { symbol, owner }: Production,
    lookahead: number,
    greedy: ReadonlySet<string>,
  ): boolean {
    return greedy.has(owner.name) && has(this.#sets.first[symbol], lookahead);
  }

  #viableAlternatives({ symbol, alternatives }: Production, lookahead: number): Item[][] {
    const key = `${symbol} ${lookahead}`;
    let viable = this.#viable.get(key);
    if (!viable) {
      const { nullable, first } = this.#sets;
      const canBegin = (item: Item): boolean => has(first[item.symbol], lookahead);
      this.#budget.spend(alternatives.length);
      viable = alternatives.filter(
        (items) => areNullable(items, this.#sets) || leadingItems(items, nullable).some(canBegin),
      );
      this.#viable.set(key, viable);
    }
    return viable;
  }
}
