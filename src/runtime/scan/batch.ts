import { ASCII_SIZE, ASK_SCANNER, type Automaton, SKIP } from "./automaton.js";
import { Block } from "./block.js";
import type { Patterns } from "./patterns.js";
import type { TextWindow } from "./tokens.js";

/** In place of a terminal: the batch is used up, and the next begins at this entry's start. */
export const BATCH_END = -2;
/** An entry is a terminal, its start and its end, as offsets in the window's text. */
export const ENTRY_SIZE = 3;
const MOST_TOKENS = 256;

/** What a batch is scanned from. */
export interface BatchSource {
  readonly automaton: Automaton;
  readonly window: TextWindow;
  readonly patterns: Patterns | undefined;
  /** Whether no hook hears of skipped text. */
  readonly skipsSilently: boolean;
}

/**
 * Tokens that the automaton alone can tell, scanned ahead of the parser with no note of earlier
 * matches. The last entry has no terminal. If a token needs backing up, say, that entry has
 * `ASK_SCANNER`, and ends where the automaton stopped.
 */
export interface Batch {
  readonly entries: Int32Array;
  /** Scans from `from`. Only a token that ends before `limit`, or ends the input, is sure. */
  scan(source: BatchSource, from: number, limit: number): void;
  /** The parser has read the text in another way. Where it often does, batches stay short. */
  discard(): void;
  /** Forgets the text. */
  clear(): void;
}

/** Closures and not a class: while there is only one batch, V8 takes its arrays for constants. */
export function createBatch(): Batch {
  const entries = new Int32Array((MOST_TOKENS + 1) * ENTRY_SIZE);
  const block = new Block();
  const { bytes } = block;
  /** How many entries the next scan may fill, and how far this one has. */
  let room = MOST_TOKENS;
  let size = 0;
  /** The token in hand: its start, how far it has been read, and the automaton's state there. */
  const token = { start: 0, end: 0, row: 0 };

  /**
   * The scanner's hot loop. It reads on in the block, and adds the plain tokens that end before `stop`.
   * It calls nothing, and `| 0` marks its numbers as integers, so that all stay in registers.
   */
  function readOn({ automaton, skipsSilently }: BatchSource, stop: number, full: number): void {
    const { rows } = automaton;
    const startRow = automaton.start | 0;
    const asciiSize = ASCII_SIZE | 0;
    const origin = block.start | 0;
    const stopIndex = (stop - origin) | 0;
    let filled = size | 0;
    let row = token.row | 0;
    let start = (token.start - origin) | 0;
    let index = (token.end - origin) | 0;
    for (;;) {
      let next = rows[(row - asciiSize + bytes[index]) | 0];
      while (next !== 0) {
        row = next;
        const moves = (row - asciiSize) | 0;
        // Staying in one state does not wait on the previous lookup, so runs go fastest here.
        do next = rows[(moves + bytes[++index]) | 0];
        while (next === row);
      }
      if (index >= stopIndex) break;
      const terminal = rows[row];
      if (terminal > 0 && filled + ENTRY_SIZE < full) {
        entries[filled++] = terminal;
        entries[filled++] = origin + start;
        entries[filled++] = origin + index;
      } else if (terminal !== SKIP || !skipsSilently) {
        break;
      }
      row = startRow;
      start = index;
    }
    size = filled;
    token.row = row;
    token.start = origin + start;
    token.end = origin + index;
  }

  /** Reads to a token that the hot loop leaves, and gives its verdict. */
  function runAutomaton(source: BatchSource, limit: number, full: number): number {
    const { automaton, window, patterns } = source;
    token.row = automaton.start;
    for (;;) {
      const blockEnd = block.start + block.length;
      if (token.end >= block.start && token.end < blockEnd) {
        // The patterns must be tried at each token.
        readOn(source, patterns === undefined ? Math.min(blockEnd, limit) : 0, full);
        if (token.end < blockEnd || token.end >= limit) break;
      }
      // Only the first token goes on in a new block, as a later one may be scanned again.
      if (size > 0) return BATCH_END;
      block.load(window.text, token.end, automaton);
    }
    const endsInput = window.isFinal && limit === window.text.length;
    return token.end < limit || endsInput ? automaton.rows[token.row] : ASK_SCANNER;
  }

  function verdict(source: BatchSource, limit: number, full: number): number {
    if (size === full) return BATCH_END;
    if (token.start >= limit) return ASK_SCANNER;
    const { text } = source.window;
    const pattern = source.patterns?.winner(text, token.start, text.charCodeAt(token.start));
    if (pattern === undefined) return runAutomaton(source, limit, full);
    if (pattern.verdict === ASK_SCANNER || pattern.sticky.lastIndex >= limit) return ASK_SCANNER;
    token.end = pattern.sticky.lastIndex;
    return pattern.verdict;
  }

  function scan(source: BatchSource, from: number, limit: number): void {
    const full = room * ENTRY_SIZE;
    room = Math.min(2 * room, MOST_TOKENS);
    size = 0;
    token.end = from;
    for (;;) {
      token.start = token.end;
      const terminal = verdict(source, limit, full);
      if (terminal === SKIP && source.skipsSilently) continue;
      entries[size++] = terminal;
      entries[size++] = token.start;
      entries[size++] = token.end;
      if (terminal <= 0) return;
    }
  }

  function discard(): void {
    room = 1;
  }

  return { entries, scan, discard, clear: () => block.clear() };
}
