import type { Position } from "./errors/source.js";
import type { Tables, TableTypes } from "./format.js";
import type { Lexer } from "./scan/lexer.js";
import type { Span, Token } from "./scan/tokens.js";

export type { Lexer, Position, Span, Token };

export type TypesOf<T extends Tables> = NonNullable<T["types"]> & TableTypes;
export type RuleName<T extends Tables> = TypesOf<T>["rule"];
export type TerminalName<T extends Tables> = TypesOf<T>["terminal"];
export type StartName<T extends Tables> = [keyof TypesOf<T>["roots"]] extends [never]
  ? string
  : keyof TypesOf<T>["roots"] & string;

/** Text, or bytes to decode. */
export type Input = string | Uint8Array;

/** A Node stream, a web stream, or any other iterable of chunks. */
export type Chunks = AsyncIterable<Input> | Iterable<Input> | WebStream;

export interface WebStream {
  getReader(): {
    read(): Promise<{ done: boolean; value?: Input }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

export interface Context<State = unknown, Emitted = unknown> {
  readonly state: State;
  emit(value: Emitted): void;
  /** Stops with a `ParseError` at `at`, by default the last matched token. */
  fail(message: string, at?: { start: number }): never;
  locate(offset: number): Position;
  /** Whether a frame was open at an error that the parse recovered from. */
  isBroken(frame: object): boolean;
}

export interface ProductionContext<State = unknown, Emitted = unknown>
  extends Context<State, Emitted> {
  /** The text that the handler's rule matched. An empty one lies right after the last token. */
  span(): Span;
}

export type TerminalHandler<Frame, State, Emitted, Rule = string, Type extends string = string> = (
  production: Rule,
  token: Token<Type>,
  input: Frame,
  context: Context<State, Emitted>,
) => void;

export type StartHandler<Frame, State, Emitted> = (
  input: Frame,
  data: Frame,
  context: Context<State, Emitted>,
) => void;

export type ProductionHandler<Frame, State, Emitted> = (
  input: Frame,
  data: Frame,
  context: ProductionContext<State, Emitted>,
) => void;

export interface TerminalOptions {
  /** Canonical values, by the lower-case form of the matched text. */
  map?: Readonly<Record<string, string>>;
  /** Replaces `\n`, `\uXXXX`, `\UXXXXXXXX` and the like in the value. */
  unescape?: boolean;
}

export interface ProductionOptions {
  /** Calls the handler on frames that hold a recovered error too; `context.isBroken` tells which. */
  recover?: boolean;
}

export type TraceEvent =
  | { kind: "predict"; rule: string; lookahead: string; symbols: string[]; offset: number }
  | { kind: "match"; token: Token };

export interface Options<Start extends string = string, State = unknown, Emitted = unknown> {
  start?: Start;
  state?: State;
  onEmit?: (value: Emitted) => void;
  /** Carries on after errors, and throws one `ParseError` with all of them at the end. */
  recover?: boolean;
  /** The name that error messages give to the input. */
  file?: string;
  /** How to decode bytes that have no byte-order mark. Default: UTF-8. */
  encoding?: string;
  /** Scans with this lexer instead of the grammar's automaton. */
  lexer?: Lexer;
  trace?: (event: TraceEvent) => void;
  /** Default: 100. */
  maxErrors?: number;
  /** Most open rules. Default: 100,000, or 4,000,000 with `@precedence`. */
  maxDepth?: number;
  /** Most tokens that an open choice may hold. Default: 1,000,000, or 16,000,000 characters. */
  maxPending?: number;
  /** Most steps that open choices may take beyond 2,000 a token. Default: 10,000,000. */
  maxWork?: number;
  /** Longest token in a stream. Default: 2^26 characters. */
  maxTokenLength?: number;
  /** In a stream, the text that must follow a `RegExp` or `lexer` match. Default: 1,024. */
  lookahead?: number;
}

export interface ParseStream<Frame> {
  write(chunk: Input): void;
  /** Returns the outermost frame. */
  end(): Frame;
}

export interface Completion {
  /** The terminals that can come next, `_eof` among them. Without `recover`, empty behind an error. */
  expected: string[];
  /** The open rules, outermost first. */
  rules: string[];
  /** The token at the cursor if it can grow, with the acceptable literals that it starts. */
  partial?: Span & { literals: string[] };
}

/** What the parsers of both entries have. */
export interface HandlerMethods<T extends Tables, Frame, State, Emitted> {
  terminal<Name extends TerminalName<T>>(
    name: Name | null,
    handler: TerminalHandler<Partial<Frame>, State, Emitted, RuleName<T>, Name>,
    options?: TerminalOptions,
  ): this;
  terminal<Name extends TerminalName<T>>(
    name: Name,
    pattern: RegExp,
    handler?: TerminalHandler<Partial<Frame>, State, Emitted, RuleName<T>, Name>,
    options?: TerminalOptions,
  ): this;
  startProduction(name: RuleName<T>, handler: StartHandler<Partial<Frame>, State, Emitted>): this;
  production(
    name: RuleName<T>,
    handler: ProductionHandler<Partial<Frame>, State, Emitted>,
    options?: ProductionOptions,
  ): this;
}

/** `Frame` is the type of every frame; as frames start empty, handlers see it as partial. */
export interface Parser<
  T extends Tables = Tables,
  Frame = Record<string, unknown>,
  State = unknown,
  Emitted = unknown,
> extends HandlerMethods<T, Frame, State, Emitted> {
  /** Returns the outermost frame. */
  parse(input: Input, options?: Options<StartName<T>, State, Emitted>): Partial<Frame>;
  stream(options?: Options<StartName<T>, State, Emitted>): ParseStream<Partial<Frame>>;
  parseStream(
    chunks: Chunks,
    options?: Options<StartName<T>, State, Emitted>,
  ): Promise<Partial<Frame>>;
  /** Yields the emitted values, and reads the next chunk only when they have all been taken. */
  iterate(
    chunks: Chunks,
    options?: Options<StartName<T>, State, Emitted>,
  ): AsyncGenerator<Emitted, Partial<Frame>>;
  complete(
    textBeforeCursor: string,
    options?: Pick<Options<StartName<T>>, "start" | "lexer" | "recover">,
  ): Completion;
}
