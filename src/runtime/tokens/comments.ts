/** The part of the scanner for nested comments. */
import { COMMENT_ENDS, type CommentTables } from "../format.js";
import { Automaton } from "../scan/automaton.js";
import type { ScanPart, ScanSetup } from "../scan/part.js";
import {
  acceptedTerminal,
  type Expectation,
  type Lexeme,
  type Shortage,
  shortage,
  type TokenSource,
} from "../scan/tokens.js";

/** A stream reads a comment up to this long again at each chunk, and a longer one as it grows by half. */
const SHORT_COMMENT = 256;

const automata = /* @__PURE__ */ new WeakMap<CommentTables, Automaton>();

/** Where a reading stopped, and in which state. */
interface Progress {
  readonly row: number;
  readonly offset: number;
}

class CommentScanner implements TokenSource {
  readonly ignoresExpectation: boolean;
  readonly #inner: TokenSource;
  readonly #setup: ScanSetup;
  readonly #starts: CommentTables["starts"];
  readonly #automaton: Automaton;

  constructor(inner: TokenSource, setup: ScanSetup, data: CommentTables) {
    const { tables } = setup.automaton;
    this.ignoresExpectation = inner.ignoresExpectation;
    this.#inner = inner;
    this.#setup = setup;
    this.#starts = data.starts.filter(({ terminal }) => !setup.patterns?.has(terminal));
    this.#automaton =
      automata.get(data) ?? new Automaton({ ...tables, SCANNER: { ...tables.SCANNER, ...data } });
    automata.set(data, this.#automaton);
  }

  plainEnd(offset: number): number {
    return this.#inner.plainEnd(offset);
  }

  read(after: Lexeme, expectation: Expectation): Lexeme | Shortage {
    const lexeme = this.#inner.read(after, expectation);
    if ("isShortage" in lexeme) return lexeme;
    for (const { terminal, state } of this.#starts) {
      const opened = lexeme.terminals.includes(terminal) && this.#readOpening(state, lexeme);
      if (!opened) continue;
      // Where the parser has a say in scanning, a token that it can take goes before an opening.
      const taken = this.ignoresExpectation ? undefined : acceptedTerminal(lexeme, expectation);
      if ((taken ?? terminal) === terminal) return this.#readComment(lexeme, opened, terminal);
    }
    return lexeme;
  }

  #rowOf(state: number): number {
    return (state + 1) * this.#automaton.start;
  }

  /** Nothing if the lexeme begins with no opening. */
  #readOpening(state: number, { start, end }: Lexeme): Progress | undefined {
    const { text, base } = this.#setup.window;
    const automaton = this.#automaton;
    for (let row = this.#rowOf(state), offset = start; row; ) {
      if (automaton.accepted(row).length) return { row, offset };
      if (offset === end) break;
      const code = text.codePointAt(offset - base) as number;
      row = automaton.move(row, code);
      offset += code > 0xffff ? 2 : 1;
    }
    return undefined;
  }

  /** Reads until the outermost comment ends, which leaves row 0, or until it cannot go on. */
  #run(opened: Progress, end: number): Progress {
    const { text, base } = this.#setup.window;
    const automaton = this.#automaton;
    const resumptions: number[] = [];
    let { row, offset } = opened;
    while (row) {
      const action = automaton.accepted(row);
      if (action.length === 0) {
        if (offset >= end) break;
        const code = text.codePointAt(offset - base) as number;
        const next = automaton.move(row, code);
        if (!next) break;
        row = next;
        offset += code > 0xffff ? 2 : 1;
      } else if (action[0] === COMMENT_ENDS) {
        row = resumptions.pop() ?? 0;
      } else {
        const [, body, resumption] = action;
        resumptions.push(this.#rowOf(resumption));
        row = this.#rowOf(body);
      }
    }
    return { row, offset };
  }

  /** All that an unclosed comment has read is one damaged lexeme, so that no text is read twice. */
  #readComment(lexeme: Lexeme, opened: Progress, terminal: number): Lexeme | Shortage {
    const { window, limits } = this.#setup;
    const { start } = lexeme;
    const { row, offset } = this.#run(
      opened,
      Math.min(window.end, start + limits.maxTokenLength + 1),
    );
    const length = offset - start;
    const isTooLong = length > limits.maxTokenLength;
    if (row && offset === window.end && !window.isFinal && !isTooLong) {
      return shortage(start, offset + (length > SHORT_COMMENT ? length >> 1 : 1));
    }
    lexeme.end = offset;
    lexeme.stop = offset;
    lexeme.stopRow = 0;
    lexeme.isTooLong = isTooLong;
    lexeme.terminals = row || isTooLong ? [] : [terminal];
    if (row) lexeme.cause = this.#causeAt(offset, terminal);
    return lexeme;
  }

  #causeAt(offset: number, terminal: number): Lexeme["cause"] {
    const { window, automaton } = this.#setup;
    const written = automaton.tables.TERMINALS[terminal];
    const name = written === "_pass" ? "comment" : written;
    const [next] = window.slice(offset, offset + 2);
    return !next || next === "\n" || next === "\r"
      ? { code: "unterminated", reason: `unterminated ${name}` }
      : { code: "malformed", reason: `malformed ${name}: it cannot hold this '${next}'` };
  }
}

const part: ScanPart<CommentTables> = {
  name: "commentScanner",
  open: (inner, setup, data) => new CommentScanner(inner, setup, data),
};

/** For nested comments. A table module imports it; programs do not use it themselves. */
export const commentScanner: object = part;
