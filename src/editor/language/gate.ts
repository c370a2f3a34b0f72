import {
  type Expectation,
  type Lexeme,
  type Shortage,
  type SourceState,
  shortage,
  type TokenSource,
} from "../../runtime/scan/tokens.js";

/**
 * Pauses a parse that has much text in hand. A comment that is never closed, or a choice that stays
 * open, needs all the text behind it. But the parser need not then take all its tokens at once.
 */
export class Gate implements TokenSource {
  /** Whether it has held back a token since it was last moved. */
  hasPaused = false;
  readonly #inner: TokenSource;
  /** No token is read from the one offset on, and none is parsed from the other. */
  #readingEnd = 0;
  #parsingEnd = 0;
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
    this.#readingEnd = asked + Math.max(step, (asked - parsedEnd) >> 2);
    this.#parsingEnd = parsedEnd + step;
    this.hasPaused = false;
  }

  read(after: Lexeme, expectation: Expectation): Lexeme | Shortage {
    this.#furthestAsked = Math.max(this.#furthestAsked, after.end);
    return after.end < this.#readingEnd ? this.#inner.read(after, expectation) : this.#pause(after);
  }

  pauseBehind(last: Lexeme): Shortage | undefined {
    return last.end < this.#parsingEnd ? undefined : this.#pause(last);
  }

  #pause({ end }: Lexeme): Shortage {
    this.hasPaused = true;
    return shortage(end, end);
  }

  plainEnd(offset: number, after?: Lexeme): number {
    return Math.min(this.#readingEnd, this.#inner.plainEnd(offset, after));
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
