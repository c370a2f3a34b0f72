import type { Input, Options, Span, StartName, TerminalName, Token, TypesOf } from "../api.js";
import type { Tables } from "../format.js";
import { joinWithMoo } from "../moo/join.js";
import { decodeTables, Machine } from "../parse/machine.js";
import type { Performer } from "../parse/performer.js";
import type { Hooks } from "../parse/steps.js";
import { findSymbol } from "../run/names.js";
import { Run } from "../run/run.js";
import { withTrace } from "../run/trace.js";
import { Patterns } from "../scan/patterns.js";
import { Session } from "../streams/session.js";
import { type Building, treeHooks } from "./hooks.js";
import type { ErrorNode, SyntaxNode } from "./nodes.js";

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

const machines = new WeakMap<Tables, Machine[]>();

/** One for each combination of `trace` and `keepPass`, so that a plain parse pays for neither. */
function machineFor(tables: Tables, { keepPass = false, trace }: TreeOptions): Machine {
  const { symbols } = decodeTables(tables);
  const variants = machines.get(tables) ?? [];
  const variant = (trace ? 2 : 0) + (keepPass ? 1 : 0);
  if (!variants[variant]) {
    const hooks = treeHooks(symbols, keepPass) as Hooks<Run>;
    variants[variant] = new Machine(tables, trace ? withTrace(hooks, symbols) : hooks);
    machines.set(tables, variants);
  }
  return variants[variant];
}

function patternsFor({ symbols, automaton }: Machine, given: object): Patterns {
  const patterns = new Map<number, RegExp>();
  for (const [name, pattern] of Object.entries(given)) {
    patterns.set(findSymbol(symbols, "terminal", name), pattern);
  }
  return new Patterns(automaton, patterns, joinWithMoo);
}

function addErrorNode({ frame }: Performer, { start, end }: Span, message: string): void {
  frame._errors ??= [];
  (frame._errors as ErrorNode[]).push({ type: "_error", start, end, message });
}

/** The root of a parse that had errors, with those that lie outside it. */
function partialTree({ root: holder, frames, frame }: Performer): unknown {
  // If a limit stopped the parse, the root is still open.
  const root = (holder.root ?? [...frames, frame][1]) as Building | undefined;
  const outside = (holder._errors ?? []) as ErrorNode[];
  if (!root) return outside[0];
  if (outside.length) {
    const inside = (root._errors ?? []) as ErrorNode[];
    root._errors = [...outside, ...inside].sort((a, b) => a.start - b.start);
    root.start = Math.min(root.start, outside[0].start);
    root.end = Math.max(root.end, outside[outside.length - 1].end);
  }
  return root;
}

/** Builds a tree from chunks. `end` returns its root, and an error holds the partial one. */
export function openTree(
  tables: Tables,
  options: TreeOptions,
  isStream: boolean,
): { write(chunk: Input): void; end(chunk?: Input): unknown } {
  const machine = machineFor(tables, options);
  const passed: Token[] = [];
  const patterns = options.patterns && patternsFor(machine, options.patterns);
  const onRepair = (damage: Span, reason: string): void =>
    addErrorNode(run.performer, damage, reason);
  const run = Object.assign(new Run(machine, options, { isStream, patterns, onRepair }), {
    passed,
  });
  const withPass = (root: unknown): unknown =>
    root && options.keepPass ? Object.assign(root, { _pass: passed }) : root;
  const session = new Session(run, () => withPass(partialTree(run.performer)));
  const type = machine.symbols.names[run.cursor.point.symbol];
  return {
    write: (chunk) => session.write(chunk),
    // Only a start terminal that matches nothing leaves no root.
    end: (chunk) => withPass(session.end(chunk).root ?? { type, value: "", start: 0, end: 0 }),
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
