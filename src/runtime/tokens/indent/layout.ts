import { Lexeme } from "../../scan/tokens.js";

/** The data of `@indent` in `TOKENS`. */
export interface IndentData {
  /** One of these three that no rule uses is `skipped`. */
  readonly indent: number;
  readonly dedent: number;
  readonly newline: number;
  /** The `@pass` terminal that indentation and blank lines are given as. */
  readonly skipped: number;
  /** Each terminal that is a bracket, and how many it opens. A closing one has a negative count. */
  readonly brackets: readonly (readonly [terminal: number, opened: number])[];
}

/** Python measures twice, and a comparison must come out the same by both. */
export interface Indentation {
  /** A tab goes on to the next multiple of 8. */
  readonly width: number;
  /** A tab counts as 1. */
  readonly length: number;
}

/** The start of a line that has had no token yet. */
export interface Margin extends Indentation {
  /** It has had its error. */
  readonly isExcused?: boolean;
}

/** An open block. Only recovery makes those with an optional field. */
export interface Level extends Indentation {
  readonly outer: Level | undefined;
  /** It had no INDENT, and gets no DEDENT. */
  readonly isSilent?: boolean;
  /** It stands for a block that was not indented, and holds one statement. */
  readonly isBorrowed?: boolean;
  /** Tabs were found against spaces in it, which is told only once. */
  readonly isMixed?: boolean;
  /** Another width that counts as its own, since a line fell between two levels. */
  readonly otherWidth?: number;
}

/** How the text stands behind a lexeme. It never changes, so any lexeme can be read on from again. */
export interface Layout {
  readonly level: Level;
  readonly brackets: number;
  readonly margin: Margin | undefined;
  /** Where the last logical line began, which goes on over the breaks in brackets. */
  readonly lineStart: number;
}

/** Right behind a break. Only this margin is still to be measured, so a copy of it is final. */
export const NO_MARGIN: Margin = { width: 0, length: 0 };

const AT_START: Layout = {
  level: { width: 0, length: 0, outer: undefined },
  brackets: 0,
  margin: NO_MARGIN,
  lineStart: 0,
};

export function layoutAfter(lexeme: Lexeme): Layout {
  return (lexeme.layout as Layout | undefined) ?? AT_START;
}

export function withMargin({ level, brackets, lineStart }: Layout, margin: Margin): Layout {
  return { level, brackets, margin, lineStart };
}

export function withLevel({ brackets, margin, lineStart }: Layout, level: Level): Layout {
  return { level, brackets, margin, lineStart };
}

export function layoutLexeme(
  start: number,
  end: number,
  terminals: readonly number[],
  layout: Layout,
): Lexeme {
  const lexeme = new Lexeme(start, end, terminals);
  lexeme.layout = layout;
  return lexeme;
}
