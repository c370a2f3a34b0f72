import type { Options } from "../api.js";
import { EOF } from "../format.js";
import type { Cursor } from "../parse/cursor.js";
import type { Automaton } from "./automaton.js";
import type { Patterns } from "./patterns.js";

/** No terminal matches. */
export const UNMATCHED = -1;
/** The answer depends on text that has not arrived. */
export const STARVED = -2;
/** `@pass` text; `passed` says which terminal. */
export const PASSED = -3;
export const TOO_LONG = -4;

/** How far a scan may follow a path that is known to fail before it notices: 2^6 characters. */
const CHECKPOINT_BITS = 6;
const NONE: number[] = [];

/** Finds the token at a position by all the rules: longest match, ties, `RegExp`s and streams. */
export class Scanner {
  /** The text in hand, which begins at offset `base` of the input. */
  text = "";
  base = 0;
  isFinal = false;

  /** The last token's place in `text`. */
  start = 0;
  end = 0;
  /** Its value, where a lexer gave one. */
  value: string | undefined = undefined;
  passed = 0;
  /** Where the automaton stopped, which may be past `end`, and in which state. */
  stop = 0;
  stopRow = 0;

  /** After `STARVED`: a state that has to die, or else a length that `text` has to reach. */
  waitingRow = 0;
  wantedLength = 0;

  readonly automaton: Automaton;
  readonly maxTokenLength: number;
  protected readonly lookahead: number;
  readonly patterns: Patterns | undefined;
  /**
   * Where scans that passed a checkpoint went on to fail. Without this, each of many unclosed
   * comments would be scanned to the end of the input.
   */
  #failures: Map<string, [offset: number, row: number]> | undefined;
  #failuresEnd = 0;

  constructor(automaton: Automaton, options: Options, isStream: boolean, patterns?: Patterns) {
    this.automaton = automaton;
    this.maxTokenLength = isStream ? (options.maxTokenLength ?? 2 ** 26) : 2 ** 30;
    this.lookahead = options.lookahead ?? 1024;
    this.patterns = patterns;
  }

  /** How far the driver may scan by itself after the last token. */
  fastEnd(): number {
    const settled = this.text.length - (this.patterns && !this.isFinal ? this.lookahead : 0);
    return Math.min(settled, this.end + this.maxTokenLength);
  }

  /** Returns the terminal at `from`, or one of the negative outcomes above. */
  scan(from: number, cursor: Cursor): number {
    this.start = this.end = this.stop = from;
    this.value = undefined;
    if (from === this.text.length) return this.isFinal ? EOF : this.starve(0, from + 1);
    const type = this.match(from, cursor);
    if (Math.max(this.end, this.stop) - from > this.maxTokenLength) return TOO_LONG;
    if (type === UNMATCHED) {
      // The damaged text is what the automaton could read of this line, or else one character.
      const read = this.text.slice(from, this.stop);
      const lineEnd = read.search(/[\n\r]/);
      const width = (this.text.codePointAt(from) as number) > 0xffff ? 2 : 1;
      this.end = from + Math.max(width, lineEnd < 0 ? read.length : lineEnd);
    }
    return type;
  }

  protected match(from: number, cursor: Cursor): number {
    const { text, automaton } = this;
    const patterns = this.patterns;
    let candidates = this.#runAutomaton(from, cursor);
    if (this.stop === text.length && !this.isFinal && automaton.canContinue(this.stopRow)) {
      return this.starve(this.stopRow, 0);
    }
    if (patterns) {
      const competes = automaton.tables.SCANNER.contextual
        ? (terminal: number) => this.canUse(terminal, cursor)
        : undefined;
      const first = patterns.first(text, from, competes);
      if (first && patterns.end > this.end) {
        candidates = NONE;
        this.end = patterns.end;
      }
      if (this.isUnsettled(from)) return STARVED;
      if (first && patterns.end === this.end) {
        if (candidates === NONE && cursor.accepts(first)) return first;
        candidates = this.rank(candidates, patterns.all(text, from, this.end), cursor);
      }
    }
    return this.choose(candidates, cursor);
  }

  /** Whether the parser would take or skip this terminal now. */
  canUse(terminal: number, cursor: Cursor): boolean {
    return cursor.accepts(terminal) || this.automaton.tables.PASS.includes(terminal);
  }

  /** Orders equally long matches: literals, then the consumer's, then the grammar's. */
  protected rank(defined: number[], supplied: number[], { machine }: Cursor): number[] {
    const literals = defined.filter((terminal) => machine.symbols.isLiteral(terminal));
    return [...literals, ...supplied, ...defined];
  }

  protected choose(candidates: number[], cursor: Cursor): number {
    for (const terminal of candidates) if (cursor.accepts(terminal)) return terminal;
    for (const terminal of candidates) {
      this.passed = terminal;
      if (this.automaton.tables.PASS.includes(terminal)) return PASSED;
    }
    return candidates[0] ?? UNMATCHED;
  }

  /** A pattern cannot say that it ran out of text, so its answer waits for enough of it. */
  protected isUnsettled(from: number): boolean {
    const available = this.text.length - from;
    const length = this.end - from;
    if (this.isFinal || available > this.maxTokenLength) return false;
    if (length && available - length >= this.lookahead) return false;
    // Doubling keeps the retries on a long token linear in all.
    const doubles = !length || length > this.lookahead;
    this.starve(0, doubles ? from + 2 * available : this.end + this.lookahead);
    return true;
  }

  protected starve(row: number, length: number): number {
    this.waitingRow = row;
    this.wantedLength = length;
    return STARVED;
  }

  #runAutomaton(from: number, cursor: Cursor): number[] {
    const { text, base, automaton } = this;
    const { contextual } = automaton.tables.SCANNER;
    const patterns = this.patterns;
    const competes = (terminal: number): boolean => this.canUse(terminal, cursor);
    if (base + from > this.#failuresEnd) this.#failures = undefined;
    let best = NONE;
    let row = automaton.start;
    let index = from;
    let trail: string[] | undefined;
    while (index < text.length) {
      const code = text.codePointAt(index) as number;
      const next = automaton.move(row, code);
      if (!next) break;
      const accepted = patterns ? patterns.remaining(next) : automaton.accepted(next);
      if (!accepted) break;
      const block = (base + index) >> CHECKPOINT_BITS;
      row = next;
      index += code > 0xffff ? 2 : 1;
      if (accepted.length && (!contextual || accepted.some(competes))) {
        best = accepted;
        this.end = index;
        trail = undefined;
      } else if ((base + index) >> CHECKPOINT_BITS !== block) {
        const rivals = contextual ? automaton.ahead(row).filter(competes) : undefined;
        if (rivals?.length === 0) break;
        const key = `${base + index} ${row} ${rivals}`;
        const known = this.#failures?.get(key);
        if (known) {
          index = known[0] - base;
          row = known[1];
          break;
        }
        trail ??= [];
        trail.push(key);
      }
    }
    this.stop = index;
    this.stopRow = row;
    if (trail && (this.isFinal || index < text.length)) {
      const failure: [number, number] = [base + index, row];
      this.#failures ??= new Map();
      for (const key of trail) this.#failures.set(key, failure);
      this.#failuresEnd = Math.max(this.#failuresEnd, base + index);
    }
    return best;
  }
}
