import { readNumbers, readRelative, SCANNER_RADIX, splitWords, type Tables } from "../format.js";

/** Column 0 of a row holds its verdict: its best terminal, or one of these. */
export const SKIP = -1;
export const ASK_SCANNER = 0;
/** High surrogates lead through this column to a row with no verdict, and so to the full scanner. */
export const SURROGATE_COLUMN = 1;
/** No state has a move in this column. */
export const DEAD_COLUMN = 2;
/** Each state moves to itself in this column, which is for the second half of a surrogate pair. */
export const STAY_COLUMN = 3;
const FIRST_CLASS_COLUMN = 4;
export const ASCII_SIZE = 128;
const BMP_SIZE = 0x10000;

/**
 * The scanner automaton as a flat table. A state is known by its row's offset, and 0 is the dead
 * state. A row stays all zeros until `accepted` first decodes it, which keeps start-up short.
 *
 * Just before its offset a row has its moves again, by ASCII code. That saves the hot loop a lookup.
 */
export class Automaton {
  readonly tables: Tables;
  readonly rows: Int32Array;
  /** The column of each UTF-16 code unit. */
  readonly columns = new Uint16Array(BMP_SIZE);
  readonly start: number;
  readonly #width: number;
  readonly #runEnds: number[] = [];
  readonly #runColumns: number[] = [];
  /** By column. */
  readonly #asciiCodes: number[][] = [];
  readonly #accepted: (number[] | undefined)[];
  readonly #ahead: (number[] | undefined)[];

  constructor(tables: Tables) {
    const { classes, states } = tables.SCANNER;
    const runs = readNumbers(classes);
    let columnCount = 0;
    for (let index = 0, from = 0; index < runs.length; index += 2) {
      const column = runs[index + 1] + FIRST_CLASS_COLUMN;
      this.columns.fill(column, from, from + runs[index]);
      from += runs[index];
      this.#runEnds.push(from);
      this.#runColumns.push(column);
      columnCount = Math.max(columnCount, column + 1);
    }
    this.columns.fill(SURROGATE_COLUMN, 0xd800, 0xdc00);
    for (let code = 0; code < ASCII_SIZE; code++) {
      this.#asciiCodes[this.columns[code]] ??= [];
      this.#asciiCodes[this.columns[code]].push(code);
    }
    const width = columnCount + ASCII_SIZE;
    this.tables = tables;
    this.#width = width;
    this.start = width;
    this.rows = new Int32Array((states.length + 2) * width);
    this.#accepted = new Array(states.length + 1).fill(undefined);
    this.#ahead = this.#accepted.slice();
    this.accepted(this.start);
    // No token is empty, even where a start terminal may be.
    this.rows[this.start] = ASK_SCANNER;
    // A `RegExp` terminal may have taken the first half of a pair.
    this.rows[this.start + STAY_COLUMN] = 0;
  }

  /** The terminals that end in this state, best first. */
  accepted(row: number): number[] {
    return this.#accepted[(row / this.#width) | 0] ?? this.#decode(row);
  }

  /** The state after a code point. `row` must have been decoded. */
  move(row: number, code: number): number {
    const column = code < BMP_SIZE ? this.columns[code] : SURROGATE_COLUMN;
    return this.rows[row + (column === SURROGATE_COLUMN ? this.columnOf(code) : column)];
  }

  /** A binary search, as `\p{L}` alone has hundreds of runs beyond `columns`. */
  columnOf(code: number): number {
    let run = 0;
    for (let last = this.#runEnds.length - 1; run < last; ) {
      const middle = (run + last) >> 1;
      if (this.#runEnds[middle] > code) last = middle;
      else run = middle + 1;
    }
    return this.#runColumns[run];
  }

  /** The state after `text`, or 0. */
  follow(from: number, text: string): number {
    let row = from;
    for (const character of text) {
      row = this.move(row, character.codePointAt(0) as number);
      if (!row) break;
      this.accepted(row);
    }
    return row;
  }

  canContinue(row: number): boolean {
    return this.#targets(row).some(Boolean);
  }

  /** The terminals that one or more further characters can complete, best first. */
  ahead(row: number): number[] {
    const state = row / this.#width;
    if (!this.#ahead[state]) {
      const seen = new Set(this.#targets(row));
      const terminals = new Set<number>();
      for (const next of seen) {
        if (!next) continue;
        for (const terminal of this.accepted(next)) terminals.add(terminal);
        for (const target of this.#targets(next)) seen.add(target);
      }
      this.#ahead[state] = [...terminals].sort((a, b) => a - b);
    }
    return this.#ahead[state];
  }

  #targets(row: number): Int32Array {
    return this.rows.subarray(row + FIRST_CLASS_COLUMN, row + this.#width - ASCII_SIZE);
  }

  #decode(row: number): number[] {
    const { rows } = this;
    const width = this.#width;
    const { states, passOnly } = this.tables.SCANNER;
    const state = row / width;
    const [terminals, base, moves, asks] = states[state - 1].split(";");
    const baseRow = Number.parseInt(base, SCANNER_RADIX) * width;
    if (baseRow) {
      this.accepted(baseRow);
      rows.copyWithin(row - ASCII_SIZE, baseRow - ASCII_SIZE, baseRow + width - ASCII_SIZE);
    }
    const words = splitWords(moves);
    for (let index = 0; index < words.length; index += 2) {
      const column = Number.parseInt(words[index], SCANNER_RADIX) + FIRST_CLASS_COLUMN;
      const target = readRelative(words[index + 1], state, SCANNER_RADIX) * width;
      rows[row + column] = target;
      const codes = this.#asciiCodes[column] ?? [];
      for (let at = 0; at < codes.length; at++) rows[row - ASCII_SIZE + codes[at]] = target;
    }
    const accepted = readNumbers(terminals);
    const [best = ASK_SCANNER] = asks ? [] : accepted;
    rows[row] = best >= passOnly ? SKIP : best;
    rows[row + SURROGATE_COLUMN] = rows.length - width;
    rows[row + STAY_COLUMN] = row;
    this.#accepted[state] = accepted;
    return accepted;
  }
}
