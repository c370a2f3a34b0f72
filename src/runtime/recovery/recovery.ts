import { EOF } from "../format.js";
import { Cursor } from "../parse/cursor.js";
import type { Point } from "../parse/machine.js";
import type { Run } from "../run/run.js";
import { PASSED, STARVED } from "../scan/scanner.js";

/** How many tokens a repair is tried on, and how many of them it must get through. */
const TRIAL_TOKENS = 10;
const CONVINCING_TOKENS = 3;
/** Only this many of the innermost points are tried, so that deep nesting stays linear. */
const RESUME_POINTS = 200;

/** Recovery needs text that has not arrived. It has changed nothing, and starts over later. */
export const UNDECIDED = -1;
/** Text was skipped, or rules were given up; scanning goes on at `run.position`. */
export const MOVED = -2;

/** How many tokens parse from `from` on, or `STARVED`. The end of the input counts for all. */
function trial({ scanner }: Run, cursor: Cursor, from: number, limit: number): number {
  let count = 0;
  for (let position = from; count < limit; position = scanner.end) {
    const type = scanner.scan(position, cursor);
    if (type === STARVED) return STARVED;
    if (type === PASSED) continue;
    if (!cursor.advance(type)) break;
    count = type === EOF ? limit : count + 1;
  }
  return count;
}

/** Go on at `point` with the text at `from`, after inserting a terminal or giving up some points. */
type Repair = [point: Point, depth: number, from: number, inserted: number, abandoned: number];

/** Every repair at the token from `start` to `end`, those that change least first. */
function* repairs(
  { cursor }: Run,
  start: number,
  end: number,
  mayInsert: boolean,
): Generator<Repair> {
  const { point: current, stack } = cursor;
  const isAtEnd = start === end;
  const places = isAtEnd ? [start] : [start, end];
  if (!isAtEnd) yield [current, stack.length, end, MOVED, 0];
  for (const from of mayInsert ? places : []) {
    for (const terminal of cursor.expected()) {
      if (terminal !== EOF) yield [current, stack.length, from, terminal, 0];
    }
  }
  for (const from of places) {
    let count = 0;
    for (const [point, depth] of cursor.remaining()) {
      // The last point lies past the end of the input.
      if ((!point.rest && !depth) || (!isAtEnd && count > RESUME_POINTS)) break;
      if (isAtEnd ? point.symbol === EOF : !point.close) yield [point, depth, from, MOVED, count];
      count++;
    }
  }
}

function apply(run: Run, [point, depth, from, , abandoned]: Repair): void {
  const { cursor, scanner, damageStart } = run;
  if (scanner.base + from > damageStart) run.matched(damageStart, scanner.base + from);
  cursor.machine.hooks.repaired?.(run, Math.min(damageStart, run.lastEnd), run.lastEnd);
  run.breakFrames(run.frame);
  let left = abandoned;
  for (const [{ close }] of cursor.remaining()) {
    if (!left--) break;
    if (close) run.frame = run.closeBroken(close, run.frame);
  }
  cursor.point = point;
  cursor.stack.length = depth;
  run.position = from;
  run.damageStart = -1;
}

/**
 * Takes one step past an error: the repair that parses furthest, or if none convinces, skips the
 * token just scanned. Returns a terminal to insert, `MOVED` or `UNDECIDED`.
 */
export function recover(run: Run): number {
  const { machine, stack } = run.cursor;
  const { base, start, end } = run.scanner;
  let best: Repair | undefined;
  let bestReach = CONVINCING_TOKENS - 1;
  for (const repair of repairs(run, start, end, base + start === run.damageStart)) {
    const [point, depth, from, inserted] = repair;
    const copy = new Cursor(machine, point, stack, depth);
    const deleted = from > start ? 1 : 0;
    copy.advance(inserted);
    const count = trial(run, copy, from, TRIAL_TOKENS - deleted);
    if (count === STARVED) return UNDECIDED;
    if (count + deleted > bestReach) [best, bestReach] = [repair, count + deleted];
    if (bestReach === TRIAL_TOKENS) break;
  }
  if (best) apply(run, best);
  else run.position = end;
  return best?.[3] ?? MOVED;
}
