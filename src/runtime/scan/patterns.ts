import moo from "moo";
import { type Automaton, SKIP } from "./automaton.js";

/** The parts of a moo lexer that let it start at any offset, and fail without a token. */
export interface SeekableLexer extends moo.Lexer {
  index: number;
  startState: string;
  re: RegExp;
  fast: unknown[];
  clone(): SeekableLexer;
}

/** Of the automaton's terminals that begin with a character, how many no pattern overrides. */
const NONE_KEPT = 1;
const ONLY_KEPT = 2;
const MIXED = 3;

interface Pattern {
  terminal: number;
  sticky: RegExp;
}

/** moo refuses or silently changes flags, capture groups, anchors and empty matches. */
function suitsMoo({ sticky: { source, flags } }: Pattern): boolean {
  return (
    flags === "y" &&
    !/(^|[^[])\^|\$/.test(source) &&
    new RegExp(`|${source}`).exec("")?.length === 1 &&
    !new RegExp(source).test("")
  );
}

/**
 * The terminals given as a `RegExp`, first registered first. moo joins them into one pattern, which
 * rules them all out in one pass. Where that matches, or moo cannot take one, each is asked in turn
 * as the sticky `RegExp` that it is: unlike a moo token, that allocates nothing.
 */
export class Patterns {
  /** Where the last match ended. */
  end = 0;
  /** After `decide`: what the automaton's verdict column would hold. */
  verdict = 0;
  /** By ASCII character, which terminals of the automaton can begin with it; 0 until known. */
  readonly #openings = new Uint8Array(128);
  readonly #automaton: Automaton;
  readonly #patterns: Pattern[];
  readonly #unsuited: Pattern[];
  readonly #lexer: SeekableLexer;
  readonly #remaining = new Map<number, number[] | null>();

  constructor(automaton: Automaton, patterns: ReadonlyMap<number, RegExp>) {
    this.#automaton = automaton;
    this.#patterns = [...patterns].map(([terminal, { source, flags }]) => ({
      terminal,
      sticky: new RegExp(source, `${flags.replace(/[dgy]/g, "")}y`),
    }));
    const suited = this.#patterns.filter(suitsMoo);
    this.#unsuited = this.#patterns.filter((pattern) => !suited.includes(pattern));
    const rules = suited.map(({ terminal, sticky: { source } }) => [
      `t${terminal}`,
      { match: new RegExp(source), lineBreaks: true },
    ]);
    this.#lexer = moo.compile(Object.fromEntries(rules)) as SeekableLexer;
  }

  has(terminal: number): boolean {
    return this.#patterns.some((pattern) => pattern.terminal === terminal);
  }

  /** Whether the automaton alone could be wrong here. If so, sets `verdict` and `end`. */
  decide(text: string, from: number, code: number): boolean {
    const opening = code < 128 ? this.#openings[code] || this.#openingOf(code) : MIXED;
    this.verdict = 0;
    if (opening === ONLY_KEPT) return this.first(text, from) > 0;
    if (opening === NONE_KEPT) {
      // Here some pattern nearly always matches, so asking moo first would scan the token twice.
      const terminal = this.#firstOf(this.#patterns, text, from);
      this.verdict = terminal >= this.#automaton.tables.SCANNER.passOnly ? SKIP : terminal;
    }
    return true;
  }

  #openingOf(code: number): number {
    const automaton = this.#automaton;
    const row = automaton.move(automaton.start, code);
    const terminals = row ? [...automaton.accepted(row), ...automaton.ahead(row)] : [];
    const kept = terminals.filter((terminal) => !this.has(terminal)).length;
    this.#openings[code] = kept ? (kept < terminals.length ? MIXED : ONLY_KEPT) : NONE_KEPT;
    return this.#openings[code];
  }

  /** The first terminal that matches at `from` and `competes`, or 0. */
  first(text: string, from: number, competes?: (terminal: number) => boolean): number {
    // moo's own `next` would turn a miss into a token that holds the rest of the input.
    const untried = matchEnd(this.#lexer.re, text, from) < 0 ? this.#unsuited : this.#patterns;
    return this.#firstOf(untried, text, from, competes);
  }

  #firstOf(
    patterns: Pattern[],
    text: string,
    from: number,
    competes?: (terminal: number) => boolean,
  ): number {
    for (const { terminal, sticky } of patterns) {
      this.end = matchEnd(sticky, text, from);
      if (this.end > from && (!competes || competes(terminal))) return terminal;
    }
    return 0;
  }

  /** Every terminal that matches exactly from `from` to `end`. */
  all(text: string, from: number, end: number): number[] {
    return this.#patterns
      .filter(({ sticky }) => matchEnd(sticky, text, from) === end)
      .map(({ terminal }) => terminal);
  }

  /** What a state of the automaton accepts without the overridden terminals; null if it is dead. */
  remaining(row: number): number[] | null {
    let accepted = this.#remaining.get(row);
    if (accepted === undefined) {
      const isKept = (terminal: number): boolean => !this.has(terminal);
      accepted = this.#automaton.accepted(row).filter(isKept);
      if (!accepted.length && !this.#automaton.ahead(row).some(isKept)) accepted = null;
      this.#remaining.set(row, accepted);
    }
    return accepted;
  }
}

/** -1 for no match, and `Infinity` if the token overflows the engine's backtracking stack. */
function matchEnd(sticky: RegExp, text: string, from: number): number {
  sticky.lastIndex = from;
  try {
    return sticky.test(text) ? sticky.lastIndex : -1;
  } catch {
    return Infinity;
  }
}
