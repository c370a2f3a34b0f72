import type { Automaton } from "./automaton.js";
import type { ScanSetup } from "./part.js";
import type { Patterns } from "./patterns.js";
import {
  canUse,
  type Expectation,
  endOfInput,
  isLiteral,
  Lexeme,
  type ScanLimits,
  type Shortage,
  shortage,
  type TextWindow,
  type TokenSource,
} from "./tokens.js";

/** How far a scan may follow a path that is known to fail before it notices: 2^6 characters. */
const CHECKPOINT_BITS = 6;

type Competes = (terminal: number) => boolean;
/** Of the terminals that a state accepts, those that may end at this offset. */
export type Ending = (accepted: number[], row: number, offset: number) => number[];
type DeadEnd = Pick<Lexeme, "stop" | "stopRow">;

/** Finds the longest match of the automaton and of the `RegExp` terminals. */
export class Scanner implements TokenSource {
  readonly ignoresExpectation: boolean;
  readonly #automaton: Automaton;
  readonly #window: TextWindow;
  readonly #limits: ScanLimits;
  readonly #patterns: Patterns | undefined;
  readonly #ending: Ending | undefined;
  /**
   * Where scans that passed a checkpoint went on to fail. Without this, each of many unclosed
   * comments would be scanned to the end of the input.
   */
  #deadEnds: Map<string, DeadEnd> | undefined;
  #lastDeadEnd = 0;

  constructor({ automaton, window, limits, patterns }: ScanSetup, ending?: Ending) {
    this.#ending = ending;
    this.ignoresExpectation = !automaton.tables.SCANNER.contextual;
    this.#automaton = automaton;
    this.#window = window;
    this.#limits = limits;
    this.#patterns = patterns;
  }

  plainEnd(offset: number): number {
    const { end, isFinal } = this.#window;
    const { lookahead, maxTokenLength } = this.#limits;
    // A pattern's verdict knows nothing of the tokens that the parts must see.
    if (this.#patterns && this.#automaton.tables.TOKENS) return 0;
    const settledEnd = this.#patterns && !isFinal ? end - lookahead : end;
    return Math.min(settledEnd, offset + maxTokenLength);
  }

  read({ end: start }: Lexeme, expectation: Expectation): Lexeme | Shortage {
    const window = this.#window;
    const automaton = this.#automaton;
    if (start === window.end) {
      return window.isFinal ? endOfInput(window) : shortage(start, start + 1);
    }
    const competes: Competes | undefined =
      expectation.competes ??
      (this.ignoresExpectation
        ? undefined
        : (terminal) => canUse(automaton.tables, terminal, expectation));
    const lexeme = this.#runAutomaton(start, competes, expectation.startRow ?? automaton.start);
    const mayGrow =
      !window.isFinal && lexeme.stop === window.end && automaton.canContinue(lexeme.stopRow);
    if (!mayGrow) this.#tryPatterns(lexeme, competes);

    if (Math.max(lexeme.end, lexeme.stop) - start > this.#limits.maxTokenLength) {
      lexeme.isTooLong = true;
      lexeme.terminals = [];
      return lexeme;
    }
    if (mayGrow) return shortage(start, 0, lexeme.stopRow);
    const unsettled = this.#patterns && this.#patternShortage(lexeme);
    if (unsettled) return unsettled;
    if (!lexeme.terminals.length) lexeme.end = this.#damageEnd(lexeme);
    return lexeme;
  }

  /** Damaged text is what the automaton could read of this line, or else one character. */
  #damageEnd({ start, stop }: Lexeme): number {
    const lineLength = this.#window.slice(start, stop).search(/[\n\r]|$/);
    return Math.max(this.#window.afterCharacter(start), start + lineLength);
  }

  #tryPatterns(lexeme: Lexeme, competes: Competes | undefined): void {
    const { text, base } = this.#window;
    const match = this.#patterns?.match(text, lexeme.start - base, competes);
    if (!match || base + match.end < lexeme.end) return;
    // Among equally long matches literals come first, then the consumer's, then the grammar's.
    const defined = base + match.end === lexeme.end ? lexeme.terminals : [];
    const literals = defined.filter((terminal) => isLiteral(this.#automaton.tables, terminal));
    lexeme.terminals = literals.concat(match.terminals, defined.slice(literals.length));
    lexeme.end = base + match.end;
  }

  /** A pattern cannot say that it ran out of text, so its answer waits for enough of it. */
  #patternShortage({ start, end }: Lexeme): Shortage | undefined {
    const { lookahead, maxTokenLength } = this.#limits;
    const available = this.#window.end - start;
    const length = end - start;
    if (this.#window.isFinal || available > maxTokenLength) return undefined;
    if (length && available - length >= lookahead) return undefined;
    // Doubling keeps the retries on a long token linear in all.
    const doubles = !length || length > lookahead;
    return shortage(start, doubles ? start + 2 * available : end + lookahead);
  }

  #runAutomaton(start: number, competes: Competes | undefined, startRow: number): Lexeme {
    const { text, base, end, isFinal } = this.#window;
    const automaton = this.#automaton;
    const patterns = this.#patterns;
    const lexeme = new Lexeme(start);
    if (start > this.#lastDeadEnd) this.#deadEnds = undefined;
    let row = startRow;
    let offset = start;
    /** The checkpoints that were passed since the last match. */
    let trail: string[] | undefined;
    while (offset < end) {
      const code = text.codePointAt(offset - base) as number;
      const next = automaton.move(row, code);
      if (!next) break;
      const accepted = patterns ? patterns.remaining(next) : automaton.accepted(next);
      if (!accepted) break;
      const block = offset >> CHECKPOINT_BITS;
      row = next;
      offset += code > 0xffff ? 2 : 1;
      const ending = this.#ending?.(accepted, row, offset) ?? accepted;
      if (ending.length && (!competes || ending.some(competes))) {
        lexeme.terminals = ending;
        lexeme.end = offset;
        trail = undefined;
      } else if (offset >> CHECKPOINT_BITS !== block) {
        const rivals = competes && automaton.ahead(row).filter(competes);
        if (rivals?.length === 0) break;
        const checkpoint = `${offset} ${row} ${rivals}`;
        const known = this.#deadEnds?.get(checkpoint);
        if (known) {
          offset = known.stop;
          row = known.stopRow;
          break;
        }
        trail ??= [];
        trail.push(checkpoint);
      }
    }
    lexeme.stop = offset;
    lexeme.stopRow = row;
    if (trail && (isFinal || offset < end)) {
      const deadEnd = { stop: offset, stopRow: row };
      this.#deadEnds ??= new Map();
      for (const checkpoint of trail) this.#deadEnds.set(checkpoint, deadEnd);
      this.#lastDeadEnd = Math.max(this.#lastDeadEnd, offset);
    }
    return lexeme;
  }
}
