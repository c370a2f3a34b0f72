import type { Input, Options, Span, StartName, TerminalName, Token, TypesOf } from "../api.js";
import { FIELD_ARRAY, FIELD_INHERITED, type Tables } from "../format.js";
import {
  Action,
  CLOSE_ALWAYS,
  decodeTables,
  type Frame,
  type Hooks,
  Machine,
  OPEN_MADE,
  PASS_SLOT,
} from "../parse/machine.js";
import type { Symbols } from "../parse/symbols.js";
import { Run } from "../run/run.js";
import { Patterns } from "../scan/patterns.js";
import { Session } from "../streams/session.js";

/** A node or token of a tree whose tables carry no types, such as those from `compile`. */
export interface SyntaxNode extends Span {
  type: string;
  [field: string]: unknown;
}

/** Stands, in the `_errors` of the enclosing node, for text that recovery skipped or supplied. */
export interface ErrorNode extends Span {
  type: "_error";
  message: string;
}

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

type Building = Frame & Span;

/** A slot is a field's mark followed by its name. */
function storeIn(slot: string): (parent: Frame, child: unknown) => void {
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

function treeHooks(symbols: Symbols, keepsPass: boolean): Hooks {
  const { names, owners, terminalCount, tables } = symbols;
  const rowOf = (rule: number): string => tables.TREE[rule - terminalCount];

  /** A row is one sequence or a choice of single symbols, so one of the two indexes is 0. */
  function slotOf(rule: number, alternative: number, index: number): string {
    const word = rowOf(rule).split(" ")[alternative + index] ?? "";
    if (!word || word === FIELD_INHERITED) return word;
    return (
      word[0] +
      (word[1]
        ? tables.FIELDS[+word.slice(1)]
        : names[symbols.alternatives(rule)[alternative][index]])
    );
  }

  function nodeMaker(rule: number): (start: number) => Building {
    const type = names[rule];
    const arrays: string[] = [];
    for (let part = rule; owners[part] === rule; part++) {
      if (!rowOf(part).includes(FIELD_ARRAY)) continue;
      symbols.alternatives(part).forEach((body, alternative) => {
        for (const index of body.keys()) {
          const slot = slotOf(part, alternative, index);
          if (slot[0] === FIELD_ARRAY && !arrays.includes(slot.slice(1)))
            arrays.push(slot.slice(1));
        }
      });
    }
    return (start) => {
      // An empty literal has room for a fourth property, and most nodes have just one field.
      const node = {} as Building;
      node.type = type;
      node.start = start;
      node.end = start;
      for (let index = 0; index < arrays.length; index++) node[arrays[index]] = [];
      return node;
    };
  }

  return {
    slot(rule, alternative, index, inherited) {
      const slot = slotOf(rule, alternative, index);
      return slot === FIELD_INHERITED ? inherited : slot;
    },
    frame(rule, slot, isEmpty) {
      if (owners[rule] !== rule || rowOf(rule)[0] === FIELD_INHERITED) return undefined;
      const make = nodeMaker(rule);
      const store = storeIn(slot);
      // A node with no tokens sits right after the last one, but never outside its parent.
      const open = isEmpty
        ? new Action(OPEN_MADE, (parent, _, run) =>
            make(Math.max(run.lastEnd, (parent as Building).start ?? 0)),
          )
        : new Action(OPEN_MADE, (_parent, _, run) => make(run.nextStart));
      const close = new Action(CLOSE_ALWAYS, (parent, node, run) => {
        if (run.lastEnd > (node as Building).start) node.end = run.lastEnd;
        store(parent, node);
      });
      return [open, close];
    },
    wrap(rule, slot) {
      const make = nodeMaker(rule);
      const store = storeIn(slot);
      return (_parent, inner, run) => {
        const { start } = inner as Building;
        const outer = make(start);
        inner.end = Math.max(start, run.lastEnd);
        store(outer, inner);
        return outer;
      };
    },
    token(_terminal, slot) {
      if (slot === PASS_SLOT) {
        return keepsPass
          ? (_rule, token, _node, run) => (run.state as Token[]).push(token)
          : undefined;
      }
      const store = storeIn(slot);
      return slot ? (_rule, token, node) => store(node, token) : undefined;
    },
    repaired({ frame, errors }, start, end) {
      const message = errors[errors.length - 1].reason;
      frame._errors ??= [];
      (frame._errors as ErrorNode[]).push({ type: "_error", start, end, message });
    },
  };
}

const machines = new WeakMap<Tables, Machine[]>();

function machineFor(tables: Tables, { keepPass = false, trace }: TreeOptions): Machine {
  const [symbols] = decodeTables(tables);
  const variants = machines.get(tables) ?? [];
  const variant = (trace ? 2 : 0) + (keepPass ? 1 : 0);
  variants[variant] ??= new Machine(tables, treeHooks(symbols, keepPass), !!trace);
  machines.set(tables, variants);
  return variants[variant];
}

function patternsFor({ symbols, automaton }: Machine, given: object): Patterns {
  const entries = Object.entries(given).map(([name, pattern]): [number, RegExp] => [
    symbols.find(name, "terminal", 1, symbols.terminalCount),
    pattern,
  ]);
  return new Patterns(automaton, new Map(entries));
}

/** The root of a parse that had errors, with those that lie outside it. */
function partialTree({ root: holder, frames, frame }: Run): unknown {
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
  const settings = options.keepPass ? { ...options, state: passed } : options;
  const run = new Run(machine, settings, isStream, patterns);
  const withPass = (root: unknown): unknown =>
    root && options.keepPass ? Object.assign(root, { _pass: passed }) : root;
  const session = new Session(run, () => withPass(partialTree(run)));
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
