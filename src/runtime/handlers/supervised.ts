/** Handlers in a parse that traces, recovers or has operators. The core gets this with the last. */
import type { Context } from "../api.js";
import type { Frame, Hooks } from "../parse/steps.js";
import type { Symbols } from "../parse/symbols.js";
import type { Run } from "../run/run.js";
import { type Handlers, handlerHooks, type SymbolHandlers } from "./hooks.js";

/** What the part of the runtime that a module imports does to handlers. */
export interface HandlerExtension {
  readonly supervisedHooks: typeof supervisedHooks;
  handlerHooks(
    symbols: Symbols,
    handlers: Handlers<Run>,
    hooksOf: (handlers: Handlers<Run>) => Hooks<Run>,
  ): Hooks<Run>;
}

/** The host of such a parse. A plain parse hands its hooks the context itself. */
interface SupervisedRun extends Run {
  readonly context: Context;
}

/** In recovery, a handler's `fail` is one more error, and the parse goes on behind it. */
function guard({ log, recovery }: Run, call: () => unknown, opening?: Frame): void {
  try {
    call();
  } catch (thrown) {
    if (!log.hasRoom()) throw thrown;
    log.catch(thrown);
    recovery?.breakFrames(opening);
  }
}

function supervised(handlers: Handlers): Handlers<SupervisedRun> {
  const supervise = (own: SymbolHandlers): SymbolHandlers<SupervisedRun> => ({
    token:
      own.token &&
      ((rule, token, input, run) => guard(run, () => own.token?.(rule, token, input, run.context))),
    start:
      own.start &&
      ((input, data, run) => guard(run, () => own.start?.(input, data, run.context), data)),
    end:
      own.end &&
      ((input, data, run) => {
        if (run.recovery?.isBroken(data) && !own.seesBroken) return;
        guard(run, () => own.end?.(input, data, run.context), input);
      }),
  });
  return new Map([...handlers].map(([symbol, own]) => [symbol, supervise(own)]));
}

function passOnBreak(inner: Frame, outer: Frame, { recovery }: Run): void {
  if (recovery?.isBroken(inner)) recovery.breakFrames(outer);
}

/** Hooks whose host is the run, which must have a `context`. */
export function supervisedHooks(symbols: Symbols, handlers: Handlers): Hooks<Run> {
  const hooksOf = (own: Handlers<Run>): Hooks<Run> => handlerHooks(symbols, own, passOnBreak);
  const guarded = supervised(handlers) as Handlers<Run>;
  const extension = symbols.tables.SHAPES?.runtime as HandlerExtension | undefined;
  return extension?.handlerHooks(symbols, guarded, hooksOf) ?? hooksOf(guarded);
}
