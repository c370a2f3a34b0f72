import { EOF, type Tables } from "../format.js";

/** UTF-16 offsets into the whole input. */
export interface Span {
  start: number;
  end: number;
}

export interface Token<Type extends string = string> extends Span {
  type: Type;
  value: string;
}

/** The text in hand. It is the whole input, or the part of it that has arrived and is still needed. */
export class TextWindow {
  text = "";
  /** The offset in the input at which `text` begins. */
  base = 0;
  /** No more text will come. */
  isFinal = false;
  /** The text is being completed, so its end closes nothing. */
  declare isPrefix?: boolean;

  get end(): number {
    return this.base + this.text.length;
  }

  slice(start: number, end: number): string {
    return this.text.slice(start - this.base, end - this.base);
  }

  /** The offset after the character at `offset`. */
  afterCharacter(offset: number): number {
    return offset + ((this.text.codePointAt(offset - this.base) ?? 0) > 0xffff ? 2 : 1);
  }
}

/** Scanned text, before the parser has said which terminal it takes it for. */
export class Lexeme implements Span {
  readonly start: number;
  end: number;
  /** The terminals that match it, best first. None do if the text is damaged. */
  terminals: readonly number[];
  /** Where the automaton stopped, which may be past `end`, and in which state. */
  stop: number;
  stopRow = 0;
  /** What a lexer gave in place of the text. */
  value: unknown = undefined;
  isTooLong = false;
  /** What is wrong with it, if a part of the scanner knows better than "unexpected". */
  cause: { readonly code: string; readonly reason: string } | undefined = undefined;
  /** With `@indent`, the blocks and brackets that are open behind it. */
  layout: unknown = undefined;
  /** It is skipped, in a gap that could have been tight. Only `@no-pass` sets this and the next. */
  declare widensGap?: boolean;
  /** The gap in which it stands behind such skipped text. */
  declare gap?: Gap;
  /** The lexeme after it, if the buffer holds that. */
  next: Lexeme | undefined = undefined;

  constructor(start: number, end = start, terminals: readonly number[] = []) {
    this.start = start;
    this.end = end;
    this.stop = end;
    this.terminals = terminals;
  }
}

/** The answer depends on text that has not arrived. */
export interface Shortage {
  readonly isShortage: true;
  /** Where the unfinished token begins. */
  readonly start: number;
  /** Asking again is useless before the input reaches this offset. */
  readonly wantedEnd: number;
  /** If not 0, it is also useless while the automaton goes on from this state. */
  readonly row: number;
}

export function shortage(start: number, wantedEnd: number, row = 0): Shortage {
  return { isShortage: true, start, wantedEnd, row };
}

/** What `@no-pass` makes of the place behind a token. */
export interface Gap {
  /** The terminals that some parse takes here only if nothing is skipped. */
  readonly tight: readonly number[];
  /** Those of them that no parse takes behind skipped text. */
  readonly barred: readonly number[];
  /** Whether some parse can go on behind skipped text. */
  mayBeLoose(): boolean;
}

/** What the parser can take next. */
export interface Expectation {
  accepts(terminal: number): boolean;
  /** Several parses tell their gap. That of one cursor is read off its stack. */
  gap?(): Gap;
  /** For a part of the scanner: which terminals compete, and where the automaton starts. */
  readonly competes?: (terminal: number) => boolean;
  readonly startRow?: number;
}

export interface ScanLimits {
  readonly maxTokenLength: number;
  /** The text that must follow a match of a `RegExp` or a lexer before it counts. */
  readonly lookahead: number;
}

export interface SourceState {
  /** It is equal for states from which the same text is read alike. */
  readonly key: string;
}

export interface TokenSource {
  /** Whether `read` gives the same lexeme whatever is expected. */
  readonly ignoresExpectation: boolean;
  read(after: Lexeme, expectation: Expectation): Lexeme | Shortage;
  /** How far past `offset` the automaton's longest match is sure to be what `read` would give. */
  plainEnd(offset: number, after?: Lexeme): number;
  /** Hears of each syntax error before it is explained, and may give the lexeme a `cause`. */
  noteError?(lexeme: Lexeme, expected: readonly number[]): void;
  /** May pause a parse behind a lexeme, though the later ones have been read. */
  pauseBehind?(last: Lexeme): Shortage | undefined;
  /** What it knows behind a lexeme, with offsets that count from that lexeme's end. */
  saveState?(last: Lexeme): SourceState | undefined;
  /** Goes on from such a state, behind a lexeme that ends at 0. */
  restoreState?(state: SourceState, last: Lexeme): void;
}

export function endOfInput({ end }: TextWindow): Lexeme {
  return new Lexeme(end, end, [EOF]);
}

export function isLiteral({ SCANNER }: Tables, terminal: number): boolean {
  return terminal > EOF && terminal <= SCANNER.literals;
}

/** Whether the parser would take or skip this terminal now. */
export function canUse({ PASS }: Tables, terminal: number, expectation: Expectation): boolean {
  return expectation.accepts(terminal) || PASS.includes(terminal);
}

/** Whether the text that was skipped before a lexeme rules out a terminal in its place. */
export function isBarred({ gap }: Lexeme, terminal: number): boolean | undefined {
  return gap?.barred.includes(terminal);
}

export function acceptedTerminal(lexeme: Lexeme, expectation: Expectation): number | undefined {
  for (const terminal of lexeme.terminals) {
    if (expectation.accepts(terminal) && !isBarred(lexeme, terminal)) return terminal;
  }
  return undefined;
}

/** The `@pass` terminal that a lexeme is, unless the parser accepts it as something. */
export function skippedTerminal(lexeme: Lexeme, { PASS }: Tables): number | undefined {
  return lexeme.terminals.find((terminal) => PASS.includes(terminal));
}
