import { EOF } from "../../format.js";
import { acceptedTerminal, type Expectation, type Lexeme } from "../../scan/tokens.js";
import {
  type IndentData,
  type Layout,
  type Level,
  layoutLexeme,
  type Margin,
  withLevel,
  withMargin,
} from "./layout.js";

const MIXED_TABS = "inconsistent use of tabs and spaces";
const NO_OPEN_LEVEL = "dedent to no open level";

/** The last error of the parse. */
export interface Fault {
  readonly offset: number;
  readonly isMissingIndent: boolean;
}

/** The first token of a line, before which blocks open and close. */
export interface LineHead {
  readonly token: Lexeme;
  readonly margin: Margin;
  readonly expectation: Expectation;
  /** Without one, what is expected changes no token of a valid text. */
  readonly fault: Fault | undefined;
}

/** A token of no width, or else the layout with which to look at the line again. */
type Change = Lexeme | Layout;

/** Whether the last logical line, or the margin behind it, holds the error. */
export function isDamaged({ lineStart }: Layout, fault: Fault | undefined): boolean {
  return fault !== undefined && fault.offset >= lineStart;
}

function isAccepted({ token, expectation }: LineHead): boolean {
  return acceptedTerminal(token, expectation) !== undefined;
}

/** Compares a line's indentation with the open blocks, and keeps them in step with a recovery. */
export class Blocks {
  readonly #data: IndentData;
  readonly #indent: readonly number[];
  readonly #dedent: readonly number[];

  constructor(data: IndentData) {
    this.#data = data;
    this.#indent = [data.indent];
    this.#dedent = [data.dedent];
  }

  /** Gives nothing once the line stands in the innermost block. */
  change(layout: Layout, head: LineHead): Change | undefined {
    const { level } = layout;
    const { margin, token, fault } = head;
    if (fault?.isMissingIndent && fault.offset === token.start && !margin.isExcused) {
      const change = this.#supplyBlock(layout, head);
      if (change) return change;
    }
    if (margin.width < level.width) return this.#close(layout, head);
    const isDeeper = margin.width > level.width;
    if (!isDeeper && level.isBorrowed && token.start > layout.lineStart) {
      return this.#close(layout, head);
    }
    const isConsistent = isDeeper ? margin.length > level.length : margin.length === level.length;
    if (!isConsistent && !margin.isExcused && !level.isMixed) {
      return this.#refuse(withLevel(layout, { ...level, isMixed: true }), head, MIXED_TABS);
    }
    return isDeeper ? this.#open(layout, head) : undefined;
  }

  #open(layout: Layout, head: LineHead): Change {
    const { margin, token, expectation, fault } = head;
    const { width, length, isExcused } = margin;
    const outer = layout.level;
    const level: Level = { width, length, outer, isMixed: isExcused && outer.isMixed };
    const isExplained = isDamaged(layout, fault) || outer.otherWidth === width;
    if (!isExplained || expectation.accepts(this.#data.indent)) {
      return layoutLexeme(token.start, token.start, this.#indent, withLevel(layout, level));
    }
    const silent = withLevel(layout, { ...level, isSilent: true });
    // Where this indent is the error, recovery needs something to skip.
    const isFault = fault?.offset === token.start && !isExcused;
    return isFault ? this.#refuse(silent, head, "unexpected indent") : silent;
  }

  #close(layout: Layout, head: LineHead): Change {
    const { margin, token, expectation, fault } = head;
    const { level } = layout;
    const outer = level.outer as Level;
    if (margin.width > outer.width && margin.width !== outer.otherWidth) {
      return this.#fallShort(layout, head);
    }
    const closed = withLevel(layout, outer);
    // Recovery may have given up the block already.
    const isGivenUp = fault && !expectation.accepts(this.#data.dedent) && expectation.accepts(EOF);
    if (level.isSilent || isGivenUp) return closed;
    return layoutLexeme(token.start, token.start, this.#dedent, closed);
  }

  /** A line between two levels goes on with the inner block if it can, and else with the outer. */
  #fallShort(layout: Layout, head: LineHead): Change {
    const { level } = layout;
    const { width, length } = head.margin;
    if (isAccepted(head)) {
      const moved = withLevel(layout, { ...level, width, length, otherWidth: level.width });
      return head.margin.isExcused ? moved : this.#refuse(moved, head, NO_OPEN_LEVEL);
    }
    const outer = level.outer as Level;
    const margin = { width: outer.width, length: outer.length, isExcused: true };
    const noted = withLevel(layout, { ...level, outer: { ...outer, otherWidth: width } });
    if (head.margin.isExcused) return withMargin(noted, margin);
    return this.#refuse(noted, { ...head, margin }, NO_OPEN_LEVEL);
  }

  /** Recovery enters a block that was not indented, or goes to its end. Either needs a DEDENT. */
  #supplyBlock(layout: Layout, head: LineHead): Change | undefined {
    const { margin, token, expectation } = head;
    const { level } = layout;
    const excused = withMargin(layout, { ...margin, isExcused: true });
    if (margin.width === level.width && token.terminals[0] !== EOF && isAccepted(head)) {
      const borrowed = { width: level.width, length: level.length, outer: level, isBorrowed: true };
      return { ...excused, level: borrowed, lineStart: token.start };
    }
    if (!expectation.accepts(this.#data.dedent)) return undefined;
    return layoutLexeme(token.start, token.start, this.#dedent, excused);
  }

  #refuse(layout: Layout, { token, margin }: LineHead, reason: string): Lexeme {
    const excused = withMargin(layout, { ...margin, isExcused: true });
    const lexeme = layoutLexeme(token.start, token.start, [], excused);
    lexeme.cause = { code: "indentation", reason };
    return lexeme;
  }
}
