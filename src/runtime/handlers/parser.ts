import type {
  Chunks,
  Completion,
  Context,
  Input,
  Options,
  Parser,
  ProductionContext,
  ProductionOptions,
  StartName,
  TerminalOptions,
} from "../api.js";
import { complete, completionHooks } from "../completion/complete.js";
import type { Tables } from "../format.js";
import { joinWithMoo } from "../moo/join.js";
import { decodeTables, Machine } from "../parse/machine.js";
import type { FrameHook, Hooks, TokenHook } from "../parse/steps.js";
import { createContext } from "../run/context.js";
import { findSymbol } from "../run/names.js";
import { Run } from "../run/run.js";
import { withTrace } from "../run/trace.js";
import { Patterns } from "../scan/patterns.js";
import { readChunks } from "../streams/chunks.js";
import { Session } from "../streams/session.js";
import { handlerHooks, type SymbolHandlers, supervisedHooks } from "./hooks.js";
import { withValueOptions } from "./values.js";

/** Each has a machine of its own, so that a plain parse pays for neither of the others. */
type Variant = "plain" | "supervised" | "traced";

function checked<Handler>(handler: Handler, name: string | null): Handler {
  if (typeof handler === "function") return handler;
  throw new TypeError(`The handler for ${JSON.stringify(name)} must be a function.`);
}

/**
 * Makes a parser for a table module. `defaults` apply to each of its parses. To type the handlers,
 * write `createParser<typeof tables, Frame, State, Emitted>(tables)`.
 */
export function createParser<
  T extends Tables,
  Frame = Record<string, unknown>,
  State = unknown,
  Emitted = unknown,
>(tables: T, defaults?: Options<StartName<T>, State, Emitted>): Parser<T, Frame, State, Emitted> {
  const { symbols, automaton } = decodeTables(tables);
  const handlers = new Map<number | null, SymbolHandlers>();
  const regExps = new Map<number, RegExp>();
  let patterns: Patterns | undefined;
  let completion: Machine | undefined;
  let machines: Partial<Record<Variant, Machine>> = {};

  function register(symbol: number | null, added: SymbolHandlers): void {
    handlers.set(symbol, { ...handlers.get(symbol), ...added });
    machines = {};
  }

  function currentPatterns(): Patterns | undefined {
    if (regExps.size) patterns ??= new Patterns(automaton, regExps, joinWithMoo);
    return patterns;
  }

  /** The hooks hold a copy of the handlers, so that registering more leaves running parses alone. */
  function hooksFor(variant: Variant): Hooks {
    if (variant === "plain") return handlerHooks(symbols, new Map(handlers));
    const hooks = supervisedHooks(symbols, handlers);
    return variant === "traced" ? withTrace(hooks, symbols) : hooks;
  }

  function open(given: Options | undefined, isStream: boolean): Session {
    const options = (defaults ? { ...defaults, ...given } : (given ?? {})) as Options;
    let variant: Variant = "plain";
    if (options.trace) variant = "traced";
    else if (options.recover || tables.SHAPES?.operators.length) variant = "supervised";
    const machine = machines[variant] ?? new Machine(tables, hooksFor(variant));
    machines[variant] = machine;
    const run = new Run(machine, options, { isStream, patterns: currentPatterns() });
    const context = createContext(run) as ProductionContext;
    context.span = () => run.performer.endedSpan();
    run.performer.host = variant === "plain" ? context : Object.assign(run, { context });
    return new Session(run);
  }

  const parser = {
    terminal(name: string | null, ...rest: unknown[]): object {
      const terminal = name === null ? null : findSymbol(symbols, "terminal", name);
      const [pattern] = rest;
      const hasPattern = terminal !== null && pattern instanceof RegExp;
      if (hasPattern) {
        if ("".match(pattern) && !tables.PASS.includes(terminal)) {
          throw new Error(`${pattern} for ${name} matches the empty string. Make it need text.`);
        }
        regExps.set(terminal, pattern);
        patterns = undefined;
        rest.shift();
      }
      const [handler, options] = rest as [TokenHook<Context>, TerminalOptions | undefined];
      if (!hasPattern || handler !== undefined) {
        register(terminal, { token: withValueOptions(checked(handler, name), options) });
      }
      return parser;
    },
    startProduction(name: string, handler: FrameHook<Context>): object {
      register(findSymbol(symbols, "rule", name), { start: checked(handler, name) });
      return parser;
    },
    production(name: string, handler: FrameHook<Context>, options?: ProductionOptions): object {
      const rule = findSymbol(symbols, "rule", name);
      register(rule, { end: checked(handler, name), seesBroken: options?.recover });
      return parser;
    },
    parse: (input: Input, options?: Options): object => open(options, false).end(input ?? null),
    stream: (options?: Options): Session => open(options, true),
    async parseStream(chunks: Chunks, options?: Options): Promise<object> {
      const session = open(options, true);
      for await (const chunk of readChunks(chunks)) session.write(chunk);
      return session.end();
    },
    async *iterate(chunks: Chunks, options?: Options): AsyncGenerator<unknown, object> {
      const queue: unknown[] = [];
      const session = open({ ...options, onEmit: (value) => queue.push(value) }, true);
      try {
        for await (const chunk of readChunks(chunks)) {
          session.write(chunk);
          yield* queue.splice(0);
        }
        return session.end();
      } finally {
        // Also what was emitted just before an error.
        yield* queue.splice(0);
      }
    },
    complete(text: string, options?: Options): Completion {
      completion ??= new Machine(tables, completionHooks(symbols));
      return complete(
        completion,
        text,
        { ...(defaults as Options), ...options },
        currentPatterns(),
      );
    },
  };
  return parser as unknown as Parser<T, Frame, State, Emitted>;
}
