import { Cursor } from "./cursor.js";
import { EOF } from "./format.js";
import type { Point } from "./machine.js";
import type { Run } from "./run.js";
import { PASSED, STARVED } from "./scanner.js";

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

function fork({ cursor }: Run, point: Point, depth: number): Cursor {
  return new Cursor(cursor.machine, point, cursor.stack, depth);
}

/** Ends the repair of the text up to `end`, which breaks every open frame. */
function finish(run: Run, end: number): void {
  const { base } = run.scanner;
  const start = run.damageStart;
  if (base + end > start) run.matched(start, base + end);
  run.cursor.machine.hooks.repaired?.(run, Math.min(start, run.lastEnd), run.lastEnd);
  run.breakFrames(run.frame);
  run.position = end;
  run.damageStart = -1;
}

/**
 * Tries deleting the token just scanned, inserting one before it, and both. Takes the repair that
 * parses furthest, and returns the terminal that it inserts, if any; nothing if none convinces.
 */
function repairOneToken(run: Run): number | undefined {
  const { cursor, scanner } = run;
  const { start, end } = scanner;
  const insertions = cursor.expected().filter((terminal) => terminal !== EOF);
  const repairs = insertions.map((terminal) => [terminal, start]);
  if (end > start) {
    repairs.unshift([MOVED, end]);
    for (const terminal of insertions) repairs.push([terminal, end]);
  }
  let best: number[] | undefined;
  let bestReach = CONVINCING_TOKENS - 1;
  for (const repair of repairs) {
    const [inserted, from] = repair;
    const copy = fork(run, cursor.point, cursor.stack.length);
    const deleted = from > start ? 1 : 0;
    copy.advance(inserted);
    const count = trial(run, copy, from, TRIAL_TOKENS - deleted);
    if (count === STARVED) return UNDECIDED;
    if (count + deleted > bestReach) {
      best = repair;
      bestReach = count + deleted;
    }
    if (bestReach === TRIAL_TOKENS) break;
  }
  if (best) finish(run, best[1]);
  return best?.[0];
}

/** Gives up rules until one can use the token just scanned, or else skips that token. */
function resynchronise(run: Run, type: number, start: number, end: number): number {
  const { cursor } = run;
  const abandoned: Point[] = [];
  let best: [point: Point, depth: number, abandonedCount: number] | undefined;
  let bestReach = CONVINCING_TOKENS - 1;
  for (const [point, depth] of cursor.remaining()) {
    // The last point lies past the end of the input.
    if (!point.rest && !depth) break;
    if (type !== EOF && abandoned.length > RESUME_POINTS) break;
    const isTried = !point.close && (type !== EOF || point.symbol === EOF);
    const reach = isTried ? trial(run, fork(run, point, depth), start, TRIAL_TOKENS) : 0;
    if (reach === STARVED) return UNDECIDED;
    if (reach > bestReach) {
      best = [point, depth, abandoned.length];
      bestReach = reach;
    }
    if (reach === TRIAL_TOKENS) break;
    abandoned.push(point);
  }
  if (!best) {
    run.position = end;
    return MOVED;
  }
  finish(run, start);
  for (const { close } of abandoned.slice(0, best[2])) {
    if (close) run.frame = run.closeBroken(close, run.frame);
  }
  cursor.point = best[0];
  cursor.stack.length = best[1];
  return MOVED;
}

/** Takes one step past an error. Returns a terminal to insert, `MOVED` or `UNDECIDED`. */
export function recover(run: Run, type: number): number {
  const { base, start, end } = run.scanner;
  const isFirstToken = base + start === run.damageStart;
  return (isFirstToken ? repairOneToken(run) : undefined) ?? resynchronise(run, type, start, end);
}
