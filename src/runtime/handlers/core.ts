import type { HandlerMethods, Options, StartName } from "../api.js";
import { ParseError } from "../errors/parse-error.js";
import type { Tables } from "../format.js";
import type { Frame } from "../parse/steps.js";
import type { Run } from "../run/run.js";
import { createRegistry } from "./registry.js";

const LACKED_METHODS = ["stream", "parseStream", "iterate", "complete"];
const LACKED_OPTIONS = [
  "recover",
  "lexer",
  "trace",
  "encoding",
  "maxErrors",
  "maxPending",
  "maxWork",
  "maxTokenLength",
  "lookahead",
] as const;

type LackedOption = (typeof LACKED_OPTIONS)[number];

/** The type checker prints this name, and so says what to do. */
interface NeedsTheMainEntry {
  readonly 'import createParser from "ebnf-ll1"': never;
}

/** Tables from `compile` may be of either kind, so only a module that is known to need more fails. */
type OnlyLL1<T> = T extends { readonly RESOLVE: object } ? NeedsTheMainEntry : unknown;

export type CoreOptions<Start extends string = string, State = unknown, Emitted = unknown> = Omit<
  Options<Start, State, Emitted>,
  LackedOption
> & { [Name in LackedOption]?: NeedsTheMainEntry | false };

export interface CoreParser<
  T extends Tables = Tables,
  Frame = Record<string, unknown>,
  State = unknown,
  Emitted = unknown,
> extends HandlerMethods<T, Frame, State, Emitted> {
  /** Returns the outermost frame. */
  parse(text: string, options?: CoreOptions<StartName<T>, State, Emitted>): Partial<Frame>;
}

function refuse(what: string): never {
  throw new TypeError(`"ebnf-ll1/core" lacks ${what}. Import createParser from "ebnf-ll1".`);
}

function checked(options: object | undefined): Options | undefined {
  const given = options as Options | undefined;
  const lacked = given && LACKED_OPTIONS.find((name) => given[name]);
  return lacked ? refuse(`the option ${lacked}`) : given;
}

function parseText(run: Run, text: string): Frame {
  const { log, window, performer } = run;
  log.source.append(text);
  window.text = text;
  window.isFinal = true;
  run.advance();
  if (!log.errors.length) return performer.root;
  for (const error of log.errors) log.addExcerpt(error);
  throw new ParseError(log.errors, performer.root);
}

/**
 * Makes a parser of strings for an LL(1) table module. `defaults` apply to each of its parses. To type
 * the handlers, write `createParser<typeof tables, Frame, State, Emitted>(tables)`.
 */
export function createCoreParser<
  T extends Tables,
  Frame = Record<string, unknown>,
  State = unknown,
  Emitted = unknown,
>(
  tables: T & OnlyLL1<T>,
  defaults?: CoreOptions<StartName<T>, State, Emitted>,
): CoreParser<T, Frame, State, Emitted> {
  const { parser, openRun } = createRegistry(tables, checked(defaults), {});
  if (tables.RESOLVE) refuse("what these tables need for @resolve, @characters, @text or ABNF");
  const methods: Record<string, unknown> = {
    parse(text: unknown, options?: object): object {
      if (typeof text === "string") return parseText(openRun(checked(options), false), text);
      if (ArrayBuffer.isView(text)) refuse("the decoding of bytes");
      throw new TypeError("The input must be a string.");
    },
  };
  for (const name of LACKED_METHODS) methods[name] = (): never => refuse(`${name}()`);
  return Object.assign(parser, methods) as unknown as CoreParser<T, Frame, State, Emitted>;
}
