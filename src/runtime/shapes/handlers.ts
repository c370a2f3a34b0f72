/** Gives the handler of an infix or postfix alternative a frame that holds its left operand too. */
import { FIELD_LEFT, type ShapeTables } from "../format.js";
import type { Handlers, SymbolHandlers } from "../handlers/hooks.js";
import {
  Action,
  CLOSE,
  type Frame,
  type FrameHook,
  type Hooks,
  OPEN_MADE,
} from "../parse/steps.js";
import type { Symbols } from "../parse/symbols.js";
import type { Run } from "../run/run.js";
import { realFrame, Undecided, WaitingCalls } from "./waiting.js";

interface OperandRun extends Run {
  waiting?: WaitingCalls;
  /** The frame of the operator at hand, which its left operand has had before it opens. */
  operatorFrame?: Frame;
}

type Own = SymbolHandlers<OperandRun>;

function waitingIn(run: OperandRun): WaitingCalls {
  run.waiting ??= new WaitingCalls(run);
  return run.waiting;
}

function mustWait(input: Frame, { waiting }: OperandRun): boolean {
  return input instanceof Undecided || waiting?.isEmpty === false;
}

function patient({ token, start, end }: Own): Own {
  return {
    token:
      token &&
      ((rule, matched, input, run) => {
        if (!mustWait(input, run)) token(rule, matched, input, run);
        else waitingIn(run).add(input, (frame) => token(rule, matched, frame, run));
      }),
    start:
      start &&
      ((outer, data, run) => {
        const input = realFrame(outer);
        if (!mustWait(input, run)) start(input, data, run);
        else waitingIn(run).add(input, (frame) => start(frame, data, run));
      }),
    end: (input, data, run) => {
      const call = (frame: Frame): void => {
        if (run.recovery?.isBroken(data)) run.recovery.breakFrames(frame);
        end?.(frame, data, run);
      };
      if (!mustWait(input, run)) call(input);
      else waitingIn(run).add(input, call);
    },
  };
}

/** For each turn whose alternative has a handler, that alternative. */
function handledTurns(symbols: Symbols, handlers: Handlers<OperandRun>): Map<number, number> {
  const { owners, tables, terminalCount } = symbols;
  const turns = new Map<number, number>();
  for (const rule of (tables.SHAPES as ShapeTables).operators) {
    for (let part = rule; owners[part] === rule; part++) {
      if (tables.CLEANUP[part - terminalCount] !== "left") continue;
      const type = owners[symbols.alternatives(part)[0][0]];
      if (type !== rule && handlers.has(type)) turns.set(part, type);
    }
  }
  return turns;
}

const openUndecided: FrameHook = (outer) => new Undecided(outer);

const closeUndecided: FrameHook<OperandRun> = (input, data, run) => {
  (data as Undecided).target = input;
  run.waiting?.release();
};

const openOperator: FrameHook<OperandRun> = (_input, _data, { performer, operatorFrame }) => {
  const { frameStarts, frames } = performer;
  frameStarts[frames.length] = frameStarts[frames.length - 1];
  return operatorFrame;
};

/** Ends the rule's frame for the left operand, and gives its frame for the whole operation. */
function beginOperation(rule: Own | undefined, operator: Own): FrameHook<OperandRun> {
  return (input, inner, run) => {
    const frame: Frame = {};
    const outer: Frame = rule ? {} : new Undecided(input);
    if (rule) {
      rule.start?.(input, outer, run);
      operator.start?.(outer, frame, run);
      rule.end?.(frame, inner, run);
    } else {
      const operand = inner as Undecided;
      const waiting = waitingIn(run);
      const { start } = operator;
      operand.opening = start && waiting.add(operand.around, (around) => start(around, frame, run));
      operand.target = frame;
      waiting.release();
    }
    if (run.recovery?.isBroken(inner)) {
      run.recovery.breakFrames(frame);
      run.recovery.breakFrames(outer);
    }
    run.operatorFrame = frame;
    return outer;
  };
}

/** `hooksOf` makes the plain hooks for some handlers. */
export function operandHooks(
  symbols: Symbols,
  given: Handlers<OperandRun>,
  hooksOf: (handlers: Handlers<OperandRun>) => Hooks<OperandRun>,
): Hooks<OperandRun> {
  const turns = handledTurns(symbols, given);
  if (!turns.size) return hooksOf(given);
  const rules = [...turns.keys()].map((turn) => symbols.owners[turn]);
  const frameless = new Set(rules.filter((rule) => !given.has(rule)));
  const handlers = frameless.size
    ? new Map([...given].map(([symbol, own]) => [symbol, patient(own)]))
    : given;
  const hooks = hooksOf(handlers);
  return {
    ...hooks,
    slot: (rule) => (turns.has(rule) ? FIELD_LEFT : ""),
    frame(rule, slot, isEmpty) {
      if (frameless.has(rule)) {
        const close = new Action(CLOSE, closeUndecided);
        return { open: new Action(OPEN_MADE, openUndecided), close };
      }
      const actions = hooks.frame(rule, slot, isEmpty);
      const isOperator = actions && slot === FIELD_LEFT && symbols.owners[rule] === rule;
      return isOperator ? { ...actions, open: new Action(OPEN_MADE, openOperator) } : actions;
    },
    wrap(rule, slot, turn) {
      const type = turns.get(turn);
      if (type === undefined) return hooks.wrap?.(rule, slot, turn);
      // With no frame of the rule's own, the operator's start handler is put in line by hand.
      const operator = (frameless.has(rule) ? given : handlers).get(type) as Own;
      return beginOperation(handlers.get(rule), operator);
    },
  };
}
