/** The part of the scanner for gaps in which nothing is skipped. */
import { EOF, NO_PASS_PART, type NoPassTables } from "../format.js";
import type { Cursor } from "../parse/cursor.js";
import { type Point, ROOT_SLOT } from "../parse/steps.js";
import type { ScanPart, ScanSetup } from "../scan/part.js";
import {
  acceptedTerminal,
  canUse,
  type Expectation,
  type Gap,
  type Lexeme,
  type Shortage,
  skippedTerminal,
  type TokenSource,
} from "../scan/tokens.js";

const LONGEST_QUOTE = 30;

/** Whether the point stands before the start rule, and so in no rule at all. */
function isRoot({ slot, symbol, owner, rest }: Point): boolean {
  return slot === ROOT_SLOT && symbol === owner && rest?.symbol === EOF;
}

/** Tables from `compile` bring the builder's own copy of this code, so `instanceof` would not do. */
function isCursor(expectation: Expectation): expectation is Cursor {
  return "taker" in expectation;
}

/** All that is left to do lies in rules that hold the last token, so the first taker owns the gap. */
function gapAt(cursor: Cursor, { rules, behind }: NoPassTables): Gap {
  const { symbols } = cursor.machine;
  const tight = behind.filter((terminal) => {
    let point = cursor.taker(terminal);
    while (point && (point.close || !symbols.startsWith(point.symbol, terminal))) {
      point = point.rest;
    }
    return point && rules.includes(point.owner) && !isRoot(point);
  });
  let isLoose: boolean | undefined;
  const comesLoosely = (_name: string, terminal: number): boolean =>
    !tight.includes(terminal) && cursor.accepts(terminal);
  return {
    tight,
    barred: tight,
    mayBeLoose() {
      isLoose ??= symbols.tables.TERMINALS.some(comesLoosely);
      return isLoose;
    },
  };
}

class NoPassScanner implements TokenSource {
  readonly ignoresExpectation = false;
  readonly #inner: TokenSource;
  readonly #setup: ScanSetup;
  readonly #data: NoPassTables;
  readonly #startRow: number;
  /** Where the last lexeme that was read ends, if no tight gap can follow it. */
  #looseFrom: number | undefined;

  constructor(inner: TokenSource, setup: ScanSetup, data: NoPassTables) {
    this.#inner = inner;
    this.#setup = setup;
    this.#data = data;
    this.#startRow = data.state * setup.automaton.start;
    // This decodes the row.
    setup.automaton.accepted(this.#startRow);
  }

  plainEnd(offset: number, after: Lexeme): number {
    return offset === this.#looseFrom ? this.#inner.plainEnd(offset, after) : 0;
  }

  read(after: Lexeme, expectation: Expectation): Lexeme | Shortage {
    const gap = isCursor(expectation) ? gapAt(expectation, this.#data) : expectation.gap?.();
    this.#looseFrom = undefined;
    const lexeme = gap?.tight.length
      ? this.#readInGap(after, expectation, gap)
      : this.#readLoosely(after, expectation);
    if ("isShortage" in lexeme) return lexeme;
    const { before } = this.#data;
    const isLoose = !lexeme.widensGap && !lexeme.terminals.some((one) => before.includes(one));
    if (isLoose) this.#looseFrom = lexeme.end;
    return lexeme;
  }

  #readInGap(after: Lexeme, expectation: Expectation, gap: Gap): Lexeme | Shortage {
    if (after.widensGap) return this.#readBehindSkipped(after, expectation, gap);
    if (!this.#mayBegin(after.end, gap)) return this.#readSkipping(after, expectation, gap);
    const tight = this.#readTightly(after, expectation, gap);
    if ("isShortage" in tight || tight.isTooLong) return tight;
    const taken = acceptedTerminal(tight, expectation);
    if (taken !== undefined && gap.tight.includes(taken)) return tight;

    const lexeme = this.#readSkipping(after, expectation, gap);
    if ("isShortage" in lexeme) return lexeme;
    // Messages and completion ask what the text could have grown into.
    const { automaton } = this.#setup;
    const wentFurther = tight.stop > tight.start && tight.stop >= lexeme.stop;
    if (wentFurther && automaton.ahead(tight.stopRow).some((one) => gap.tight.includes(one))) {
      lexeme.stop = tight.stop;
      lexeme.stopRow = tight.stopRow;
    }
    return lexeme;
  }

  /** False if one character rules out all tight terminals, which saves a scan behind most tokens. */
  #mayBegin(offset: number, { tight }: Gap): boolean {
    const { automaton, window, patterns } = this.#setup;
    const code = window.text.codePointAt(offset - window.base);
    if (patterns || code === undefined) return true;
    const row = automaton.move(this.#startRow, code);
    const isBegun = (terminal: number): boolean =>
      automaton.accepted(row).includes(terminal) || automaton.ahead(row).includes(terminal);
    return row !== 0 && tight.some(isBegun);
  }

  /** What stands right behind the last token, if that is no tight terminal. */
  #readSkipping(after: Lexeme, expectation: Expectation, gap: Gap): Lexeme | Shortage {
    const lexeme = this.#readLoosely(after, expectation);
    if ("isShortage" in lexeme || !this.#isSkipped(lexeme, expectation)) return lexeme;
    if (gap.mayBeLoose()) lexeme.widensGap = true;
    else this.#refuse(lexeme, "here");
    return lexeme;
  }

  #readBehindSkipped(after: Lexeme, expectation: Expectation, gap: Gap): Lexeme | Shortage {
    const isFree = (terminal: number): boolean => !gap.barred.includes(terminal);
    const loose: Expectation = { accepts: (one) => isFree(one) && expectation.accepts(one) };
    let lexeme = this.#readLoosely(after, loose);
    if ("isShortage" in lexeme) return lexeme;
    if (this.#isSkipped(lexeme, loose)) {
      lexeme.widensGap = true;
    } else if (acceptedTerminal(lexeme, loose) === undefined && !lexeme.isTooLong) {
      const tight = this.#readTightly(after, expectation, gap);
      if ("isShortage" in tight) return tight;
      if (!lexeme.terminals.length && !tight.terminals.every(isFree)) lexeme = tight;
      if (!lexeme.terminals.every(isFree)) this.#refuse(lexeme, "before it");
    }
    lexeme.gap = gap;
    return lexeme;
  }

  /** The longest match of what the parser can use here. */
  #readTightly(after: Lexeme, expectation: Expectation, gap: Gap): Lexeme | Shortage {
    const { tables } = this.#setup.automaton;
    const accepts = (terminal: number): boolean => expectation.accepts(terminal);
    return this.#inner.read(after, {
      accepts,
      competes: (one) => accepts(one) || (tables.PASS.includes(one) && gap.mayBeLoose()),
      startRow: this.#startRow,
    });
  }

  /** The automaton's own start leaves the confined terminals out, but knows of no `RegExp`. */
  #readLoosely(after: Lexeme, expectation: Expectation): Lexeme | Shortage {
    const { automaton, patterns } = this.#setup;
    if (!patterns) return this.#inner.read(after, expectation);
    const { tables } = automaton;
    return this.#inner.read(after, {
      accepts: (terminal) => expectation.accepts(terminal),
      competes: (terminal) =>
        !this.#data.confined.includes(terminal) &&
        (!tables.SCANNER.contextual || canUse(tables, terminal, expectation)),
    });
  }

  #isSkipped(lexeme: Lexeme, expectation: Expectation): boolean {
    return (
      skippedTerminal(lexeme, this.#setup.automaton.tables) !== undefined &&
      acceptedTerminal(lexeme, expectation) === undefined
    );
  }

  #refuse(lexeme: Lexeme, where: string): void {
    const text = this.#setup.window.slice(lexeme.start, lexeme.end);
    const shown = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
    const reason = `unexpected '${shown}' (with @no-pass, nothing is skipped ${where})`;
    lexeme.terminals = [];
    lexeme.cause = { code: "unexpected", reason };
  }
}

const part: ScanPart<NoPassTables> = {
  name: NO_PASS_PART,
  open: (inner, setup, data) => new NoPassScanner(inner, setup, data),
};

/** For `@no-pass`. A table module imports it; programs do not use it themselves. */
export const noPassScanner: object = part;
