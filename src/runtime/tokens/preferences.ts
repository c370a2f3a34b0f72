/** The part of the scanner that takes a terminal out of a tie where a preferred one can stand. */
import type { PreferenceTables } from "../format.js";
import type { ScanPart, ScanSetup } from "../scan/part.js";
import {
  canUse,
  type Expectation,
  type Lexeme,
  type Shortage,
  type TokenSource,
} from "../scan/tokens.js";

class PreferenceScanner implements TokenSource {
  readonly ignoresExpectation = false;
  readonly #inner: TokenSource;
  readonly #setup: ScanSetup;
  readonly #data: PreferenceTables;

  constructor(inner: TokenSource, setup: ScanSetup, data: PreferenceTables) {
    this.#inner = inner;
    this.#setup = setup;
    this.#data = data;
  }

  plainEnd(offset: number, after?: Lexeme): number {
    return this.#inner.plainEnd(offset, after);
  }

  read(after: Lexeme, expectation: Expectation): Lexeme | Shortage {
    const lexeme = this.#inner.read(after, expectation);
    if ("isShortage" in lexeme || lexeme.terminals.length < 2) return lexeme;
    const { terminals } = lexeme;
    const { tables } = this.#setup.automaton;
    const { losers, winners } = this.#data;
    const usable = terminals.filter((terminal) => canUse(tables, terminal, expectation));
    const loses = (terminal: number): boolean =>
      winners[losers.indexOf(terminal)]?.some((winner) => usable.includes(winner));
    if (usable.some(loses)) lexeme.terminals = terminals.filter((terminal) => !loses(terminal));
    return lexeme;
  }
}

const part: ScanPart<PreferenceTables> = {
  name: "preferenceScanner",
  open: (inner, setup, data) => new PreferenceScanner(inner, setup, data),
};

/** For `@prefer`. A table module imports it; programs do not use it themselves. */
export const preferenceScanner: object = part;
