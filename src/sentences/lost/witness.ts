import type { Analysis } from "../../analysis/analyse.js";
import { findGaps, type Gaps } from "../../analysis/gaps.js";
import { ParseError } from "../../runtime/errors/parse-error.js";
import { EOF, type Tables } from "../../runtime/format.js";
import { createParser } from "../../runtime/handlers/parser.js";
import { decodeTables } from "../../runtime/parse/machine.js";
import type { Candidate, Piece } from "./candidates.js";
import type { Custom, Word } from "./custom.js";
import type { Lexicon, Match } from "./lexicon.js";

export interface Reading {
  readonly isAccepted: boolean;
  /** The tokens that the parser took, by where they start. */
  readonly tokens: ReadonlyMap<number, Match>;
}

/** Parses a text from a start rule, given by its name. */
export type Read = (text: string, start: string) => Reading;

/** A sentence that the parser rejects, as one match runs over the end of a piece. */
export interface Loss {
  readonly candidate: Candidate;
  readonly text: string;
  /** The piece that the match begins with, and the one that it runs into. */
  readonly left: Piece;
  readonly right: Piece;
  readonly swallower: number;
  readonly swallowed: string;
}

export function readerOf(tables: Tables): Read {
  const parser = createParser<Tables, object, Map<number, Match>>(tables);
  for (let terminal = 1; terminal < tables.SCANNER.passOnly; terminal++) {
    parser.terminal(tables.TERMINALS[terminal], (_rule, { start, end }, _input, { state }) => {
      state.set(start, { terminal, end });
    });
  }
  return (text, start) => {
    const tokens = new Map<number, Match>();
    try {
      parser.parse(text, { state: tokens, start });
      return { isAccepted: true, tokens };
    } catch (thrown) {
      if (thrown instanceof ParseError) return { isAccepted: false, tokens };
      throw thrown;
    }
  };
}

/** Whether the tables take the tokens as they are meant, which `@greedy` may prevent. */
function takesTokens(tables: Tables, { pieces, start }: Candidate): boolean {
  const { symbols } = decodeTables(tables);
  const stack = [EOF, start];
  for (const terminal of [...pieces.filter(isWord).map((word) => word.terminal), EOF]) {
    let top = stack.pop() as number;
    for (; top >= symbols.terminalCount; top = stack.pop() as number) {
      const chosen = symbols.predict(top, terminal);
      if (chosen === undefined) return false;
      const body = symbols.alternatives(top)[chosen];
      for (let index = body.length - 1; index >= 0; index--) stack.push(body[index]);
    }
    if (top !== terminal) return false;
  }
  return true;
}

export function isWord(piece: Piece): piece is Word {
  return piece.terminal !== undefined;
}

/** Judges candidates by parsing them with the grammar's own tables. */
export class Witness {
  readonly #analysis: Analysis;
  readonly #lexicon: Lexicon;
  readonly #custom: Custom;
  readonly #tables: Tables;
  readonly #read: Read;
  readonly #gaps: Gaps | undefined;

  constructor(analysis: Analysis, lexicon: Lexicon, custom: Custom, tables: Tables) {
    this.#analysis = analysis;
    this.#lexicon = lexicon;
    this.#custom = custom;
    this.#tables = tables;
    this.#read = readerOf(tables);
    this.#gaps = findGaps(analysis.numbered, analysis.sets);
  }

  /** Nothing if the text parses, fails for another reason, or is not plainly meant. */
  lossIn(candidate: Candidate): Loss | undefined {
    const { pieces } = candidate;
    const { grammar, pass, nameOf } = this.#analysis.numbered;
    if (this.#skipsInTightGap(pieces)) return undefined;
    const text = pieces.map((piece) => piece.text).join("");
    const start = nameOf(candidate.start);
    const { isAccepted, tokens } = this.#read(text, start);
    // The text may be accepted by chance, as what the longer match makes of it.
    if (isAccepted) return this.#firstLoss(candidate.sequels?.() ?? []);
    if (grammar.greedy.length && !takesTokens(this.#tables, candidate)) return undefined;
    // Under @contextual, a match that the parser did not take can only have been skipped.
    const competes = (terminal: number): boolean =>
      grammar.contextual ? pass.includes(terminal) : !this.#gaps?.confined.includes(terminal);
    let offset = 0;
    for (const [index, left] of pieces.entries()) {
      const end = offset + left.text.length;
      const taken = tokens.get(offset);
      const match = taken ?? this.#lexicon.longestMatch(text, offset, competes);
      if (match && match.end > end) {
        const swallowed = text.slice(offset, match.end);
        const right = pieces[index + 1];
        const loss = { candidate, text, left, right, swallower: match.terminal, swallowed };
        return this.#isPlainlyMeant(loss, index, end) ? loss : undefined;
      }
      if (isWord(left) && taken?.terminal !== left.terminal) return undefined;
      offset = end;
    }
    return undefined;
  }

  /** Whether skipped text stands where the rules may allow none, so that the text need not fit them. */
  #skipsInTightGap(pieces: readonly Piece[]): boolean {
    const gaps = this.#gaps;
    if (!gaps) return false;
    return pieces.some((piece, index) => {
      if (isWord(piece)) return false;
      const left = pieces.slice(0, index).findLast(isWord);
      const right = pieces.slice(index).find(isWord);
      return (
        left && right && gaps.before.includes(left.terminal) && gaps.behind.includes(right.terminal)
      );
    });
  }

  #firstLoss(candidates: Iterable<Candidate>): Loss | undefined {
    for (const candidate of candidates) {
      const loss = this.lossIn(candidate);
      if (loss) return loss;
    }
    return undefined;
  }

  /** `index` is that of the piece on the left, which ends at `joint`. */
  #isPlainlyMeant(loss: Loss, index: number, joint: number): boolean {
    const { candidate, text, left, right } = loss;
    if (!isWord(left)) return true;
    if (this.#custom.isNamedEmptyPair(loss.swallowed, loss.swallower)) return false;
    if (isWord(right) && this.#custom.joins(left, right)) return true;
    if (this.#lexicon.separator && this.#isContrived(loss, index)) return false;
    const start = this.#analysis.numbered.nameOf(candidate.start);
    return !isWord(right) || !this.#spaceMends(text, joint, start);
  }

  /** Whether the match runs over a token whose text had to be chosen to let it. */
  #isContrived({ candidate, swallowed }: Loss, index: number): boolean {
    let covered = 0;
    for (const piece of candidate.pieces.slice(index)) {
      if (covered >= swallowed.length) break;
      covered += piece.text.length;
      const plainest = isWord(piece) ? this.#lexicon.plainText(piece.terminal) : piece.text;
      if (piece.text.length > plainest.length) return true;
    }
    return false;
  }

  /** Whether, with a space at `joint`, a token ends there and the parser takes the next. */
  #spaceMends(text: string, joint: number, start: string): boolean {
    const space = this.#lexicon.separator || " ";
    const { tokens } = this.#read(text.slice(0, joint) + space + text.slice(joint), start);
    return (
      tokens.has(joint + space.length) && [...tokens.values()].some(({ end }) => end === joint)
    );
  }
}
