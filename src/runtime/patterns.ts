import moo from "moo";
import type { Automaton } from "./automaton.js";

/** The parts of a moo lexer that let it start at any offset, and fail without a token. */
export interface SeekableLexer extends moo.Lexer {
  index: number;
  startState: string;
  re: RegExp;
  fast: unknown[];
  clone(): SeekableLexer;
}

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
 * The terminals given as a `RegExp`, first registered first. moo matches them in one pass, up to
 * the first that it cannot take; from there on, each runs as the sticky `RegExp` that it is.
 */
export class Patterns {
  /** Where the last match ended. */
  end = 0;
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
    const suited = [...this.#patterns];
    const firstUnsuited = suited.findIndex((pattern) => !suitsMoo(pattern));
    this.#unsuited = firstUnsuited < 0 ? [] : suited.splice(firstUnsuited);
    const rules = suited.map(({ terminal, sticky: { source } }) => [
      `t${terminal}`,
      { match: new RegExp(source), lineBreaks: true },
    ]);
    this.#lexer = moo.compile(Object.fromEntries(rules)) as SeekableLexer;
  }

  has(terminal: number): boolean {
    return this.#patterns.some((pattern) => pattern.terminal === terminal);
  }

  /** The first terminal that matches at `from` and `competes`, or 0. */
  first(text: string, from: number, competes?: (terminal: number) => boolean): number {
    let untried = this.#patterns;
    if (!competes) {
      // moo's own `next` would turn a miss into a token that holds the rest of the input.
      const { re } = this.#lexer;
      re.lastIndex = from;
      const groups = re.exec(text);
      if (!groups) {
        untried = this.#unsuited;
      } else if (groups[0]) {
        let group = 1;
        while (groups[group] === undefined) group++;
        this.end = re.lastIndex;
        return untried[group - 1].terminal;
      }
    }
    for (const { terminal, sticky } of untried) {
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

function matchEnd(sticky: RegExp, text: string, from: number): number {
  sticky.lastIndex = from;
  return sticky.test(text) ? sticky.lastIndex : from;
}
