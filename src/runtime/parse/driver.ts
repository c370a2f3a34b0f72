import { EOF } from "../format.js";
import { BATCH_END, type Batch, createBatch, ENTRY_SIZE } from "../scan/batch.js";
import type { TokenBuffer } from "../scan/buffer.js";
import type { Patterns } from "../scan/patterns.js";
import {
  acceptedTerminal,
  type Lexeme,
  type Shortage,
  skippedTerminal,
  type TextWindow,
} from "../scan/tokens.js";
import type { Cursor } from "./cursor.js";
import type { Performer } from "./performer.js";
import type { Point, Step, TokenHook } from "./steps.js";

/** The owners of one parse's state. */
export interface ParseState {
  readonly window: TextWindow;
  readonly patterns: Patterns | undefined;
  readonly tokens: TokenBuffer;
  readonly cursor: Cursor;
  readonly performer: Performer;
  /** Hears of each token behind which the scanner read on in vain, before the cursor takes it. */
  noteOverrun(lexeme: Lexeme): void;
}

/** The next lexeme that is not skipped, and the terminal that the cursor takes it for, if any. */
export interface Lookahead {
  readonly lexeme: Lexeme;
  readonly terminal: number | undefined;
}

/** Moves past a skipped lexeme, and shows it to its hook. */
export function performPass({ tokens, cursor, performer }: ParseState, lexeme: Lexeme): void {
  const { passActions, symbols } = cursor.machine;
  tokens.take(lexeme);
  const action =
    passActions.size && passActions.get(skippedTerminal(lexeme, symbols.tables) as number);
  if (!action) return;
  const { start, end } = lexeme;
  const value = performer.tokenValue(start, end, lexeme.value);
  const token = { type: action.terminal, value, start, end };
  const rule = symbols.names[cursor.point.owner];
  performer.action = undefined;
  (action.onToken as TokenHook)(rule, token, performer.frame, performer.host as never);
}

/** Moves past all skipped text. */
export function lookAhead(state: ParseState): Lookahead | Shortage {
  const { tokens, cursor } = state;
  for (;;) {
    const lexeme = tokens.peek(cursor);
    if ("isShortage" in lexeme) return lexeme;
    const terminal = acceptedTerminal(lexeme, cursor);
    const isSkipped =
      terminal === undefined &&
      skippedTerminal(lexeme, cursor.machine.symbols.tables) !== undefined;
    if (!isSkipped) return { lexeme, terminal };
    performPass(state, lexeme);
  }
}

export interface Engine {
  /** Returns nothing at the end, and else the shortage or the unacceptable lexeme that stopped it. */
  drive(): Lexeme | Shortage | undefined;
  /** Behind a shortage, whether the cursor alone tells how the parse stands. By default it does. */
  isAtRest?(): boolean;
  /** Before the parse begins, hears that the cursor has been moved. */
  followCursor?(): void;
}

/** Making a batch takes longer than a short parse, so one is kept for the next. */
let spareBatch: Batch | undefined;

/** Parses by the LL(1) tables. */
export class Driver implements Engine {
  readonly #state: ParseState;
  /** The offset up to which the loop has scanned in vain. It never scans there again. */
  #scannedEnd = 0;

  constructor(state: ParseState) {
    this.#state = state;
  }

  /** How far the loop may scan by itself, behind the last lexeme that was taken. */
  #plainEnd(): number {
    const { last, source } = this.#state.tokens;
    return last.end < this.#scannedEnd ? 0 : source.plainEnd(last.end, last);
  }

  drive(): Lexeme | Shortage | undefined {
    // A handler may start another parse, which then needs a batch of its own.
    const batch = spareBatch ?? createBatch();
    spareBatch = undefined;
    batch.clear();
    const obstacle = this.#loop(batch);
    spareBatch = batch;
    return obstacle;
  }

  /**
   * The hot loop: take a token from the batch, look up its step, run the step's actions. Whatever is
   * unusual (a token that needs backing up, a tie, an error) it leaves to `lookAhead`.
   */
  #loop(batch: Batch): Lexeme | Shortage | undefined {
    const state = this.#state;
    const { tokens, cursor, performer, patterns, window } = state;
    const { base } = window;
    const { machine, stack } = cursor;
    const { terminalCount } = machine.symbols;
    const { entries } = batch;
    const skipsSilently = machine.passActions.size === 0;
    const source = { automaton: machine.automaton, window, patterns, skipsSilently };
    let { point } = cursor;
    let plainEnd = this.#plainEnd();
    let entry = 0;
    batch.scan(source, tokens.last.end - base, plainEnd - base);

    for (;;) {
      let terminal = entries[entry];
      let start = base + entries[entry + 1];
      let end = base + entries[entry + 2];
      entry += ENTRY_SIZE;
      let step = terminal > 0 ? point.steps[terminal] : undefined;
      // No rule may end, and call its handler, on a token that turns out to be an error.
      let taker = step;
      for (let depth = stack.length; taker !== undefined && taker !== null && !taker.consumes; ) {
        taker = stack[--depth].steps[terminal];
      }
      let value: unknown;
      if (step === undefined || step === null || taker === undefined || taker === null) {
        if (terminal === BATCH_END) {
          batch.scan(source, start - base, plainEnd - base);
          entry = 0;
          continue;
        }
        cursor.point = point;
        tokens.skipTo(start);
        this.#scannedEnd = Math.max(this.#scannedEnd, end);
        const ahead = lookAhead(state);
        if ("isShortage" in ahead) return ahead;
        const { lexeme } = ahead;
        if (lexeme.stop > lexeme.end && lexeme.terminals.length) state.noteOverrun(lexeme);
        if (ahead.terminal === undefined) return lexeme;
        tokens.take(lexeme);
        const batchEnd = plainEnd;
        plainEnd = this.#plainEnd();
        if (terminal <= 0 || lexeme.end !== end || plainEnd < batchEnd) {
          if (terminal > 0) batch.discard();
          entry = 0;
          entries[0] = BATCH_END;
          entries[1] = lexeme.end - base;
        }
        terminal = ahead.terminal;
        ({ value, start, end } = lexeme);
        step = point.steps[terminal] as Step;
      }

      performer.nextStart = start;
      for (;;) {
        const { actions } = step;
        if (actions !== undefined) performer.perform(actions, start, end, value);
        if (step.next !== undefined) break;
        const caller = stack.pop() as Point;
        const lookahead: number = step.consumes ? terminalCount : terminal;
        step = (caller.steps[lookahead] ?? machine.step(caller, lookahead)) as Step;
      }
      if (terminal === EOF) return undefined;
      point = step.next;
      performer.matched(start, end);
    }
  }
}
