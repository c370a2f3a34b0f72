import type { TerminalOptions } from "../api.js";
import {
  Action,
  CLOSE,
  CLOSE_ALWAYS,
  type Frame,
  type FrameHook,
  type Hooks,
  OPEN,
  PASS_SLOT,
  type TokenHook,
} from "../parse/machine.js";
import type { Symbols } from "../parse/symbols.js";
import type { Run } from "../run/run.js";

/** The key of the handler for each literal that has none of its own. */
export const ANY_LITERAL = -1;

/** The consumer's handlers, by symbol. */
export interface Handlers {
  terminals: Map<number, TokenHook>;
  starts: Map<number, FrameHook>;
  ends: Map<number, [handler: FrameHook, seesBroken: boolean]>;
}

const ESCAPE = /\\(?:u([\da-fA-F]{4})|U([\da-fA-F]{8})|([btnfr"'\\]))/g;
const ESCAPED = "btnfr";
const UNESCAPED = "\b\t\n\f\r";

function unescapeValue(value: string, run: Run): string {
  return value.replace(ESCAPE, (whole, short?: string, long?: string, letter?: string) => {
    if (letter) return UNESCAPED[ESCAPED.indexOf(letter)] ?? letter;
    const code = Number.parseInt(`${short ?? long}`, 16);
    return code > 0x10ffff ? run.fail(`${whole} is beyond Unicode`) : String.fromCodePoint(code);
  });
}

export function withValueOptions(handler: TokenHook, options: TerminalOptions = {}): TokenHook {
  const { map } = options;
  if (!map && !options.unescape) return handler;
  return (production, token, input, run) => {
    const key = map && token.value.toLowerCase();
    if (key && Object.hasOwn(map, key)) token.value = map[key];
    if (options.unescape) token.value = unescapeValue(token.value, run);
    handler(production, token, input, run);
  };
}

/**
 * In recovery, a handler's `fail` is one more error, and the parse goes on behind it. The argument
 * at `frameIndex` is the frame that is open during the call.
 */
function guarded<Arguments extends [...unknown[], Run]>(
  handler: (...values: Arguments) => unknown,
  frameIndex: number,
): (...values: Arguments) => void {
  return (...values) => {
    try {
      handler(...values);
    } catch (error) {
      const run = values.at(-1) as Run;
      if (run.errorsLeft() <= 1) throw error;
      run.catch(error);
      run.breakFrames(values[frameIndex]);
    }
  };
}

export function handlerHooks(symbols: Symbols, handlers: Handlers, recovers: boolean): Hooks {
  // Copies, so that registering more handlers leaves running parses alone.
  const terminals = new Map(handlers.terminals);
  const starts = new Map(handlers.starts);
  const ends = new Map(handlers.ends);
  if (recovers) {
    for (const [symbol, handler] of terminals) terminals.set(symbol, guarded(handler, 2));
    for (const [symbol, handler] of starts) starts.set(symbol, guarded(handler, 1));
    for (const [symbol, [handler, sees]] of ends) ends.set(symbol, [guarded(handler, 0), sees]);
  }
  const hasFrame = (rule: number): boolean => starts.has(rule) || ends.has(rule);
  return {
    frame(rule) {
      if (!hasFrame(rule)) return undefined;
      const [end, seesBroken] = ends.get(rule) ?? [];
      return [
        new Action(OPEN, starts.get(rule)),
        new Action(seesBroken ? CLOSE_ALWAYS : CLOSE, end),
      ];
    },
    wrap(rule) {
      if (!hasFrame(rule)) return undefined;
      const [end, seesBroken] = ends.get(rule) ?? [];
      return (input, inner, run) => {
        const outer: Frame = {};
        const isBroken = run.isBroken(inner);
        if (isBroken) run.breakFrames(outer);
        starts.get(rule)?.(input, outer, run);
        if (seesBroken || !isBroken) end?.(outer, inner, run);
        return outer;
      };
    },
    token(terminal, slot) {
      const isLiteral = slot !== PASS_SLOT && symbols.isLiteral(terminal);
      return terminals.get(terminal) ?? (isLiteral ? terminals.get(ANY_LITERAL) : undefined);
    },
  };
}
