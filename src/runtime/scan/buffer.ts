import { type Expectation, Lexeme, type Shortage, type TokenSource } from "./tokens.js";

/**
 * The place in the input, and the lexemes that have been read beyond it. They are linked forwards,
 * so any number of readers can look ahead, and what all have passed is garbage.
 */
export class TokenBuffer {
  source: TokenSource;
  /** The next token is the one after this. */
  last = new Lexeme(0);

  constructor(source: TokenSource) {
    this.source = source;
  }

  /** The lexeme behind `previous`. It is scanned only once, unless it depends on `expectation`. */
  peek(expectation: Expectation, previous = this.last): Lexeme | Shortage {
    if (previous.next) return previous.next;
    const lexeme = this.source.read(previous, expectation);
    if (this.source.ignoresExpectation && !("isShortage" in lexeme)) previous.next = lexeme;
    return lexeme;
  }

  /** Goes on behind the next lexeme. An old link would keep all later ones from a quick collection. */
  take(lexeme: Lexeme): void {
    this.last.next = undefined;
    this.last = lexeme;
  }

  /** Goes on at `offset`, behind text that was read without the buffer. */
  skipTo(offset: number): void {
    const { end, layout } = this.last;
    if (offset > end) this.last = new Lexeme(offset);
    this.last.layout = layout;
  }
}
