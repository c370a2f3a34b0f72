import type { Chunks, Completion, Input, Options, Parser, StartName } from "../api.js";
import { complete, completionHooks } from "../completion/complete.js";
import type { Tables } from "../format.js";
import { joinWithMoo } from "../moo/join.js";
import { decodeTables, Machine } from "../parse/machine.js";
import { ALL_PARTS } from "../run/parts.js";
import { withTrace } from "../run/trace.js";
import { readChunks } from "../streams/chunks.js";
import { Session } from "../streams/session.js";
import { createRegistry } from "./registry.js";
import { supervisedHooks } from "./supervised.js";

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
  const parts = { ...ALL_PARTS, joinPatterns: joinWithMoo, supervisedHooks, withTrace };
  const { parser, currentPatterns, openRun } = createRegistry(tables, defaults as Options, parts);
  let completion: Machine | undefined;

  function open(options: Options | undefined, isStream: boolean): Session {
    return new Session(openRun(options, isStream));
  }

  const methods = {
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
      completion ??= new Machine(tables, completionHooks(decodeTables(tables).symbols));
      return complete(
        completion,
        text,
        // A parser's default is for its parses. Completion recovers only if it is asked to.
        { ...(defaults as Options), recover: false, ...options },
        currentPatterns(),
      );
    },
  };
  return Object.assign(parser, methods) as unknown as Parser<T, Frame, State, Emitted>;
}
