import type { Item, Numbered } from "../../analysis/numbering.js";
import { lookaheadsOf, type Sets } from "../../analysis/sets.js";
import { has, type TerminalSet } from "../../analysis/terminal-set.js";
import { append } from "../../grammar/graph.js";
import { EOF } from "../../runtime/format.js";
import type { Budget } from "../budget.js";

/** A place in an alternative. */
interface Dot {
  readonly id: number;
  readonly rule: number;
  /** Both are missing at the alternative's end. */
  readonly symbol?: number;
  readonly next?: Dot;
}

/** An alternative under way, which began before the token `origin`. */
interface Progress {
  readonly dot: Dot;
  readonly origin: number;
}

/** What holds before one token. */
interface Column {
  /** By symbol, what goes on after it. */
  readonly waiting: Map<number, Progress[]>;
  isAccepted: boolean;
}

interface Row {
  /** The alternatives that begin with a terminal, by that terminal. */
  readonly direct: Map<number, Dot[]>;
  readonly others: { dot: Dot; lookaheads: TerminalSet }[];
  /** The answers so far. */
  readonly byLookahead: Map<number, Dot[]>;
}

/** The rule that stands above the start symbol. */
const ROOT = -1;

/**
 * Earley's algorithm, for a grammar with any conflicts and recursion. It follows every alternative
 * that the parser's table would hold for the next token, so `@greedy` commits as it does there.
 */
export class Recogniser {
  readonly #numbered: Numbered;
  readonly #sets: Sets;
  readonly #rows = new Map<number, Row>();
  #dotCount = 0;

  constructor(numbered: Numbered, sets: Sets) {
    this.#numbered = numbered;
    this.#sets = sets;
  }

  /** Each token lists the terminals that match it, best first. The first that fits is taken. */
  accepts(start: number, tokens: readonly (readonly number[])[], budget: Budget): boolean {
    const columns: Column[] = [];
    let scanned: Progress[] | undefined = [
      { dot: this.#dots(ROOT, [{ symbol: start }]), origin: 0 },
    ];
    for (const candidates of tokens) {
      scanned = this.#scan(scanned, candidates, columns, budget);
      if (!scanned) return false;
    }
    return this.#close(scanned, EOF, columns, budget).isAccepted;
  }

  #scan(
    seeds: readonly Progress[],
    candidates: readonly number[],
    columns: Column[],
    budget: Budget,
  ): Progress[] | undefined {
    for (const terminal of candidates) {
      const column = this.#close(seeds, terminal, columns, budget);
      const scanned = column.waiting.get(terminal);
      if (!scanned) continue;
      columns.push(column);
      return scanned;
    }
    return undefined;
  }

  /** Predicts and completes until nothing is new. */
  #close(
    seeds: readonly Progress[],
    lookahead: number,
    columns: readonly Column[],
    budget: Budget,
  ): Column {
    const here = columns.length;
    const column: Column = { waiting: new Map(), isAccepted: false };
    const matchedNothing = new Set<number>();
    const seen = new Set<number>();
    const agenda = [...seeds];
    for (let progress = agenda.pop(); progress; progress = agenda.pop()) {
      budget.spend(1);
      const { dot, origin } = progress;
      const key = dot.id * (here + 1) + origin;
      if (seen.has(key)) continue;
      seen.add(key);
      if (dot.symbol !== undefined) {
        const after = { dot: dot.next as Dot, origin };
        if (!column.waiting.has(dot.symbol)) {
          for (const first of this.#predict(dot.symbol, lookahead, budget)) {
            agenda.push({ dot: first, origin: here });
          }
        }
        append(column.waiting, dot.symbol, after);
        if (matchedNothing.has(dot.symbol)) agenda.push(after);
      } else if (dot.rule === ROOT) {
        column.isAccepted = true;
      } else {
        if (origin === here) matchedNothing.add(dot.rule);
        const callers = (columns[origin] ?? column).waiting.get(dot.rule) ?? [];
        for (const caller of callers) agenda.push(caller);
      }
    }
    return column;
  }

  #predict(symbol: number, lookahead: number, budget: Budget): readonly Dot[] {
    const row = this.#rowOf(symbol);
    if (!row) return [];
    let dots = row.byLookahead.get(lookahead);
    if (!dots) {
      budget.spend(row.others.length);
      const others = row.others.filter(({ lookaheads }) => has(lookaheads, lookahead));
      dots = [...(row.direct.get(lookahead) ?? []), ...others.map(({ dot }) => dot)];
      row.byLookahead.set(lookahead, dots);
    }
    return dots;
  }

  #rowOf(symbol: number): Row | undefined {
    const production = this.#numbered.productionOf(symbol);
    if (!production || this.#rows.has(symbol)) return this.#rows.get(symbol);
    const row: Row = { direct: new Map(), others: [], byLookahead: new Map() };
    const lookaheads = lookaheadsOf(production, this.#numbered, this.#sets);
    for (const [index, items] of production.alternatives.entries()) {
      const dot = this.#dots(symbol, items);
      const isDirect = dot.symbol !== undefined && !this.#numbered.productionOf(dot.symbol);
      if (isDirect) append(row.direct, items[0].symbol, dot);
      else row.others.push({ dot, lookaheads: lookaheads[index] });
    }
    this.#rows.set(symbol, row);
    return row;
  }

  /** The first place of an alternative, which leads to the others. */
  #dots(rule: number, items: readonly Pick<Item, "symbol">[]): Dot {
    let dot: Dot = { id: this.#dotCount++, rule, symbol: undefined, next: undefined };
    for (const { symbol } of [...items].reverse()) {
      dot = { id: this.#dotCount++, rule, symbol, next: dot };
    }
    return dot;
  }
}
