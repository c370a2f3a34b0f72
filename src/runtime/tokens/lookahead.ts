/** The part of the scanner for tokens that depend on the text behind them. */
import { type LookaheadTables, readNumbers, VETO_AT_END, VETO_NOW } from "../format.js";
import { Automaton } from "../scan/automaton.js";
import type { ScanPart, ScanSetup } from "../scan/part.js";
import { Scanner } from "../scan/scanner.js";
import {
  type Expectation,
  type Lexeme,
  type Shortage,
  shortage,
  type TokenSource,
} from "../scan/tokens.js";

/** How far a veto may go over old ground before it notices: 2^6 characters. */
const CHECKPOINT_BITS = 6;

interface Conditions {
  readonly vetoes: Automaton;
  /** By row of the scanner and by terminal, the row at which its veto starts. */
  readonly byRow: Map<number, Map<number, number>>;
}

const decoded = /* @__PURE__ */ new WeakMap<LookaheadTables, Conditions>();

function decode(data: LookaheadTables, { tables, start: width }: Automaton): Conditions {
  const vetoes = new Automaton({ ...tables, SCANNER: { ...tables.SCANNER, ...data } });
  const byRow: Conditions["byRow"] = new Map();
  for (const condition of data.conditions) {
    const [state, ...pairs] = readNumbers(condition);
    const starts = new Map<number, number>();
    for (let index = 0; index < pairs.length; index += 2) {
      starts.set(pairs[index], pairs[index + 1] * vetoes.start);
    }
    byRow.set(state * width, starts);
  }
  return { vetoes, byRow };
}

class LookaheadScanner implements TokenSource {
  readonly ignoresExpectation: boolean;
  readonly #setup: ScanSetup;
  readonly #conditions: Conditions;
  readonly #scanner: Scanner;
  /** The end of the last match whose veto ran out of text. It counts as a match meanwhile. */
  #undecidedEnd = 0;
  /** What vetoes that passed a checkpoint came to. Without this, each of many could read far. */
  readonly #verdicts = new Map<string, boolean>();
  #lastCheckpoint = 0;

  constructor(setup: ScanSetup, conditions: Conditions) {
    this.#setup = setup;
    this.#conditions = conditions;
    this.#scanner = new Scanner(setup, (accepted, row, offset) => {
      const starts = conditions.byRow.get(row);
      if (!starts) return accepted;
      const ending = accepted.filter((terminal) => !this.#isVetoed(starts.get(terminal), offset));
      return ending.length === accepted.length ? accepted : ending;
    });
    this.ignoresExpectation = this.#scanner.ignoresExpectation;
  }

  plainEnd(offset: number): number {
    return this.#scanner.plainEnd(offset);
  }

  read(after: Lexeme, expectation: Expectation): Lexeme | Shortage {
    const { window, limits } = this.#setup;
    const start = after.end;
    if (start > this.#lastCheckpoint && this.#verdicts.size) this.#verdicts.clear();
    this.#undecidedEnd = 0;
    const lexeme = this.#scanner.read(after, expectation);
    const isSettled =
      "isShortage" in lexeme || !this.#undecidedEnd || lexeme.end > this.#undecidedEnd;
    if (isSettled) return lexeme;
    if (window.end - start > limits.maxTokenLength) {
      return Object.assign(lexeme, { isTooLong: true, terminals: [] });
    }
    // Doubling keeps the retries on a long veto linear in all.
    const read = window.end - this.#undecidedEnd;
    return shortage(start, window.end + (read > limits.lookahead ? read : 1));
  }

  #isVetoed(startRow: number | undefined, end: number): boolean {
    if (startRow === undefined) return false;
    const trail: string[] = [];
    const verdict = this.#runVeto(startRow, end, trail);
    if (verdict === undefined) this.#undecidedEnd = end;
    else for (const checkpoint of trail) this.#verdicts.set(checkpoint, verdict);
    return verdict === true;
  }

  /** Nothing if the answer depends on text that has not arrived. */
  #runVeto(startRow: number, from: number, trail: string[]): boolean | undefined {
    const { text, base, end, isFinal } = this.#setup.window;
    const { vetoes } = this.#conditions;
    for (let row = startRow, offset = from; row; ) {
      const [mark] = vetoes.accepted(row);
      if (mark === VETO_NOW) return true;
      if (offset === end) return isFinal ? mark === VETO_AT_END : undefined;
      const code = text.codePointAt(offset - base) as number;
      const block = offset >> CHECKPOINT_BITS;
      row = vetoes.move(row, code);
      offset += code > 0xffff ? 2 : 1;
      if (offset >> CHECKPOINT_BITS === block) continue;
      const checkpoint = `${offset} ${row}`;
      const known = this.#verdicts.get(checkpoint);
      if (known !== undefined) return known;
      trail.push(checkpoint);
      this.#lastCheckpoint = Math.max(this.#lastCheckpoint, offset);
    }
    return false;
  }
}

const part: ScanPart<LookaheadTables> = {
  name: "lookaheadScanner",
  open(_plain, setup, data) {
    const conditions = decoded.get(data) ?? decode(data, setup.automaton);
    decoded.set(data, conditions);
    return new LookaheadScanner(setup, conditions);
  },
};

/** For `!x`, `&x` and `@reserve`. A table module imports it; programs do not use it themselves. */
export const lookaheadScanner: object = part;
