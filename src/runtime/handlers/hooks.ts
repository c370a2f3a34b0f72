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
