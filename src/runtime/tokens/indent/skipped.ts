import type { Automaton } from "../../scan/automaton.js";
import type { ScanSetup } from "../../scan/part.js";
import { type Lexeme, type Shortage, skippedTerminal } from "../../scan/tokens.js";
import type { Lines } from "./lines.js";

/** Any text of a comment. A continuation such as `\` takes none before its break. */
const LETTER = "x";

/**
 * Makes `@pass` mean the same whether or not it matches line breaks. A break in white space, or at
 * the end of a line comment, ends a line. One in a block comment or a continuation does not.
 */
export class SkippedText {
  readonly #setup: ScanSetup;
  readonly #automaton: Automaton;
  readonly #lines: Lines;

  constructor(setup: ScanSetup, lines: Lines) {
    this.#setup = setup;
    this.#automaton = setup.automaton;
    this.#lines = lines;
  }

  /**
   * Where `@pass` wants a line feed, the end of the input or another kind of break will do. Makes
   * such a lexeme the skipped text that it would have been.
   */
  mend(lexeme: Lexeme): Shortage | undefined {
    const { stop, stopRow } = lexeme;
    const isAtEnd = stop === this.#setup.window.end;
    if (!stopRow || !(isAtEnd || this.#lines.isBreak(stop))) return undefined;
    const terminal = this.#skippedAt(this.#automaton.follow(stopRow, "\n"));
    if (terminal === undefined) return undefined;
    const isComment = this.#endsLine(stopRow);
    if (isAtEnd && !isComment) return undefined;
    const end = isComment ? stop : this.#lines.breakEnd(stop);
    if (typeof end !== "number") return end;
    Object.assign(lexeme, { end, stop: end, terminals: [terminal] });
    return undefined;
  }

  /**
   * Ends a skipped lexeme before the first break in it that ends a line. With `takesLast` it is the
   * last such break, so that a run of comment lines is not scanned again for each of them.
   */
  cut(lexeme: Lexeme, takesLast: boolean): Shortage | undefined {
    const lines = this.#lines;
    const { window, patterns } = this.#setup;
    const { start, end } = lexeme;
    if (lines.nextBreak(start) >= end) return undefined;
    const terminal = skippedTerminal(lexeme, this.#automaton.tables) as number;
    const isPattern = patterns?.has(terminal);
    // A nested comment, which the automaton only opens, is a block comment.
    if (!isPattern && !lexeme.stopRow) return undefined;
    let row = isPattern ? 0 : this.#automaton.start;
    let followed = start;
    let lineEnd: number | undefined;
    let next = start;
    for (let at = lines.nextBreak(start); at < end; at = lines.nextBreak(next)) {
      const breakEnd = lines.breakEnd(at);
      if (typeof breakEnd !== "number") return breakEnd;
      row &&= this.#automaton.follow(row, window.slice(followed, at));
      followed = at;
      const isFirst = next === start;
      next = breakEnd;
      const endsLine = row
        ? this.#endsLine(row)
        : isFirst && this.#seemsToEndLine(lexeme, at, next);
      if (!endsLine) continue;
      lineEnd = at;
      // A comment that stops only at a line feed has run on over a carriage return.
      const runsOn = row && this.#automaton.follow(row, window.slice(at, next) + LETTER);
      if (!takesLast || runsOn) break;
    }
    // A continuation that ends in the first half of a CRLF takes the second too.
    lexeme.end = lineEnd ?? Math.max(end, next);
    lexeme.stop = lexeme.end;
    lexeme.stopRow = 0;
    return undefined;
  }

  #skippedAt(row: number): number | undefined {
    if (!row) return undefined;
    const { PASS } = this.#automaton.tables;
    return this.#automaton.accepted(row).find((terminal) => PASS.includes(terminal));
  }

  /** Whether a break in this state follows whole skipped text, or completes a line comment. */
  #endsLine(row: number): boolean {
    const automaton = this.#automaton;
    if (this.#skippedAt(row) !== undefined) return true;
    return ["\n", "\r\n"].some(
      (ending) => this.#skippedAt(automaton.follow(row, LETTER + ending)) !== undefined,
    );
  }

  /** The same by the text alone, for what a `RegExp` matched. */
  #seemsToEndLine({ start, end }: Lexeme, at: number, breakEnd: number): boolean {
    const before = this.#setup.window.slice(start, at).trim();
    return before === "" || (breakEnd >= end && before !== "\\");
  }
}
