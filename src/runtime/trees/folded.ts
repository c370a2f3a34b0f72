/** What a tree's nodes and fields become under a folder with the declared `Results`. */
import type { TreeSchema } from "../format.js";
import type { Span, Token } from "../scan/tokens.js";

/** `Frontier` and all that `Members` leads to from it. The call is a tail call, so chains may be long. */
type Closure<Members, Frontier, Seen = never> = [Frontier] extends [never]
  ? Seen
  : Closure<Members, Exclude<Members[Frontier & keyof Members], Seen | Frontier>, Seen | Frontier>;

/** The names that are never the `type` of a node. */
type PureUnion<Schema extends TreeSchema> = Exclude<keyof Schema["members"], keyof Schema["nodes"]>;

/** The `type` of each node or token that can stand for `Name`. */
export type TypesFor<Schema extends TreeSchema, Name> = Exclude<
  Closure<Schema["members"], Name>,
  PureUnion<Schema>
> &
  string;

/** The nodes and tokens that are declared, or that pass through a declared rule. */
export type Handled<Schema extends TreeSchema, Results> = TypesFor<Schema, keyof Results>;

/** What the handler of `Type` returns: a value for each declared name that it can stand for. */
export type ResultOf<Schema extends TreeSchema, Results, Type> = {
  [Name in keyof Results]-?: Type extends TypesFor<Schema, Name>
    ? (result: Results[Name]) => void
    : never;
}[keyof Results] extends (result: infer All) => void
  ? All
  : never;

export interface Head<Type> extends Span {
  type: Type;
}

/** The fields of a node as the schema has them, and its `type` and span. */
export type Outline<Schema extends TreeSchema, Type> = Head<Type> &
  Schema["nodes"][Type & keyof Schema["nodes"]];

/** A node with each child replaced by its result. */
export type FoldedNode<Schema extends TreeSchema, Results, Type> = {
  [Field in keyof Outline<Schema, Type>]: Field extends keyof Head<Type>
    ? Head<Type>[Field]
    : Outline<Schema, Type>[Field] extends (infer Name)[]
      ? ValueOf<Schema, Results, Name>[]
      : ValueOf<Schema, Results, Outline<Schema, Type>[Field] & string>;
};

/** A node or token as its handler gets it, and as it stays if it has none. */
export type Folded<Schema extends TreeSchema, Results, Type> = Type extends keyof Schema["nodes"]
  ? FoldedNode<Schema, Results, Type>
  : Token<Type & string>;

type OwnValue<Schema extends TreeSchema, Results, Name> = Name extends keyof Results
  ? Results[Name]
  : Name extends PureUnion<Schema>
    ? never
    : Name extends Handled<Schema, Results>
      ? ResultOf<Schema, Results, Name>
      : Folded<Schema, Results, Name>;

/** What a field that holds `Name` has in it. A declared rule speaks for all its members. */
export type ValueOf<Schema extends TreeSchema, Results, Name> = OwnValue<
  Schema,
  Results,
  Closure<Omit<Schema["members"], keyof Results>, Name>
>;

/** What is the same in a child whether or not its own fields have been folded yet. */
type Shallow<Schema extends TreeSchema, Type> = Type extends keyof Schema["nodes"]
  ? Head<Type>
  : Token<Type & string>;

/** A node with its children as they were before their handlers ran. */
export type NodeAsParsed<Schema extends TreeSchema, Type> = {
  [Field in keyof Outline<Schema, Type>]: Field extends keyof Head<Type>
    ? Head<Type>[Field]
    : Outline<Schema, Type>[Field] extends (infer Name)[]
      ? Shallow<Schema, TypesFor<Schema, Name>>[]
      : Shallow<Schema, TypesFor<Schema, Outline<Schema, Type>[Field] & string>>;
};

export type AsParsed<Schema extends TreeSchema, Type> = Type extends keyof Schema["nodes"]
  ? NodeAsParsed<Schema, Type>
  : Token<Type & string>;
