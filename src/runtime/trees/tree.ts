import type { Input, Options, StartName, TerminalName, Token, TypesOf } from "../api.js";
import type { Tables } from "../format.js";
import { Session } from "../streams/session.js";
import type { ErrorNode, SyntaxNode } from "./nodes.js";
import { emptyRoot, openRun, partialTree } from "./open.js";

export type { ErrorNode, SyntaxNode };

export interface TreeOptions<Start extends string = string, Terminal extends string = string>
  extends Omit<Options<Start>, "state" | "onEmit" | "maxTokenLength" | "lookahead"> {
  /** Keeps comments and other `@pass` text, as tokens in the root's `_pass`. */
  keepPass?: boolean;
  /** Supplies or overrides terminals, as `terminal(name, pattern)` does. */
  patterns?: { readonly [Name in Terminal]?: RegExp };
}

export type RootNode<T extends Tables, Start> = Start extends keyof TypesOf<T>["roots"]
  ? TypesOf<T>["roots"][Start]
  : SyntaxNode;

/** Builds a tree from chunks. `end` returns its root, and an error holds the partial one. */
export function openTree(
  tables: Tables,
  options: TreeOptions,
  isStream: boolean,
): { write(chunk: Input): void; end(chunk?: Input): unknown } {
  const run = openRun(tables, options, isStream);
  const { performer } = run;
  const withPass = (root: unknown): unknown =>
    root && options.keepPass ? Object.assign(root, { _pass: performer.passed }) : root;
  const session = new Session(run, () => withPass(partialTree(performer)));
  const empty = emptyRoot(run);
  return {
    write: (chunk) => session.write(chunk),
    end(chunk) {
      session.end(chunk);
      return withPass(performer.result ?? empty);
    },
  };
}

/** Parses into plain nodes, whose types are in the table module. */
export function parseTree<
  T extends Tables,
  Start extends StartName<T> = TypesOf<T>["defaultStart"] & StartName<T>,
>(
  tables: T,
  input: Input,
  options: TreeOptions<Start, TerminalName<T>> = {},
): RootNode<T, Start> & { _pass?: Token[] } {
  return openTree(tables, options, false).end(input ?? null) as RootNode<T, Start> & {
    _pass?: Token[];
  };
}
