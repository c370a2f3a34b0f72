/** How a parse stands between two tokens, apart from where. A new run can go on from there. */
import type { Point } from "../../runtime/parse/steps.js";
import { NO_TEXT } from "../../runtime/parse/steps.js";
import type { Run } from "../../runtime/run/run.js";
import type { SourceState } from "../../runtime/scan/tokens.js";

export interface Checkpoint {
  readonly point: Point;
  readonly stack: readonly Point[];
  readonly scannerState: SourceState | undefined;
  /** How much text behind its place the parse had been given, and so may depend on. The end counts as one. */
  readonly lead: number;
}

/** Of a run that waits for more text. There is none within a repair, a `@text` rule or a tight gap. */
export function checkpointOf(run: Run): Checkpoint | undefined {
  const { engine, recovery, performer, tokens, cursor, window } = run;
  const { last, source } = tokens;
  const isBusy = recovery?.isRepairing || performer.textStart !== NO_TEXT || last.widensGap;
  if (isBusy || engine.isAtRest?.() === false) return undefined;
  return {
    point: cursor.point,
    stack: cursor.stack.slice(),
    scannerState: source.saveState?.(last),
    lead: window.end - last.end + (window.isFinal ? 1 : 0),
  };
}

/** Moves a run that has not begun to a checkpoint. */
export function restore({ cursor, tokens, engine }: Run, checkpoint: Checkpoint): void {
  cursor.point = checkpoint.point;
  for (const point of checkpoint.stack) cursor.stack.push(point);
  if (checkpoint.scannerState) tokens.source.restoreState?.(checkpoint.scannerState, tokens.last);
  engine.followCursor?.();
}

/** Whether two parses would go on alike over the same text. */
export function goOnAlike(one: Checkpoint, other: Checkpoint): boolean {
  return (
    one.point === other.point &&
    one.stack.length === other.stack.length &&
    one.stack.every((point, depth) => point === other.stack[depth]) &&
    one.scannerState?.key === other.scannerState?.key
  );
}
