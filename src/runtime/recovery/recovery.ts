import { EOF } from "../format.js";
import { lookAhead, type ParseState } from "../parse/driver.js";
import { advance } from "../parse/moves.js";
import { type Action, MATCH, NO_TEXT } from "../parse/steps.js";
import type { Lexeme, Shortage, Span } from "../scan/tokens.js";
import { distinctRepairs, findRepair, type Repair, repairsAt } from "./repairs.js";

/** After this many skipped tokens, the repairs that are tried no longer grow with the depth. */
const LONG_DAMAGE = 20;

/** The error under repair. */
interface Damage {
  readonly start: number;
  readonly reason: string;
  skippedCount: number;
  /** What is tried once the damage is long. */
  repairs?: Repair[];
}

/** Gets a parse past its errors, and knows which frames they broke. */
export class Recovery {
  readonly #state: ParseState;
  readonly #onRepair: ((damage: Span, reason: string) => void) | undefined;
  /** The frames around a broken frame are always broken too. */
  readonly #broken = new WeakSet<object>();
  #damage: Damage | undefined;

  /** `onRepair` hears of the text that each repair skipped, before any frame is closed. */
  constructor(state: ParseState, onRepair?: (damage: Span, reason: string) => void) {
    this.#state = state;
    this.#onRepair = onRepair;
  }

  get isRepairing(): boolean {
    return this.#damage !== undefined;
  }

  isBroken(frame: object): boolean {
    return this.#broken.has(frame);
  }

  /** Marks every open frame as holding an error, and `inner`, which is about to open. */
  breakFrames(inner?: object): void {
    const { frame, frames } = this.#state.performer;
    this.#broken.add(frame).add(inner ?? frame);
    for (let depth = frames.length - 1; depth >= 0 && !this.isBroken(frames[depth]); depth--) {
      this.#broken.add(frames[depth]);
    }
  }

  begin({ start }: Lexeme, reason: string): void {
    this.#damage = { start, reason, skippedCount: 0 };
  }

  /**
   * Skips tokens until a repair convinces, and applies that. If it returns a shortage, it goes on
   * from there in the next call. If it returns a lexeme, that is too long to skip.
   */
  finish(): Shortage | Lexeme | undefined {
    const { tokens } = this.#state;
    while (this.#damage) {
      const ahead = lookAhead(this.#state);
      if ("isShortage" in ahead) return ahead;
      const { lexeme } = ahead;
      if (lexeme.isTooLong) return lexeme;
      const repair = findRepair(this.#state, lexeme, this.#repairs(this.#damage, lexeme));
      if (repair && "isShortage" in repair) return repair;
      if (!repair || repair.deletes) tokens.take(lexeme);
      this.#damage.skippedCount++;
      if (repair) {
        const skipped = {
          start: this.#damage.start,
          end: lexeme[repair.deletes ? "end" : "start"],
        };
        const { reason } = this.#damage;
        this.#damage = undefined;
        this.apply(repair, skipped, reason);
      }
    }
    return undefined;
  }

  #repairs(damage: Damage, lexeme: Lexeme): Repair[] {
    const { cursor } = this.#state;
    const isAtEnd = lexeme.terminals[0] === EOF;
    if (isAtEnd || damage.skippedCount < LONG_DAMAGE) {
      return repairsAt(cursor, isAtEnd, damage.skippedCount === 0);
    }
    damage.repairs ??= distinctRepairs(cursor);
    return damage.repairs;
  }

  /** Runs one action for an inserted token or a rule that is given up. No handler gets a token. */
  performBroken(action: Action, offset: number): void {
    const { performer } = this.#state;
    if (action.kind !== MATCH) performer.perform({ ...action, next: undefined }, offset, offset);
    performer.textStart = NO_TEXT;
    this.breakFrames();
  }

  /** Goes on as a repair says, behind the text that was skipped. */
  apply({ point, depth, inserted }: Repair, { start, end }: Span, reason: string): void {
    const { cursor, performer } = this.#state;
    performer.textStart = NO_TEXT;
    if (end > start) performer.matched(start, end);
    this.#onRepair?.({ start: Math.min(start, performer.lastEnd), end: performer.lastEnd }, reason);
    this.breakFrames();
    for (const abandoned of cursor.remaining()) {
      if (abandoned.point === point && abandoned.depth === depth) break;
      if (abandoned.point.close) this.performBroken(abandoned.point.close, end);
    }
    cursor.point = point;
    cursor.stack.length = depth;
    if (inserted !== undefined) {
      performer.nextStart = end;
      advance(cursor, inserted, (action) => this.performBroken(action, end));
      performer.matched(end, end);
    }
  }
}
