import type { Context } from "../api.js";
import {
  Action,
  CLOSE,
  type Frame,
  type FrameHook,
  type Hooks,
  OPEN,
  PASS_SLOT,
  type TokenHook,
} from "../parse/steps.js";
import type { Symbols } from "../parse/symbols.js";
import type { Run } from "../run/run.js";
import { isLiteral } from "../scan/tokens.js";

/** The handlers of one symbol. */
export interface SymbolHandlers<Host = Context> {
  readonly token?: TokenHook<Host>;
  readonly start?: FrameHook<Host>;
  readonly end?: FrameHook<Host>;
  /** Whether `end` is called on broken frames too. */
  readonly seesBroken?: boolean;
}

/** By symbol. The key `null` is for each literal that has no handler of its own. */
export type Handlers<Host = Context> = ReadonlyMap<number | null, SymbolHandlers<Host>>;

/** What the part of the runtime that a module imports does to handlers. */
export interface HandlerExtension {
  handlerHooks(
    symbols: Symbols,
    handlers: Handlers<Run>,
    hooksOf: (handlers: Handlers<Run>) => Hooks<Run>,
  ): Hooks<Run>;
}

/** The host of a parse that traces, recovers or has operators. A plain parse hands its hooks the context itself. */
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

/** `onWrap` hears that the frame of an `@left` rule is about to become the child of a new one. */
export function handlerHooks<Host>(
  { tables }: Symbols,
  handlers: Handlers<Host>,
  onWrap?: (inner: Frame, outer: Frame, host: Host) => void,
): Hooks<Host> {
  return {
    frame(rule) {
      const own = handlers.get(rule);
      return own && { open: new Action(OPEN, own.start), close: new Action(CLOSE, own.end) };
    },
    wrap(rule) {
      const own = handlers.get(rule);
      if (!own) return undefined;
      return (input, inner, host) => {
        const outer: Frame = {};
        onWrap?.(inner, outer, host);
        own.start?.(input, outer, host);
        own.end?.(outer, inner, host);
        return outer;
      };
    },
    token(terminal, slot) {
      const takesDefault = slot !== PASS_SLOT && isLiteral(tables, terminal);
      const own = handlers.get(terminal) ?? (takesDefault ? handlers.get(null) : undefined);
      return own?.token ? [own.token] : [];
    },
  };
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
