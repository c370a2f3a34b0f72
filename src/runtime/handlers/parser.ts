import type {
  Chunks,
  Completion,
  Input,
  Options,
  Parser,
  ProductionOptions,
  StartName,
  TerminalOptions,
} from "../api.js";
import { complete, completionHooks } from "../completion/complete.js";
import type { Tables } from "../format.js";
import { decodeTables, type FrameHook, Machine, type TokenHook } from "../parse/machine.js";
import { Run } from "../run/run.js";
import { Patterns } from "../scan/patterns.js";
import { readChunks } from "../streams/chunks.js";
import { Session } from "../streams/session.js";
import { ANY_LITERAL, type Handlers, handlerHooks, withValueOptions } from "./hooks.js";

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
  const [symbols, automaton] = decodeTables(tables);
  const { terminalCount, names } = symbols;
  const handlers: Handlers = { terminals: new Map(), starts: new Map(), ends: new Map() };
  const regExps = new Map<number, RegExp>();
  let patterns: Patterns | undefined;
  let completion: Machine | undefined;
  /** One for each combination of `trace` and `recover`, so that a plain parse pays for neither. */
  let machines: Machine[] = [];

  function findRule(name: string): number {
    machines = [];
    return symbols.find(name, "rule", terminalCount, names.length);
  }

  function currentPatterns(): Patterns | undefined {
    if (regExps.size) patterns ??= new Patterns(automaton, regExps);
    return patterns;
  }

  function open(given: Options | undefined, isStream: boolean): Session {
    const options = (defaults ? { ...defaults, ...given } : (given ?? {})) as Options;
    const { trace, recover = false } = options;
    const variant = (trace ? 2 : 0) + (recover ? 1 : 0);
    machines[variant] ??= new Machine(tables, handlerHooks(symbols, handlers, recover), !!trace);
    return new Session(new Run(machines[variant], options, isStream, currentPatterns()));
  }

  const parser = {
    terminal(name: string | null, ...rest: unknown[]): object {
      const terminal =
        name === null ? ANY_LITERAL : symbols.find(name, "terminal", 1, terminalCount);
      const pattern = name !== null && rest[0] instanceof RegExp && (rest.shift() as RegExp);
      if (pattern) {
        if ("".match(pattern) && !tables.PASS.includes(terminal)) {
          throw new Error(`${pattern} for ${name} matches the empty string. Make it need text.`);
        }
        regExps.set(terminal, pattern);
        patterns = undefined;
      }
      const [handler, options] = rest as [TokenHook | undefined, TerminalOptions | undefined];
      if (!pattern || handler !== undefined) {
        const hook = withValueOptions(checked(handler as TokenHook, name), options);
        handlers.terminals.set(terminal, hook);
      }
      machines = [];
      return parser;
    },
    startProduction(name: string, handler: FrameHook): object {
      handlers.starts.set(findRule(name), checked(handler, name));
      return parser;
    },
    production(name: string, handler: FrameHook, options?: ProductionOptions): object {
      handlers.ends.set(findRule(name), [checked(handler, name), !!options?.recover]);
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
      completion ??= new Machine(tables, completionHooks(symbols), false);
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
