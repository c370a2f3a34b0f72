import {
  type Expectation,
  type Lexeme,
  type Shortage,
  type SourceState,
  shortage,
  type TokenSource,
} from "../../runtime/scan/tokens.js";

/**
 * Pauses a parse that has much text in hand. The scanner needs all the text behind a comment that is
 * never closed, but the parser need not take all its tokens at once.
 */
export class Gate implements TokenSource {
  /** Whether it has held back a token since it was last moved. */
  hasPaused = false;
  readonly #inner: TokenSource;
  /** No token is read from here on. */
  #place = 0;
  #furthestAsked = 0;

  constructor(inner: TokenSource) {
    this.#inner = inner;
  }

  get ignoresExpectation(): boolean {
    return this.#inner.ignoresExpectation;
  }

  /** An open choice reads its tokens again from `parsedEnd`, so the step grows with those. */
  moveOn(step: number, parsedEnd: number): void {
    const asked = this.#furthestAsked;
    this.#place = asked + Math.max(step, (asked - parsedEnd) >> 2);
    this.hasPaused = false;
  }

  read(after: Lexeme, expectation: Expectation): Lexeme | Shortage {
    this.#furthestAsked = Math.max(this.#furthestAsked, after.end);
    if (after.end < this.#place) return this.#inner.read(after, expectation);
    this.hasPaused = true;
    return shortage(after.end, after.end);
  }

  plainEnd(offset: number, after?: Lexeme): number {
    return Math.min(this.#place, this.#inner.plainEnd(offset, after));
  }

  noteError(lexeme: Lexeme, expected: readonly number[]): void {
    this.#inner.noteError?.(lexeme, expected);
  }

  saveState(last: Lexeme): SourceState | undefined {
    return this.#inner.saveState?.(last);
  }

  restoreState(state: SourceState, last: Lexeme): void {
    this.#inner.restoreState?.(state, last);
  }
}
