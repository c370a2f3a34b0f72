/** Moves a cursor without calling any handler. Only recovery and completion need to. */
import { Cursor, type Resumption } from "./cursor.js";
import { type Action, type Point, PUSH, type Step } from "./steps.js";

/** A cursor to try things with. It is good until the one that it is made from moves. */
export function forkOf({ machine, stack }: Cursor, { point, depth }: Resumption): Cursor {
  const fork = new Cursor(machine, point);
  fork.borrowed = stack;
  fork.borrowedDepth = depth;
  return fork;
}

/** Moves past an acceptable terminal, and shows the actions on the way to `onAction`. */
export function advance(
  cursor: Cursor,
  terminal: number,
  onAction?: (action: Action) => void,
): void {
  const { machine, stack } = cursor;
  let step = machine.step(cursor.point, terminal) as Step;
  for (;;) {
    for (let action = step.actions; action; action = action.next) {
      if (action.kind === PUSH) stack.push(action.point as Point);
      else onAction?.(action);
    }
    if (step.next) break;
    const caller = stack.pop() ?? cursor.borrowed[--cursor.borrowedDepth];
    step = machine.step(caller, step.consumes ? machine.symbols.terminalCount : terminal) as Step;
  }
  cursor.point = step.next;
}
