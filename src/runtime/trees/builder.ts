import { FIELD_ARRAY } from "../format.js";
import type { Frame } from "../parse/steps.js";
import { Run } from "../run/run.js";
import type { Span, Token } from "../scan/tokens.js";

/** What the hooks of a tree get. */
export class TreeRun extends Run {
  /** The skipped text, if it is kept. */
  readonly passed: Token[] = [];
  /** The operand that waits for an operator or the end of its rule, and what it came to. */
  operand: Span | undefined = undefined;
  operandResult: unknown = undefined;
  /** For `@collapse`: the child that was stored last, and what it came to. */
  latest: Span | undefined = undefined;
  latestResult: unknown = undefined;
}

/** Puts a child's result in its parent. In a tree the result is the child itself. */
export type Store = (parent: Frame, result: unknown, child: Span, run: TreeRun) => void;

/** What becomes of nodes and tokens. A fold and `SHAPES` each add to it. */
export interface Builder {
  storeIn(slot: string): Store;
  /** Adds to `store` what happens to a token of this type, or to such a node when it has ended. */
  finish(symbol: number, store: Store): Store;
}

function storeIn(slot: string): Store {
  const field = slot.slice(1);
  if (slot[0] === FIELD_ARRAY) {
    return (parent, child) => {
      const list = parent[field] as unknown[];
      // A push makes room for 16 more, which the collector must copy, and most lists stay short.
      const { length } = list;
      if (length > 3) list.push(child);
      else if (length === 0) parent[field] = [child];
      else if (length === 1) parent[field] = [list[0], child];
      else if (length === 2) parent[field] = [list[0], list[1], child];
      else parent[field] = [list[0], list[1], list[2], child];
    };
  }
  return (parent, child) => {
    parent[field] = child;
  };
}

export const TREE_BUILDER: Builder = {
  storeIn,
  finish: (_symbol, store) => store,
};
