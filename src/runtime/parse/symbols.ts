import {
  EOF,
  EPSILON,
  FORMAT_VERSION,
  readRelative,
  setHas,
  splitWords,
  type Tables,
} from "../format.js";

/** Reads the rule tables by symbol number. */
export class Symbols {
  readonly tables: Tables;
  readonly terminalCount: number;
  readonly names: string[];
  /** For each symbol, the rule that the user wrote it in: itself, unless it is generated. */
  readonly owners: number[];

  readonly #alternatives: number[][][] = [];

  constructor(tables: Tables) {
    if (tables?.formatVersion !== FORMAT_VERSION) {
      throw new TypeError(
        tables?.formatVersion === undefined
          ? "Expected the default export of a module made by `ebnf-ll1 build`."
          : `These tables have format version ${tables.formatVersion}, and this ebnf-ll1 reads version ${FORMAT_VERSION}. Upgrade ebnf-ll1, or rebuild them.`,
      );
    }
    this.tables = tables;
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
    return rule < 0 ? symbol === terminal : setHas(this.tables.FIRST[rule], terminal);
  }

  alternatives(rule: number): number[][] {
    this.#alternatives[rule] ??= this.tables.BRANCH[rule - this.terminalCount]
      .split("|")
      .map((symbols) => splitWords(symbols).map((word) => readRelative(word, rule, 10)));
    return this.#alternatives[rule];
  }

  /** The index of the alternative that `lookahead` selects, if any. */
  predict(rule: number, lookahead: number): number | undefined {
    const begins = lookahead !== EOF && this.startsWith(rule, lookahead);
    const follows =
      this.isNullable(rule) && setHas(this.tables.FOLLOW[rule - this.terminalCount], lookahead);
    if (!begins && !follows) return undefined;
    const alternatives = this.alternatives(rule);
    if (alternatives.length === 1) return 0;
    // Of several alternatives, each is one symbol or none.
    if (!begins) return alternatives.findIndex((body) => !body.length || this.isNullable(body[0]));
    return alternatives.findIndex((body) => body.length > 0 && this.startsWith(body[0], lookahead));
  }
}
