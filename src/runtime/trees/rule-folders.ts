/** Folders that declare a result type for each rule. */
import type { Context, TerminalName } from "../api.js";
import type { Tables, TreeSchema } from "../format.js";
import type { AsParsed, Folded, Handled, ResultOf, ValueOf } from "./folded.js";
import type { SyntaxNode } from "./nodes.js";

/** `undefined` for tables from `compile`, and for modules that were built without one. */
export type SchemaOf<T extends Tables> =
  NonNullable<T["types"]> extends { schema: infer Schema extends TreeSchema } ? Schema : undefined;

type NameIn<T extends Tables> =
  SchemaOf<T> extends infer Schema extends TreeSchema
    ? keyof Schema["nodes"] | keyof Schema["members"] | TerminalName<T>
    : string;

/** The bound of `Results`. Its text is what the compiler shows for a misspelt name. */
export type ResultsFor<T extends Tables, Results> = object & {
  [Name in keyof Results]: Name extends NameIn<T>
    ? unknown
    : `${Name & string} is no rule, named alternative or terminal of this grammar`;
};

/** Keys that are never present, from which `fold` and `parseFold` infer their types. */
declare const DECLARED: unique symbol;
declare const CONTEXT: unique symbol;

export interface DeclaresNothing {
  readonly [DECLARED]?: never;
}

export interface Declares<T, Results> {
  readonly [DECLARED]?: { tables: T; results: Results };
}

interface TakesContext<State, Emitted> {
  readonly [CONTEXT]?: (context: Context<State, Emitted>) => void;
}

/** With this key a `RuleFolder` fits the first overload of `parseFold` at once, which saves tsc much work. */
interface TakesNoContext {
  readonly [CONTEXT]?: never;
}

/** A handler that `Results` does not account for would make the types of fields wrong. */
type Undeclared<T extends Tables, Schema extends TreeSchema, Results> = {
  readonly [Name in Exclude<
    NameIn<T>,
    Handled<Schema, Results> | keyof typeof Object.prototype
  >]?: Name extends keyof Schema["nodes"] | TerminalName<T>
    ? `declare the result of ${Name & string} to give it a handler`
    : `${Name & string} makes no node, so its members take the handlers`;
};

type CheckedHandlers<Schema extends TreeSchema, Results, Rest extends unknown[]> = {
  [Type in Handled<Schema, Results>]: (
    folded: Folded<Schema, Results, Type>,
    node: AsParsed<Schema, Type>,
    ...rest: Rest
  ) => ResultOf<Schema, Results, Type>;
};

export type LooseHandler<Result, Rest extends unknown[]> = (
  folded: SyntaxNode,
  node: SyntaxNode,
  ...rest: Rest
) => Result;

type Handlers<T extends Tables, Results, Rest extends unknown[]> =
  SchemaOf<T> extends infer Schema extends TreeSchema
    ? CheckedHandlers<Schema, Results, Rest> & Undeclared<T, Schema, Results>
    : Record<string, LooseHandler<unknown, Rest>> & {
        [Name in Extract<keyof Results, string>]?: LooseHandler<Results[Name], Rest>;
      };

/**
 * Handlers `(folded, node)`, for `fold` and `parseFold`. `Results` gives a type to names of rules,
 * alternatives or terminals, and each node or token that can stand for one needs a handler.
 */
export type RuleFolder<T extends Tables, Results extends ResultsFor<T, Results>> = Handlers<
  T,
  Results,
  []
> &
  Declares<T, Results> &
  TakesNoContext;

/** A `RuleFolder` whose handlers also get the context, and so only for `parseFold`. */
export type ParseFolder<
  T extends Tables,
  Results extends ResultsFor<T, Results>,
  State = unknown,
  Emitted = unknown,
> = Handlers<T, Results, [context: Context<State, Emitted>]> &
  Declares<T, Results> &
  TakesContext<State, Emitted>;

/** What folding `Name` gives. */
export type FoldResult<T extends Tables, Results, Name> =
  SchemaOf<T> extends infer Schema extends TreeSchema
    ? ValueOf<Schema, Results, Name>
    : Name extends keyof Results
      ? Results[Name]
      : unknown;

/** Fits no folder unless `Results` was given or inferred, so that another overload gets its turn. */
export type WhenDeclared<Results> = [Results] extends [never]
  ? never
  : [keyof Results] extends [never]
    ? never
    : unknown;

/** Fits no folder that leaves one of `NodeTypes` without a handler, and names those that it leaves. */
export type Covering<T extends Tables, Results, NodeTypes extends string> =
  SchemaOf<T> extends infer Schema extends TreeSchema
    ? {
        [Type in Exclude<
          NodeTypes,
          Handled<Schema, Results>
        >]: "fold needs a handler for each node";
      }
    : unknown;
