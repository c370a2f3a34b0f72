/** The types of what a parse with errors has built. */
import type { StartName } from "../api.js";
import type { Tables, TreeSchema } from "../format.js";
import type { Token } from "../scan/tokens.js";
import type { Handled, Head, Outline, ResultOf, TypesFor } from "./folded.js";
import type { DefaultStart } from "./folders.js";
import type { ErrorNode, SyntaxNode } from "./nodes.js";
import type { ResultsFor, SchemaOf } from "./rule-folders.js";
import type { RootNode } from "./tree.js";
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

type At<Table, Name> = Table[Name & keyof Table];

/** The schema with what `@collapse` does only where the text has errors. */
type AfterErrors<Schema extends TreeSchema> = Schema extends {
  afterErrors: infer More extends TreeSchema;
}
  ? {
      nodes: Omit<Schema["nodes"], keyof More["nodes"]> & More["nodes"];
      members: {
        [Name in keyof Schema["members"]]: Schema["members"][Name] | At<More["members"], Name>;
      };
    }
  : Schema;

type UnfoldedFields<Schema extends TreeSchema, Results, Type, Fields> = {
  [Field in keyof Fields]: Field extends keyof Head<Type>
    ? Head<Type>[Field]
    : Fields[Field] extends (infer Name)[]
      ? PartialValue<Schema, Results, Name>[]
      : PartialValue<Schema, Results, Fields[Field] & string>;
};

/** What has no handler or holds an error, or whose handler failed. */
type Unfolded<
  Schema extends TreeSchema,
  Results,
  Type,
> = Type extends keyof AfterErrors<Schema>["nodes"]
  ? WithGaps<
      UnfoldedFields<Schema, Results, Type, Outline<AfterErrors<Schema>, Type>>,
      AlwaysThere<Outline<AfterErrors<Schema>, Type>>
    >
  : Token<Type & string> & Damaged;

type Outcome<Schema extends TreeSchema, Results, Type> =
  Type extends Handled<Schema, Results>
    ? ResultOf<Schema, Results, Type> | Unfolded<Schema, Results, Type>
    : Unfolded<Schema, Results, Type>;

type PartialValue<Schema extends TreeSchema, Results, Name> = Outcome<
  Schema,
  Results,
  TypesFor<AfterErrors<Schema>, Name>
>;

/** The `partial` of `parseFold`: results where the text was sound, and nodes around the errors. */
export type PartialFold<
  T extends Tables,
  Results extends ResultsFor<T, Results>,
  Start extends StartName<T> = DefaultStart<T>,
> =
  SchemaOf<T> extends infer Schema extends TreeSchema
    ? PartialValue<Schema, Results, Start> | ErrorNode
    : unknown;

type PartialRoot<Root> = string extends (Root & Typed)["type"]
  ? SyntaxNode & Damaged
  : (PartialNode<Root> & Damaged) | ErrorNode;

type PartialStart<T extends Tables, Start> =
  SchemaOf<T> extends infer Schema extends TreeSchema
    ? PartialValue<Schema, object, Start> | ErrorNode
    : PartialRoot<RootNode<T, Start>>;

/**
 * The `partial` of `parseTree`: fields may be missing, and it is an `ErrorNode` if no rule began.
 * Give it the root's type or the tables'. Only the tables know the nodes that an error keeps from
 * collapsing.
 */
export type PartialTree<
  Root extends Typed | Tables,
  Start extends Root extends Tables ? StartName<Root> : never = never,
> = [Root] extends [Tables]
  ? PartialStart<Root, [Start] extends [never] ? DefaultStart<Root> : Start>
  : PartialRoot<Root>;
