import { EOF } from "../../format.js";
import type { ScanPart, ScanSetup } from "../../scan/part.js";
import {
  acceptedTerminal,
  type Expectation,
  Lexeme,
  type Shortage,
  type SourceState,
  shortage,
  skippedTerminal,
  type TokenSource,
} from "../../scan/tokens.js";
import { Blocks, type Fault, isDamaged, type LineHead } from "./blocks.js";
import {
  type IndentData,
  type Layout,
  layoutAfter,
  layoutLexeme,
  type Margin,
  NO_MARGIN,
  withMargin,
} from "./layout.js";
import { Lines } from "./lines.js";
import { SkippedText } from "./skipped.js";

/** A longer run of blanks waits for as much again, which keeps the retries on it linear in all. */
const PATIENT_FROM = 1024;

interface SavedState extends SourceState {
  readonly layout: Layout;
  readonly fault: Fault | undefined;
}

/** Adds INDENT, DEDENT and NEWLINE to the tokens of another source. */
class IndentScanner implements TokenSource {
  /** After an error it is false: the tokens then follow what recovery makes of the text. */
  ignoresExpectation: boolean;
  readonly #inner: TokenSource;
  readonly #setup: ScanSetup;
  readonly #data: IndentData;
  readonly #lines: Lines;
  readonly #skippedText: SkippedText;
  readonly #blocks: Blocks;
  readonly #newline: readonly number[];
  readonly #skipped: readonly number[];
  /** How many brackets each terminal opens. */
  readonly #opened: Int32Array;
  /** Whether a break may be something else, such as the start of a template's text. */
  readonly #asksAtBreaks: boolean;
  #fault: Fault | undefined;

  constructor(inner: TokenSource, setup: ScanSetup, data: IndentData) {
    const { automaton } = setup;
    const { TERMINALS, SCANNER } = automaton.tables;
    this.ignoresExpectation = inner.ignoresExpectation;
    this.#inner = inner;
    this.#setup = setup;
    this.#data = data;
    this.#lines = new Lines(setup.window);
    this.#skippedText = new SkippedText(setup, this.#lines);
    this.#blocks = new Blocks(data);
    this.#newline = [data.newline];
    this.#skipped = [data.skipped];
    this.#opened = new Int32Array(TERMINALS.length);
    for (const [terminal, opened] of data.brackets) this.#opened[terminal] = opened;
    const row = automaton.follow(automaton.start, "\n");
    const begun = [...automaton.accepted(row), ...automaton.ahead(row)];
    this.#asksAtBreaks =
      !inner.ignoresExpectation || begun.some((terminal) => terminal < SCANNER.passOnly);
  }

  /** The hot loop may run from a line's first token up to its break. */
  plainEnd(offset: number, after: Lexeme): number {
    if (layoutAfter(after).margin) return 0;
    const lineEnd = this.#lines.nextBreak(offset);
    // It must see the break to end a token there, but it would keep one that ends with the input.
    const reach = lineEnd + 1 < this.#setup.window.end ? lineEnd + 1 : lineEnd;
    return Math.min(reach, this.#inner.plainEnd(offset, after));
  }

  read(after: Lexeme, expectation: Expectation): Lexeme | Shortage {
    const layout = layoutAfter(after);
    const { margin } = layout;
    const start = after.end;
    if (this.#lines.isBreak(start)) return this.#readBreak(after, expectation);
    if (margin === NO_MARGIN) {
      const blanksEnd = this.#lines.blanksEnd(start);
      if (blanksEnd > start) return this.#readMargin(after, blanksEnd, layout);
    }
    const lexeme = this.#inner.read(after, expectation);
    if ("isShortage" in lexeme || lexeme.isTooLong) return lexeme;
    if (lexeme.stop > lexeme.end || !lexeme.terminals.length) {
      const unsettled = this.#skippedText.mend(lexeme);
      if (unsettled) return unsettled;
    }
    if (this.#isSkipped(lexeme, expectation)) {
      // Spaces behind a comment are no indentation.
      lexeme.layout = margin === NO_MARGIN ? withMargin(layout, { ...NO_MARGIN }) : layout;
      return this.#skippedText.cut(lexeme, margin !== undefined) ?? lexeme;
    }
    if (lexeme.terminals[0] === EOF) return this.#readEnd(lexeme, layout, expectation);
    if (!margin) return this.#token(lexeme, layout, expectation);
    const head = { token: lexeme, margin, expectation, fault: this.#fault };
    if (!layout.brackets) return this.#beginLine(layout, head);
    return this.#abandonsBrackets(layout, head)
      ? this.#endLine(lexeme.start, lexeme.start, layout, margin)
      : this.#token(lexeme, layout, expectation);
  }

  noteError(lexeme: Lexeme, expected: readonly number[]): void {
    const { indent, dedent, newline } = this.#data;
    const [terminal] = lexeme.terminals;
    const isMissingIndent =
      !lexeme.cause &&
      terminal !== newline &&
      expected.includes(indent) &&
      expected.every((other) => other === indent || other === newline);
    if (isMissingIndent) {
      lexeme.cause = { code: "indentation", reason: "missing indent" };
    } else if (terminal !== undefined && lexeme.start === this.#setup.window.end) {
      lexeme.cause = { code: "unexpected", reason: "unexpected end of input" };
    } else if (terminal === newline) {
      lexeme.cause = { code: "unexpected", reason: "unexpected end of line" };
    } else if (terminal === indent || terminal === dedent) {
      const reason = terminal === indent ? "unexpected indent" : "unexpected dedent";
      lexeme.cause = { code: "indentation", reason };
    }
    this.#fault = { offset: lexeme.start, isMissingIndent };
    this.ignoresExpectation = false;
  }

  saveState(last: Lexeme): SavedState {
    const current = layoutAfter(last);
    const layout = { ...current, lineStart: current.lineStart - last.end };
    const fault = this.#fault && { ...this.#fault, offset: this.#fault.offset - last.end };
    // An error before the last line matters only if it has put the blocks out of step with the
    // parser's stack, and then that differs too.
    const recent = isDamaged(layout, fault) ? fault : undefined;
    return { layout, fault, key: JSON.stringify([layout, layout.margin === NO_MARGIN, recent]) };
  }

  restoreState(state: SourceState, last: Lexeme): void {
    const { layout, fault } = state as SavedState;
    last.layout = layout;
    this.#fault = fault;
    if (fault) this.ignoresExpectation = false;
  }

  #isSkipped(lexeme: Lexeme, expectation: Expectation): boolean {
    const { tables } = this.#setup.automaton;
    if (skippedTerminal(lexeme, tables) === undefined) return false;
    if (lexeme.widensGap) return true;
    const { passOnly } = tables.SCANNER;
    return !lexeme.terminals.some((other) => other < passOnly && expectation.accepts(other));
  }

  #readBreak(after: Lexeme, expectation: Expectation): Lexeme | Shortage {
    const layout = layoutAfter(after);
    let { widensGap } = after;
    if (this.#asksAtBreaks && !layout.margin) {
      const lexeme = this.#inner.read(after, expectation);
      if ("isShortage" in lexeme || lexeme.isTooLong) return lexeme;
      const { passOnly } = this.#setup.automaton.tables.SCANNER;
      const isToken = lexeme.terminals.some((one) => one < passOnly && expectation.accepts(one));
      const isUnskippable = layout.brackets > 0 && !lexeme.terminals.length;
      if (isToken || isUnskippable) return this.#token(lexeme, layout, expectation);
      ({ widensGap } = lexeme);
    }
    const end = this.#lines.breakEnd(after.end);
    if (typeof end !== "number") return end;
    if (!layout.margin && !layout.brackets) return this.#endLine(after.end, end, layout, NO_MARGIN);
    return this.#skip(after.end, end, withMargin(layout, NO_MARGIN), widensGap);
  }

  #readMargin(after: Lexeme, end: number, layout: Layout): Lexeme | Shortage {
    const start = after.end;
    const { window, limits } = this.#setup;
    const length = end - start;
    if (length > limits.maxTokenLength) {
      return Object.assign(new Lexeme(start, end), { isTooLong: true });
    }
    if (end === window.end && !window.isFinal) {
      return shortage(start, end + (length > PATIENT_FROM ? length : 1));
    }
    const margin = this.#lines.measure(start, end);
    return this.#skip(start, end, withMargin(layout, margin), after.widensGap);
  }

  #skip(start: number, end: number, layout: Layout, widensGap: boolean | undefined): Lexeme {
    const lexeme = layoutLexeme(start, end, this.#skipped, layout);
    if (widensGap) lexeme.widensGap = true;
    return lexeme;
  }

  #readEnd(token: Lexeme, layout: Layout, expectation: Expectation): Lexeme {
    const { margin, brackets } = layout;
    const isInLine = !margin || brackets > 0;
    const fault = this.#fault;
    // The next token of a text that is being completed would stand where that ends.
    if (this.#setup.window.isPrefix) {
      if (isInLine) return this.#token(token, layout, expectation);
      return this.#beginLine(layout, { token, margin, expectation, fault });
    }
    if (isInLine) return this.#endLine(token.start, token.start, layout, NO_MARGIN);
    const flush = { ...NO_MARGIN, isExcused: margin.isExcused };
    return this.#beginLine(layout, { token, margin: flush, expectation, fault });
  }

  #endLine(start: number, end: number, { level, lineStart }: Layout, margin: Margin): Lexeme {
    return layoutLexeme(start, end, this.#newline, { level, brackets: 0, margin, lineStart });
  }

  /** The next of the tokens that open and close blocks before a line, or else its first token. */
  #beginLine(before: Layout, firstHead: LineHead): Lexeme {
    const { token, expectation } = firstHead;
    let layout = before;
    let head = firstHead;
    for (;;) {
      const change = this.#blocks.change(layout, head);
      if (!change) break;
      if (change instanceof Lexeme) return change;
      if (change.margin !== layout.margin) head = { ...head, margin: change.margin as Margin };
      layout = change;
    }
    const { level } = layout;
    if (token.terminals[0] === EOF) {
      token.layout = layout;
      return token;
    }
    const begun = { level, brackets: 0, margin: undefined, lineStart: token.start };
    return this.#token(token, begun, expectation);
  }

  /**
   * After an error in a line, its brackets end where recovery has closed them, or at a line that
   * cannot go on with them and is indented like a statement.
   */
  #abandonsBrackets(layout: Layout, { token, margin, expectation, fault }: LineHead): boolean {
    if (!isDamaged(layout, fault)) return false;
    if (expectation.accepts(this.#data.newline)) return true;
    return (
      margin.width <= layout.level.width &&
      this.#openedBy(token, expectation) >= 0 &&
      acceptedTerminal(token, expectation) === undefined
    );
  }

  #token(lexeme: Lexeme, layout: Layout, expectation: Expectation): Lexeme {
    const opened = this.#openedBy(lexeme, expectation);
    lexeme.layout = layout;
    if (opened !== 0 || layout.margin) {
      const { level, lineStart } = layout;
      const brackets = Math.max(0, layout.brackets + opened);
      lexeme.layout = { level, brackets, margin: undefined, lineStart };
    }
    return lexeme;
  }

  /** A `(` that the parser takes as a piece of text opens nothing. */
  #openedBy(lexeme: Lexeme, expectation: Expectation): number {
    const { terminals } = lexeme;
    if (!terminals.length) return 0;
    const opened = this.#opened[terminals[0]];
    if (terminals.length === 1 || terminals.every((tied) => this.#opened[tied] === opened)) {
      return opened;
    }
    return this.#opened[acceptedTerminal(lexeme, expectation) ?? terminals[0]];
  }
}

const part: ScanPart<IndentData> = {
  name: "indentScanner",
  open: (inner, setup, data) => new IndentScanner(inner, setup, data),
};

/** For `@indent`. A table module imports it; programs do not use it themselves. */
export const indentScanner: object = part;
