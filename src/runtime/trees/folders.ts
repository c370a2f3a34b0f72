/** The signatures of `parseFold`. */
import type { Context, Input, Options, StartName, TerminalName, TypesOf } from "../api.js";
import type { Tables } from "../format.js";
import type {
  DeclaresNothing,
  FoldResult,
  LooseHandler,
  ParseFolder,
  ResultsFor,
  WhenDeclared,
} from "./rule-folders.js";
import type { RootNode, TreeOptions } from "./tree.js";
import type { Folder, Typed } from "./walk.js";

export interface FoldOptions<
  Start extends string = string,
  Terminal extends string = string,
  State = unknown,
  Emitted = unknown,
> extends Omit<TreeOptions<Start, Terminal>, "keepPass">,
    Pick<Options<Start, State, Emitted>, "state" | "onEmit"> {}

export type DefaultStart<T extends Tables> = TypesOf<T>["defaultStart"] & StartName<T>;

/** A folder with one result type. With untyped tables its handlers may take the context. */
type UniformFolder<Root, Result, State, Emitted> = string extends (Root & Typed)["type"]
  ? Record<string, LooseHandler<Result, [context: Context<State, Emitted>]>> & DeclaresNothing
  : Folder<Extract<Root, Typed>, Result>;

export interface ParseFold {
  /** Calls a `RuleFolder` or `ParseFolder` as each rule ends, and keeps no tree. */
  <
    T extends Tables,
    Results extends ResultsFor<T, Results> = never,
    State = unknown,
    Emitted = unknown,
    Start extends StartName<T> = DefaultStart<T>,
  >(
    tables: T,
    input: Input,
    folder: ParseFolder<T, Results, State, Emitted> & WhenDeclared<Results>,
    options?: FoldOptions<Start, TerminalName<T>, State, Emitted>,
  ): FoldResult<T, Results, Start>;
  /** Calls a `Folder` as each rule ends, and keeps no tree. */
  <Result, T extends Tables, State, Emitted, Start extends StartName<T> = DefaultStart<T>>(
    tables: T,
    input: Input,
    folder: UniformFolder<RootNode<T, Start>, Result, State, Emitted>,
    options?: FoldOptions<Start, TerminalName<T>, State, Emitted>,
  ): Result;
}
