/** The types of what a parse with errors has built. */
import type { StartName } from "../api.js";
import type { Tables, TreeSchema } from "../format.js";
import type { Token } from "../scan/tokens.js";
import type { Head, Outline, TypesFor, ValueOf } from "./folded.js";
import type { DefaultStart } from "./folders.js";
import type { ErrorNode, SyntaxNode } from "./nodes.js";
import type { ResultsFor, SchemaOf } from "./rule-folders.js";
import type { Typed } from "./walk.js";

interface Damaged {
  _errors?: ErrorNode[];
}

/** A node has its `type`, its span and its arrays from the start. */
type AlwaysThere<Node> = {
  [Field in keyof Node]-?: Field extends keyof Typed
    ? Field
    : Node[Field] extends unknown[]
      ? Field
      : never;
}[keyof Node];

type WithGaps<Fields, Kept> = Pick<Fields, Kept & keyof Fields> &
  Partial<Omit<Fields, Kept & keyof Fields>> &
  Damaged;

type PartialField<Value> = Value extends (infer Item)[] ? PartialNode<Item>[] : PartialNode<Value>;
type PartialFields<Node> = { [Field in keyof Node]: PartialField<Node[Field]> };

type PartialNode<Node> = Node extends { value: string }
  ? Node
  : Node extends Typed
    ? WithGaps<PartialFields<Node>, AlwaysThere<Node>>
    : Node;

/** The `partial` of `parseTree`: fields may be missing, and it is an `ErrorNode` if no rule began. */
export type PartialTree<Root extends Typed> = string extends Root["type"]
  ? SyntaxNode & Damaged
  : (PartialNode<Root> & Damaged) | ErrorNode;

type UnfoldedFields<Schema extends TreeSchema, Results, Type> = {
  [Field in keyof Outline<Schema, Type>]: Field extends keyof Head<Type>
    ? Head<Type>[Field]
    : Outline<Schema, Type>[Field] extends (infer Name)[]
      ? PartialValue<Schema, Results, Name>[]
      : PartialValue<Schema, Results, Outline<Schema, Type>[Field] & string>;
};

/** A node that holds an error, or a node or token whose handler failed. */
type Unfolded<Schema extends TreeSchema, Results, Type> = Type extends keyof Schema["nodes"]
  ? WithGaps<UnfoldedFields<Schema, Results, Type>, AlwaysThere<Outline<Schema, Type>>>
  : Token<Type & string> & Damaged;

type PartialValue<Schema extends TreeSchema, Results, Name> =
  ValueOf<Schema, Results, Name> | Unfolded<Schema, Results, TypesFor<Schema, Name>>;

/** The `partial` of `parseFold`: results where the text was sound, and nodes around the errors. */
export type PartialFold<
  T extends Tables,
  Results extends ResultsFor<T, Results>,
  Start extends StartName<T> = DefaultStart<T>,
> =
  SchemaOf<T> extends infer Schema extends TreeSchema
    ? PartialValue<Schema, Results, Start> | ErrorNode
    : unknown;
