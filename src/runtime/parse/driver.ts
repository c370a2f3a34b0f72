import { EOF } from "../format.js";
import { ASK_SCANNER, SKIP } from "../scan/automaton.js";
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
}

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

  /**
   * The hot loop: scan a token, look up its step, run the step's actions.
   *
   * It runs the automaton itself, with no note of earlier matches and no lexeme. Whatever is unusual
   * (a token that needs backing up, a tie, an error) it leaves to `lookAhead`.
   */
  drive(): Lexeme | Shortage | undefined {
    const state = this.#state;
    const { tokens, cursor, performer, patterns } = state;
    const { text, base, isFinal } = state.window;
    const finalEnd = isFinal ? text.length : 0;
    const { machine, stack } = cursor;
    const { rows, columns, start: startRow } = machine.automaton;
    const { terminalCount } = machine.symbols;
    const skipsSilently = machine.passActions.size === 0;
    let { point } = cursor;
    let position = tokens.last.end - base;
    let plainEnd = this.#plainEnd() - base;

    for (;;) {
      let start = position;
      let terminal = ASK_SCANNER;
      while (position < plainEnd) {
        const code = text.charCodeAt(position);
        const pattern = patterns?.winner(text, position, code);
        if (pattern !== undefined) {
          terminal = pattern.sticky.lastIndex < plainEnd ? pattern.verdict : ASK_SCANNER;
          if (terminal !== ASK_SCANNER) position = pattern.sticky.lastIndex;
        } else {
          let row = startRow;
          let next = rows[row + columns[code]];
          while (next !== 0) {
            row = next;
            next = 0;
            // Staying in one state does not wait on the previous lookup, so runs go fastest here.
            while (++position < plainEnd) {
              next = rows[row + columns[text.charCodeAt(position)]];
              if (next !== row) break;
              next = 0;
            }
          }
          terminal = position < plainEnd || position === finalEnd ? rows[row] : ASK_SCANNER;
        }
        if (terminal !== SKIP || !skipsSilently) break;
        start = position;
      }

      let step = terminal > 0 ? point.steps[terminal] : undefined;
      // No rule may end, and call its handler, on a token that turns out to be an error.
      let taker = step;
      for (let depth = stack.length; taker !== undefined && taker !== null && !taker.consumes; ) {
        taker = stack[--depth].steps[terminal];
      }
      let value: unknown;
      if (step === undefined || step === null || taker === undefined || taker === null) {
        cursor.point = point;
        tokens.skipTo(base + start);
        this.#scannedEnd = Math.max(this.#scannedEnd, base + position);
        const ahead = lookAhead(state);
        if ("isShortage" in ahead) return ahead;
        const { lexeme } = ahead;
        if (lexeme.stop > lexeme.end && lexeme.terminals.length) state.noteOverrun(lexeme);
        if (ahead.terminal === undefined) return lexeme;
        tokens.take(lexeme);
        terminal = ahead.terminal;
        value = lexeme.value;
        start = lexeme.start - base;
        position = lexeme.end - base;
        plainEnd = this.#plainEnd() - base;
        step = point.steps[terminal] as Step;
      }

      performer.nextStart = base + start;
      for (;;) {
        const { actions } = step;
        if (actions !== undefined) performer.perform(actions, base + start, base + position, value);
        if (step.next !== undefined) break;
        const caller = stack.pop() as Point;
        const lookahead: number = step.consumes ? terminalCount : terminal;
        step = (caller.steps[lookahead] ?? machine.step(caller, lookahead)) as Step;
      }
      if (terminal === EOF) return undefined;
      point = step.next;
      performer.matched(base + start, base + position);
    }
  }
}
