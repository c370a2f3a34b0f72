import { EOF } from "../format.js";
import type { Cursor, Resumption } from "../parse/cursor.js";
import type { ParseState } from "../parse/driver.js";
import { advance, forkOf } from "../parse/moves.js";
import {
  acceptedTerminal,
  type Expectation,
  type Lexeme,
  type Shortage,
  skippedTerminal,
} from "../scan/tokens.js";

/** How many tokens a repair is tried on, and how many of them it must get through. */
export const TRIAL_TOKENS = 10;
export const CONVINCING_TOKENS = 3;
/** Only this many of the innermost points are tried, so that deep nesting stays linear. */
const RESUME_POINTS = 200;

/** A way on from an unacceptable lexeme: at this point, perhaps with a change to the tokens. */
export interface Repair extends Resumption {
  readonly deletes: boolean;
  readonly inserted?: number;
}

/** Whether a text that is being completed ends at this lexeme, or in what may yet be acceptable. */
export function isUnfinished(
  { window, cursor }: ParseState,
  { terminals, stop, stopRow }: Lexeme,
  wanted: Expectation,
): boolean {
  if (!window.isPrefix || stop < window.end) return false;
  const ahead = stopRow ? cursor.machine.automaton.ahead(stopRow) : [];
  return terminals[0] === EOF || ahead.some((terminal) => wanted.accepts(terminal));
}

/** How far a repair counts as getting at such a lexeme. Any deletion gets there, so it counts less. */
export function reachWhenUnfinished(deletedCount: number): number {
  return TRIAL_TOKENS - deletedCount;
}

/** How many tokens parse behind `from`, with those deleted. The end of the input counts for all. */
function trial(
  state: ParseState,
  cursor: Cursor,
  from: Lexeme,
  deletedCount: number,
): number | Shortage {
  let count = deletedCount;
  for (let previous = from; count < TRIAL_TOKENS; ) {
    const lexeme = state.tokens.peek(cursor, previous);
    if ("isShortage" in lexeme) return lexeme;
    const terminal = acceptedTerminal(lexeme, cursor);
    if (isUnfinished(state, lexeme, cursor)) return reachWhenUnfinished(deletedCount);
    if (terminal === EOF) return TRIAL_TOKENS;
    if (terminal !== undefined) {
      advance(cursor, terminal);
      count++;
    } else if (skippedTerminal(lexeme, cursor.machine.symbols.tables) === undefined) {
      break;
    }
    previous = lexeme;
  }
  return count;
}

/** Where a parse can go on after giving up open rules, innermost first. */
function resumptions(cursor: Cursor, isAtEnd: boolean): Resumption[] {
  const found: Resumption[] = [];
  let count = 0;
  for (const resumption of cursor.remaining()) {
    const { point, depth } = resumption;
    const isPastEnd = !point.rest && !depth;
    if (isPastEnd || (!isAtEnd && count > RESUME_POINTS)) break;
    if (isAtEnd ? point.symbol === EOF : !point.close) found.push(resumption);
    count++;
  }
  return found;
}

/** The repairs to try, those that change least first. */
export function repairsAt(cursor: Cursor, isAtEnd: boolean, mayInsert: boolean): Repair[] {
  const here = { point: cursor.point, depth: cursor.stack.length };
  const deletions = isAtEnd ? [false] : [false, true];
  const insertions = mayInsert ? cursor.expected().filter((terminal) => terminal !== EOF) : [];
  const places = resumptions(cursor, isAtEnd);
  return [
    ...(isAtEnd ? [] : [{ ...here, deletes: true }]),
    ...deletions.flatMap((deletes) =>
      insertions.map((inserted) => ({ ...here, deletes, inserted })),
    ),
    ...deletions.flatMap((deletes) => places.map((place) => ({ ...place, deletes }))),
  ];
}

/** The repairs for a long stretch of damage: each point once, however many open rules share it. */
export function distinctRepairs(cursor: Cursor): Repair[] {
  const distinct = new Map<string, Repair>();
  for (const repair of repairsAt(cursor, false, false)) {
    const key = `${repair.point.id} ${repair.deletes}`;
    if (!distinct.has(key)) distinct.set(key, repair);
  }
  return [...distinct.values()];
}

/** The repair that parses furthest, if any convinces. It changes nothing. */
export function findRepair(
  state: ParseState,
  lexeme: Lexeme,
  repairs: readonly Repair[],
): Repair | Shortage | undefined {
  const { tokens, cursor } = state;
  let best: Repair | undefined;
  let bestReach = CONVINCING_TOKENS - 1;
  for (const repair of repairs) {
    const fork = forkOf(cursor, repair);
    const deleted = repair.deletes ? 1 : 0;
    if (repair.inserted !== undefined) advance(fork, repair.inserted);
    const count = trial(state, fork, deleted ? lexeme : tokens.last, deleted);
    if (typeof count !== "number") return count;
    if (count > bestReach) {
      best = repair;
      bestReach = count;
    }
    if (bestReach === TRIAL_TOKENS) break;
  }
  return best;
}
