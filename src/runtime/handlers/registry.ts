import type {
  Context,
  Options,
  ProductionContext,
  ProductionOptions,
  Span,
  TerminalOptions,
} from "../api.js";
import type { Tables } from "../format.js";
import { decodeTables, Machine } from "../parse/machine.js";
import type { FrameHook, Hooks, TokenHook } from "../parse/steps.js";
import { createContext } from "../run/context.js";
import { findSymbol } from "../run/names.js";
import { Run, type RunParts } from "../run/run.js";
import type { withTrace } from "../run/trace.js";
import { type JoinPatterns, Patterns } from "../scan/patterns.js";
import { handlerHooks, type SymbolHandlers } from "./hooks.js";
import type { HandlerExtension, supervisedHooks } from "./supervised.js";
import { withValueOptions } from "./values.js";

/** What the main entry's parsers have, and those of `ebnf-ll1/core` lack. */
export interface ParserParts extends RunParts {
  readonly joinPatterns?: JoinPatterns;
  readonly supervisedHooks?: typeof supervisedHooks;
  readonly withTrace?: typeof withTrace;
}

/** The handlers and patterns of one parser. */
export interface Registry {
  /** Has the methods that register them. Each entry adds its ways to parse. */
  readonly parser: object;
  currentPatterns(): Patterns | undefined;
  /** Begins a parse with what is registered now. */
  openRun(options: Options | undefined, isStream: boolean): Run;
}

/** Each has a machine of its own, so that a plain parse pays for neither of the others. */
type Variant = "plain" | "supervised" | "traced";

function checked<Handler>(handler: Handler, name: string | null): Handler {
  if (typeof handler === "function") return handler;
  throw new TypeError(`The handler for ${JSON.stringify(name)} must be a function.`);
}

export function createRegistry(
  tables: Tables,
  defaults: Options | undefined,
  parts: ParserParts,
): Registry {
  const { symbols, automaton } = decodeTables(tables);
  const handlers = new Map<number | null, SymbolHandlers>();
  const regExps = new Map<number, RegExp>();
  let patterns: Patterns | undefined;
  let machines: Partial<Record<Variant, Machine>> = {};

  function register(symbol: number | null, added: SymbolHandlers): void {
    handlers.set(symbol, { ...handlers.get(symbol), ...added });
    machines = {};
  }

  function currentPatterns(): Patterns | undefined {
    if (regExps.size) patterns ??= new Patterns(automaton, regExps, parts.joinPatterns);
    return patterns;
  }

  /** The hooks hold a copy of the handlers, so that registering more leaves running parses alone. */
  function hooksFor(variant: Variant): Hooks {
    if (variant === "plain") return handlerHooks(symbols, new Map(handlers));
    // In the core only operators ask for supervision, and their part brings it along.
    const extension = tables.SHAPES?.runtime as HandlerExtension;
    const hooks = (parts.supervisedHooks ?? extension.supervisedHooks)(symbols, handlers);
    return variant === "traced" && parts.withTrace ? parts.withTrace(hooks, symbols) : hooks;
  }

  function openRun(given: Options | undefined, isStream: boolean): Run {
    const options = defaults ? { ...defaults, ...given } : (given ?? {});
    let variant: Variant = "plain";
    if (options.trace) variant = "traced";
    else if (options.recover || tables.SHAPES?.operators.length) variant = "supervised";
    const machine = machines[variant] ?? new Machine(tables, hooksFor(variant));
    machines[variant] = machine;
    const run = new Run(machine, options, { isStream, patterns: currentPatterns() }, parts);
    // V8 would put a function that is assigned to a property in its old generation, where it would
    // keep each parse's result alive until a full collection. That took a third of the time.
    const span = (): Span => run.performer.endedSpan();
    const context = createContext(run) as ProductionContext;
    context.span = span;
    run.performer.host = variant === "plain" ? context : Object.assign(run, { context });
    return run;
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
  };
  return { parser, currentPatterns, openRun };
}
