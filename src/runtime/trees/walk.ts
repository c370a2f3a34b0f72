import type { Span } from "../api.js";
import type { Tables } from "../format.js";
import type { SyntaxNode } from "./nodes.js";
import type {
  Covering,
  DeclaresNothing,
  FoldResult,
  ResultsFor,
  RuleFolder,
  WhenDeclared,
} from "./rule-folders.js";

export interface Typed extends Span {
  type: string;
}

type Fields<Node> = Exclude<keyof Node, "type" | "start" | "end" | "_pass" | "_errors">;
type Element<Value> = Extract<Value extends readonly (infer Item)[] ? Item : Value, Typed>;
type Children<Node> = Node extends unknown ? Element<Node[Fields<Node>]> : never;
type TypeOf<Node> = Node extends { type: infer Type extends string } ? Type : never;
type IsToken = { value: string };

type Reach<Frontier extends Typed, Seen extends Typed> = [Frontier] extends [never]
  ? Seen
  : Reach<Exclude<Children<Frontier>, { type: Seen["type"] | Frontier["type"] }>, Seen | Frontier>;

/** Every type of node and token that can occur in a tree below `Root`, and `Root` itself. */
export type NodeOf<Root extends Typed> = string extends Root["type"]
  ? SyntaxNode
  : Reach<Root, never>;

type TokensBesideNodes<Held> = [Exclude<Held, IsToken>] extends [never]
  ? never
  : Extract<Held, IsToken>;
type MixedTokens<Node> = Node extends unknown
  ? { [Field in Fields<Node>]-?: TokensBesideNodes<Element<Node[Field]>> }[Fields<Node>]
  : never;

/** What `fold` needs a handler for: nodes, and tokens that can stand where a node can. */
type Foldable<Root extends Typed> = Extract<
  Exclude<NodeOf<Root>, IsToken> | MixedTokens<NodeOf<Root>> | Root,
  Typed
>;

type FoldValue<Value, Types, Result> = Value extends readonly (infer Item)[]
  ? FoldValue<Item, Types, Result>[]
  : Value extends { type: Types }
    ? Result
    : Value;

/** Lets `fold` infer its result from a declared `Folder`. */
declare const RESULT: unique symbol;

/** A handler for each type. It gets the node with its children folded, and the node as it was. */
export type Folder<Root extends Typed, Result> = string extends Root["type"]
  ? Record<string, (folded: SyntaxNode, node: SyntaxNode) => Result>
  : {
      [Node in Foldable<Root> as TypeOf<Node>]: (
        folded: { [Field in keyof Node]: FoldValue<Node[Field], TypeOf<Foldable<Root>>, Result> },
        node: Node,
      ) => Result;
    } & { readonly [RESULT]?: Result } & DeclaresNothing;

export interface Visitor<Node> {
  /** Returning `false` skips the node's children. */
  enter?(node: Node, parent: Node | undefined): unknown;
  leave?(node: Node, parent: Node | undefined): void;
}

/** A node's field may be called `value` too, and a lexer may give a token any value. */
function isToken({ value }: Typed & { value?: unknown }): boolean {
  const child = (Array.isArray(value) ? value[0] : value) as Partial<Typed> | null | undefined;
  return child !== undefined && typeof child?.start !== "number";
}

interface Child<Node> {
  /** The field of its parent that holds it. */
  readonly field: string;
  readonly node: Node;
}

/** A node's children, last in the source first, as a stack wants them. */
function childrenBackwards<Node extends Typed>(parent: Node): Child<Node>[] {
  if (isToken(parent)) return [];
  const children: Child<Node>[] = [];
  for (const [field, value] of Object.entries(parent)) {
    if (typeof value !== "object" || field === "_pass") continue;
    for (const node of Array.isArray(value) ? value : [value]) children.push({ field, node });
  }
  return children.sort(({ node: a }, { node: b }) => a.start - b.start || a.end - b.end).reverse();
}

/** Each node and token in source order. */
export function* preorder<Node extends Typed>(
  root: Node,
): Generator<Child<Node> & { depth: number }> {
  const pending = [{ field: "", node: root, depth: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    yield next;
    const depth = next.depth + 1;
    for (const child of childrenBackwards(next.node)) pending.push({ ...child, depth });
  }
}

function walk(root: Typed, visitor: Visitor<Typed>): void {
  const path: Typed[] = [];
  const pending: (Typed | undefined)[] = [root];
  while (pending.length) {
    const node = pending.pop();
    if (node) {
      const descends = visitor.enter?.(node, path.at(-1)) !== false;
      path.push(node);
      pending.push(undefined);
      for (const child of descends ? childrenBackwards(node) : []) pending.push(child.node);
    } else {
      const left = path.pop() as Typed;
      visitor.leave?.(left, path.at(-1));
    }
  }
}

/** Calls `enter` and `leave` on each node and token, in source order, at any depth. */
export function visit<Root extends Typed>(root: Root, visitor: Visitor<NodeOf<Root>>): void {
  walk(root, visitor as Visitor<Typed>);
}

/** Computes a value from the leaves up, at any depth. A token with no handler stays as it is. */
export function fold<Root extends Typed, Result>(root: Root, folder: Folder<Root, Result>): Result;
/** The same with a `RuleFolder`, which must have a handler for each node below `root`. */
export function fold<Root extends Typed, T extends Tables, Results extends ResultsFor<T, Results>>(
  root: Root,
  folder: RuleFolder<T, Results> &
    WhenDeclared<Results> &
    Covering<T, Results, TypeOf<Exclude<NodeOf<Root>, IsToken>>>,
): FoldResult<T, Results, Root["type"]>;
export function fold(root: Typed, folder: object): unknown {
  const handlers = folder as Record<string, (folded: unknown, node: Typed) => unknown>;
  const results = new Map<unknown, unknown>();
  const take = (child: unknown): unknown => {
    const result = results.has(child) ? results.get(child) : child;
    results.delete(child);
    return result;
  };
  walk(root, {
    leave(node) {
      if (Object.hasOwn(handlers, node.type)) {
        const fields = Object.entries(node).map(([field, value]) => [
          field,
          Array.isArray(value) ? value.map(take) : take(value),
        ]);
        const folded = Object.fromEntries(fields);
        if (!Object.getPrototypeOf(node)) Object.setPrototypeOf(folded, null);
        results.set(node, handlers[node.type](folded, node));
      } else if (!isToken(node)) {
        throw new TypeError(`fold has no handler for ${JSON.stringify(node.type)}.`);
      }
    },
  });
  return take(root);
}
