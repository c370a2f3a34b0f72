import { EOF, EPSILON, FORMAT_VERSION, readRelative, splitWords, type Tables } from "../format.js";

import { SetReader } from "./sets.js";

/** A choice with more alternatives gets an index by lookahead. */
const MOST_SEARCHED = 64;

/** Reads the rule tables by symbol number. */
export class Symbols {
  readonly tables: Tables;
  readonly terminalCount: number;
  readonly names: string[];
  /** For each symbol, the rule that the user wrote it in: itself, unless it is generated. */
  readonly owners: number[];
  readonly sets: SetReader;
  readonly #alternatives: number[][][] = [];
  readonly #selectors: Map<number, number>[] = [];
  #numbers: Map<string, number> | undefined;

  constructor(tables: Tables) {
    if (!(tables?.formatVersion >= 1 && tables.formatVersion <= FORMAT_VERSION)) {
      throw new TypeError(
        tables?.formatVersion === undefined
          ? "Expected the default export of a module made by `ebnf-ll1 build`."
          : `These tables have format version ${tables.formatVersion}, and this ebnf-ll1 reads up to version ${FORMAT_VERSION}. Upgrade ebnf-ll1, or rebuild them.`,
      );
    }
    this.tables = tables;
    this.sets = new SetReader(tables);
    this.terminalCount = tables.TERMINALS.length;
    // Plain loops here and below: this code runs once, before the engine has optimised anything.
    const names = (tables.TERMINALS as (string | number)[]).concat(tables.RULES);
    const owners: number[] = [];
    for (let symbol = 0, owner = 0; symbol < names.length; symbol++) {
      if (typeof names[symbol] === "string") owner = symbol;
      else names[symbol] = `_${names[owner]}_${names[symbol]}`;
      owners[symbol] = owner;
    }
    this.names = names as string[];
    this.owners = owners;
  }

  numberOf(name: string): number | undefined {
    if (!this.#numbers) {
      const { names } = this;
      this.#numbers = new Map();
      for (let symbol = 0; symbol < names.length; symbol++)
        this.#numbers.set(names[symbol], symbol);
    }
    return this.#numbers.get(name);
  }

  findStart(name: string | undefined): number {
    const { START } = this.tables;
    const symbol = name === undefined ? START[0] : this.names.indexOf(name);
    if (START.includes(symbol)) return symbol;
    const choices = START.map((start) => this.names[start]).join(", ");
    throw new Error(`${JSON.stringify(name)} is not a start rule (${choices}). Add it to @start.`);
  }

  isNullable(symbol: number): boolean {
    return symbol >= this.terminalCount && this.startsWith(symbol, EPSILON);
  }

  startsWith(symbol: number, terminal: number): boolean {
    const rule = symbol - this.terminalCount;
    return rule < 0 ? symbol === terminal : this.sets.has(this.tables.FIRST[rule], terminal);
  }

  alternatives(rule: number): number[][] {
    this.#alternatives[rule] ??= this.tables.BRANCH[rule - this.terminalCount]
      .split("|")
      .map((symbols) => splitWords(symbols).map((word) => readRelative(word, rule, 10)));
    return this.#alternatives[rule];
  }

  /** The terminals that a symbol can begin with. */
  first(symbol: number): number[] {
    if (symbol < this.terminalCount) return [symbol];
    const members = this.sets.members(this.tables.FIRST[symbol - this.terminalCount]);
    return members.filter((terminal) => terminal !== EPSILON);
  }

  /** The index of the alternative that `lookahead` selects, if any. */
  predict(rule: number, lookahead: number): number | undefined {
    const begins = lookahead !== EOF && this.startsWith(rule, lookahead);
    const follows =
      this.isNullable(rule) &&
      this.sets.has(this.tables.FOLLOW[rule - this.terminalCount], lookahead);
    if (!begins && !follows) return lookahead === EOF ? this.tables.ENDINGS?.[rule] : undefined;
    const alternatives = this.alternatives(rule);
    if (alternatives.length === 1) return 0;
    // Of several alternatives, each is one symbol or none.
    if (!begins) return alternatives.findIndex((body) => !body.length || this.isNullable(body[0]));
    if (alternatives.length > MOST_SEARCHED) return this.#selector(rule).get(lookahead);
    return alternatives.findIndex((body) => body.length > 0 && this.startsWith(body[0], lookahead));
  }

  #selector(rule: number): Map<number, number> {
    if (!this.#selectors[rule]) {
      const selector = new Map<number, number>();
      this.alternatives(rule).forEach((body, index) => {
        for (const terminal of body.length ? this.first(body[0]) : [])
          selector.set(terminal, index);
      });
      this.#selectors[rule] = selector;
    }
    return this.#selectors[rule];
  }
}
