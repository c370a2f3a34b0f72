import { EOF } from "../format.js";
import type { Cursor, Resumption } from "../parse/cursor.js";
import type { TokenBuffer } from "../scan/buffer.js";
import { acceptedTerminal, type Lexeme, type Shortage, skippedTerminal } from "../scan/tokens.js";

/** How many tokens a repair is tried on, and how many of them it must get through. */
const TRIAL_TOKENS = 10;
const CONVINCING_TOKENS = 3;
/** Only this many of the innermost points are tried, so that deep nesting stays linear. */
const RESUME_POINTS = 200;

/** A way on from an unacceptable lexeme: at this point, perhaps with a change to the tokens. */
export interface Repair extends Resumption {
  readonly deletes: boolean;
  readonly inserted?: number;
}

/** How many tokens parse behind `from`. The end of the input counts for all. */
function trial(
  tokens: TokenBuffer,
  cursor: Cursor,
  from: Lexeme,
  limit: number,
): number | Shortage {
  let count = 0;
  for (let previous = from; count < limit; ) {
    const lexeme = tokens.peek(cursor, previous);
    if ("isShortage" in lexeme) return lexeme;
    const terminal = acceptedTerminal(lexeme, cursor);
    if (terminal === EOF) return limit;
    if (terminal !== undefined) {
      cursor.advance(terminal);
      count++;
    } else if (skippedTerminal(lexeme, cursor.machine.symbols.tables) === undefined) {
      break;
    }
    previous = lexeme;
  }
  return count;
}

/** Every repair at a lexeme, those that change least first. */
function* repairs(cursor: Cursor, lexeme: Lexeme, mayInsert: boolean): Generator<Repair> {
  const here = { point: cursor.point, depth: cursor.stack.length };
  const isAtEnd = lexeme.terminals[0] === EOF;
  const deletions = isAtEnd ? [false] : [false, true];
  if (!isAtEnd) yield { ...here, deletes: true };
  const insertions = mayInsert ? cursor.expected().filter((terminal) => terminal !== EOF) : [];
  for (const deletes of deletions) {
    for (const inserted of insertions) yield { ...here, deletes, inserted };
  }
  for (const deletes of deletions) {
    let count = 0;
    for (const { point, depth } of cursor.remaining()) {
      const isPastEnd = !point.rest && !depth;
      if (isPastEnd || (!isAtEnd && count > RESUME_POINTS)) break;
      if (isAtEnd ? point.symbol === EOF : !point.close) yield { point, depth, deletes };
      count++;
    }
  }
}

/** The repair that parses furthest, if any convinces. It changes nothing. */
export function findRepair(
  tokens: TokenBuffer,
  cursor: Cursor,
  lexeme: Lexeme,
  mayInsert: boolean,
): Repair | Shortage | undefined {
  let best: Repair | undefined;
  let bestReach = CONVINCING_TOKENS - 1;
  for (const repair of repairs(cursor, lexeme, mayInsert)) {
    const fork = cursor.fork(repair);
    const deleted = repair.deletes ? 1 : 0;
    if (repair.inserted !== undefined) fork.advance(repair.inserted);
    const count = trial(tokens, fork, deleted ? lexeme : tokens.last, TRIAL_TOKENS - deleted);
    if (typeof count !== "number") return count;
    if (count + deleted > bestReach) {
      best = repair;
      bestReach = count + deleted;
    }
    if (bestReach === TRIAL_TOKENS) break;
  }
  return best;
}
