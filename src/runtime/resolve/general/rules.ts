import {
  DECISION_COUNTED,
  DECISION_CYCLIC,
  DECISION_GREEDY,
  DECISION_LEFT_RECURSIVE,
  DECISION_ORDERED,
  EOF,
  NO_PASS_PART,
  type NoPassTables,
  splitWords,
} from "../../format.js";
import type { Decoded } from "../../parse/machine.js";
import type { Symbols } from "../../parse/symbols.js";
import type { ScanPart } from "../../scan/part.js";
import { Candidates } from "./candidates.js";
import { type Kind, Kinds, UNCACHED } from "./kinds.js";

/** The symbols that are left of an alternative. Equal lists are the same object. */
export interface Rest {
  readonly id: number;
  readonly symbol: number;
  /** The written rule that the symbol stands in. */
  readonly owner: number;
  readonly next: Rest;
  /** The symbol is a turn that could be empty, and must not be. */
  readonly mustConsume: boolean;
  /** Its rule is `@no-pass`. */
  readonly isTight: boolean;
}

/** The list with no symbols. Its `next` is never read. */
export const END = { id: 0, symbol: -1, owner: 0, mustConsume: false, isTight: false } as Rest;

/** What a rule can do at a kind of place. */
export interface Choice {
  /** The alternatives that the place allows, the preferred one first. */
  readonly alternatives: readonly number[];
  /** The tables alone cannot say what to do. */
  readonly isOpen: boolean;
}

interface Plan {
  readonly flags: string;
  readonly order: readonly number[];
}

/** Of an option or a repetition, the alternative that takes a turn. The other one is empty. */
export const TURN = 1;

/** The rules as a general parser needs them, with the decisions that the tables list. */
export class Rules {
  readonly symbols: Symbols;
  readonly kinds = new Kinds();
  /** Every list, by its id. */
  readonly lists: Rest[] = [END];
  readonly #tightRules: ReadonlySet<number>;
  readonly #emptyTerminals: readonly number[];
  readonly #plans = new Map<number, Plan>();
  /** The sequences of a turn of a counted repeat and its later turns. */
  readonly #countedTurns = new Set<number>();
  readonly #known = new Map<string, Rest>();
  readonly #bodies: Rest[][] = [];
  readonly #candidates: Candidates[] = [];
  readonly #beginsWithItself: boolean[] = [];
  /** By kind, then by rule. */
  readonly #choices: Map<number, Choice>[] = [];

  constructor({ symbols, automaton }: Decoded) {
    this.symbols = symbols;
    const noPass = symbols.tables.TOKENS?.find(
      ({ runtime }) => (runtime as ScanPart).name === NO_PASS_PART,
    );
    this.#tightRules = new Set((noPass?.data as NoPassTables | undefined)?.rules);
    this.#emptyTerminals = automaton.accepted(automaton.start);
    for (const row of symbols.tables.RESOLVE?.decisions ?? []) {
      const [rule, flags, order] = row.split(";");
      this.#plans.set(Number(rule), { flags, order: splitWords(order).map(Number) });
      if (flags.includes(DECISION_COUNTED)) {
        this.#countedTurns.add(symbols.alternatives(Number(rule))[TURN][0]);
      }
    }
  }

  list(symbol: number, owner: number, next: Rest, mustConsume = false): Rest {
    const key = `${symbol} ${owner} ${next.id} ${mustConsume}`;
    let list = this.#known.get(key);
    if (!list) {
      // The start rule stands in no other, and is followed by the end of the input twice.
      const isRoot = symbol === owner && next.symbol === EOF && next.next.symbol === EOF;
      const isTight = this.#tightRules.has(owner) && symbol !== EOF && !isRoot;
      list = { id: this.lists.length, symbol, owner, next, mustConsume, isTight };
      this.lists.push(list);
      this.#known.set(key, list);
    }
    return list;
  }

  body(rule: number, alternative: number): Rest {
    this.#bodies[rule] ??= [];
    let body = this.#bodies[rule][alternative];
    if (!body) {
      const { symbols } = this;
      const items = symbols.alternatives(rule)[alternative];
      const isOption = this.#cleanup(rule) === "opt" && !this.#has(rule, DECISION_COUNTED);
      const isTurn = this.#hasLaterTurns(rule) || (isOption && alternative === TURN);
      body = END;
      for (let index = items.length - 1; index >= 0; index--) {
        const mustConsume = isTurn && index === 0 && symbols.isNullable(items[0]);
        body = this.list(items[index], symbols.owners[rule], body, mustConsume);
      }
      this.#bodies[rule][alternative] = body;
    }
    return body;
  }

  /** If a turn of this option or repetition could be empty, the list that begins with that turn. */
  nullableTurn(rule: number): Rest | undefined {
    if (!this.#takesTurns(rule)) return undefined;
    const body = this.body(rule, TURN);
    const turn = this.#hasLaterTurns(body.symbol) ? this.body(body.symbol, 0) : body;
    return turn.mustConsume ? turn : undefined;
  }

  /** Whether the list begins with the end of the input, which recovery cannot give up. */
  endsInput({ symbol }: Rest): boolean {
    return symbol === EOF;
  }

  isTerminal(symbol: number): boolean {
    return symbol < this.symbols.terminalCount;
  }

  /** Of the terminals, only one that is a start symbol may match nothing. */
  mayBeEmpty(symbol: number): boolean {
    return this.symbols.isNullable(symbol) || this.#emptyTerminals.includes(symbol);
  }

  /** The alternative that a rule takes on this terminal, if `_eof` is what makes it empty there. */
  ending(rule: number, terminal: number | undefined): number | undefined {
    return terminal === EOF ? this.symbols.tables.ENDINGS?.[rule] : undefined;
  }

  /** Whether the rule can begin with itself. */
  isLeftRecursive(rule: number): boolean {
    return this.#has(rule, DECISION_LEFT_RECURSIVE);
  }

  /** The same for any rule, where the tables say it only of choices. Only recovery asks. */
  beginsWithItself(rule: number): boolean {
    this.#beginsWithItself[rule] ??= this.#leftCorners(rule).has(rule);
    return this.#beginsWithItself[rule];
  }

  /** Whether the rule can derive itself and nothing else. */
  isCyclic(rule: number): boolean {
    return this.#has(rule, DECISION_CYCLIC);
  }

  begins(symbol: number, terminal: number): boolean {
    return terminal === EOF ? symbol === EOF : this.symbols.startsWith(symbol, terminal);
  }

  choice(rule: number, kind: Kind): Choice {
    if (kind.id === UNCACHED) return this.#choose(rule, kind);
    this.#choices[kind.id] ??= new Map();
    let choice = this.#choices[kind.id].get(rule);
    if (!choice) {
      choice = this.#choose(rule, kind);
      this.#choices[kind.id].set(rule, choice);
    }
    return choice;
  }

  #choose(rule: number, { matches }: Kind): Choice {
    const { symbols } = this;
    const bodies = symbols.alternatives(rule);
    const terminals = matches.map(({ terminal }) => terminal);
    const ending = this.ending(rule, terminals[0]);
    if (ending !== undefined) return { alternatives: [ending], isOpen: false };
    const follows = (terminal: number): boolean =>
      symbols.isNullable(rule) &&
      symbols.sets.has(symbols.tables.FOLLOW[rule - symbols.terminalCount], terminal);
    const best = terminals.find((terminal) => this.begins(rule, terminal) || follows(terminal));
    if (best === undefined) return { alternatives: [], isOpen: false };
    if (bodies.length === 1) return { alternatives: [0], isOpen: this.isCyclic(rule) };

    const takesTurns = this.#takesTurns(rule);
    const isCommitted = this.#has(rule, DECISION_GREEDY) && this.begins(rule, best);
    // Of several alternatives, each is one symbol or none.
    const takes = (alternative: number, terminal: number): boolean => {
      const [symbol] = bodies[alternative];
      if (symbol !== undefined && this.begins(symbol, terminal)) return true;
      const mayBeEmpty = symbol === undefined || (!takesTurns && symbols.isNullable(symbol));
      return mayBeEmpty && !isCommitted && follows(terminal);
    };
    const ranked = this.#candidatesOf(rule)
      .at(terminals)
      .map((index) => ({ index, rank: terminals.findIndex((terminal) => takes(index, terminal)) }))
      .filter(({ rank }) => rank >= 0);
    if (!this.#has(rule, DECISION_ORDERED)) ranked.sort((a, b) => a.rank - b.rank);
    const alternatives = ranked.map(({ index }) => index);
    const needsChart = alternatives[0] === TURN && this.nullableTurn(rule) !== undefined;
    return { alternatives, isOpen: alternatives.length > 1 || needsChart || this.isCyclic(rule) };
  }

  #candidatesOf(rule: number): Candidates {
    if (!this.#candidates[rule]) {
      const listed = this.#plans.get(rule)?.order ?? [];
      const turn = this.#takesTurns(rule) ? [TURN] : [];
      const order = new Set([...listed, ...turn, ...this.symbols.alternatives(rule).keys()]);
      this.#candidates[rule] = new Candidates(this.symbols, rule, [...order]);
    }
    return this.#candidates[rule];
  }

  /** The rules that a rule can begin with, at any depth. */
  #leftCorners(rule: number): Set<number> {
    const corners = new Set<number>();
    const open = (outer: number): void => {
      for (const index of this.symbols.alternatives(outer).keys()) {
        for (let rest = this.body(outer, index); rest !== END; rest = rest.next) {
          if (!this.isTerminal(rest.symbol)) corners.add(rest.symbol);
          if (rest.mustConsume || !this.symbols.isNullable(rest.symbol)) break;
        }
      }
    };
    open(rule);
    for (const corner of corners) open(corner);
    return corners;
  }

  /** Whether the rule is one turn of a repetition, followed by the others. */
  #hasLaterTurns(rule: number): boolean {
    return this.#cleanup(rule) === "merge" || this.#countedTurns.has(rule);
  }

  #takesTurns(rule: number): boolean {
    const cleanup = this.#cleanup(rule);
    if (cleanup !== "opt" && cleanup !== "star") return false;
    const bodies = this.symbols.alternatives(rule);
    return bodies.length === 2 && bodies[0].length === 0;
  }

  #cleanup(symbol: number): string | undefined {
    return this.symbols.tables.CLEANUP[symbol - this.symbols.terminalCount];
  }

  #has(rule: number, flag: string): boolean {
    return this.#plans.get(rule)?.flags.includes(flag) ?? false;
  }
}
