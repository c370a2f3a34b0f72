import { EOF } from "../format.js";
import type { Run } from "../run/run.js";
import { SKIP } from "../scan/automaton.js";
import {
  type Action,
  CLOSE_ALWAYS,
  type Frame,
  type FrameHook,
  MATCH,
  OPEN,
  OPEN_MADE,
  type Point,
  PUSH,
  type Step,
  type TokenHook,
} from "./machine.js";

/** V8 makes a substring of this length or more a view, which keeps its whole source alive. */
const SHORTEST_VIEW = 13;

/**
 * The hot loop: scan a token, look up its step, run the step's actions. It returns at the end of
 * the input or of the text that has arrived. Whatever is unusual (a token that needs backing up,
 * a tie, an error) goes to `run.nextToken`.
 */
export function drive(run: Run): void {
  const { cursor, scanner, frames, maxDepth, isStream } = run;
  const { machine, stack } = cursor;
  const { rows, columns, start: startRow } = machine.automaton;
  const { terminalCount } = machine.symbols;
  const skipsSilently = machine.passHooks.size === 0;
  const { text, base, patterns } = scanner;
  let { point } = cursor;
  let { frame, position } = run;
  let fastEnd = 0;

  for (;;) {
    let start = position;
    let type = 0;
    while (position < fastEnd) {
      const code = text.charCodeAt(position);
      if (patterns?.decide(text, position, code)) {
        type = patterns.end < fastEnd ? patterns.verdict : 0;
        if (type !== 0) position = patterns.end;
      } else {
        let row = startRow;
        let next = rows[row + columns[code]];
        while (next !== 0) {
          row = next;
          next = 0;
          // Staying in one state does not wait on the previous lookup, so runs go fastest here.
          while (++position < fastEnd) {
            next = rows[row + columns[text.charCodeAt(position)]];
            if (next !== row) break;
            next = 0;
          }
        }
        type = position < fastEnd ? rows[row] : 0;
      }
      if (type !== SKIP || !skipsSilently) break;
      start = position;
    }

    let step = type > 0 ? point.steps[type] : undefined;
    if (step !== undefined && step !== null && !step.consumes) {
      // No rule may end, and call its handler, on a token that turns out to be an error.
      cursor.point = point;
      if (!cursor.accepts(type)) step = undefined;
    }
    let value: string | undefined;
    if (step === undefined || step === null) {
      cursor.point = point;
      run.frame = frame;
      run.position = start;
      type = run.nextToken(position);
      if (type < 0) return;
      ({ start, end: position, value } = scanner);
      frame = run.frame;
      fastEnd = run.fastEnd();
      step = cursor.point.steps[type] as Step;
    }

    run.nextStart = base + start;
    for (;;) {
      let action: Action | undefined = step.actions;
      for (; action !== undefined; action = action.next) {
        const { kind } = action;
        run.action = action;
        if (kind === MATCH) {
          // A token that recovery inserted has no text, and reaches no handler.
          if (start === position) continue;
          let matched = value ?? text.slice(start, position);
          if (isStream && position - start >= SHORTEST_VIEW) matched = ` ${matched}`.slice(1);
          const from = base + start;
          run.lastStart = from;
          const token = {
            type: action.terminal,
            value: matched,
            start: from,
            end: base + position,
          };
          (action.onToken as TokenHook)(action.rule, token, frame, run);
        } else if (kind === PUSH) {
          if (stack.push(action.point as Point) > maxDepth) run.refuseDepth();
        } else if (kind === OPEN) {
          const data: Frame = {};
          frames.push(frame);
          if (action.onFrame !== undefined) action.onFrame(frame, data, run);
          frame = data;
        } else if (kind === OPEN_MADE) {
          frames.push(frame);
          frame = (action.onFrame as FrameHook)(frame, frame, run) as Frame;
        } else if (kind <= CLOSE_ALWAYS) {
          if (action.followsToken) run.matched(base + start, base + position);
          if (frames.length <= run.brokenDepth) {
            frame = run.closeBroken(action, frame);
          } else {
            const data = frame;
            frame = frames.pop() as Frame;
            if (action.onFrame !== undefined) action.onFrame(frame, data, run);
          }
        } else {
          frame = (action.onFrame as FrameHook)(frames[frames.length - 1], frame, run) as Frame;
        }
      }
      if (step.next !== undefined) break;
      const caller = stack.pop() as Point;
      const lookahead = step.consumes ? terminalCount : type;
      step = (caller.steps[lookahead] ?? machine.step(caller, lookahead)) as Step;
    }
    if (type === EOF) return;
    point = step.next;
    run.matched(base + start, base + position);
  }
}
