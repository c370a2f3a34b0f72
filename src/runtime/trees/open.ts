/** Sets up a parse that makes nodes, whether it keeps them as a tree or folds them. */
import type { Options, Span, Token } from "../api.js";
import type { Tables } from "../format.js";
import { decodeTables, Machine } from "../parse/machine.js";
import type { Hooks } from "../parse/steps.js";
import { ALL_PARTS } from "../run/parts.js";
import { patternsFor } from "../run/patterns.js";
import { Run } from "../run/run.js";
import { withTrace } from "../run/trace.js";
import type { Building } from "./build.js";
import { type TreeExtension, type TreeRun, treeHooks } from "./hooks.js";
import { Layout } from "./layout.js";
import type { ErrorNode } from "./nodes.js";
import { TreePerformer } from "./performer.js";

interface BuildingOptions extends Options {
  readonly keepPass?: boolean;
  readonly patterns?: object;
}

const machines = /* @__PURE__ */ new WeakMap<Tables, Machine[]>();

/** One for each combination of `trace` and `keepPass`, so that a plain parse pays for neither. */
function machineFor(tables: Tables, { keepPass = false, trace }: BuildingOptions): Machine {
  const variants = machines.get(tables) ?? [];
  const variant = (trace ? 2 : 0) + (keepPass ? 1 : 0);
  if (!variants[variant]) {
    const { symbols } = decodeTables(tables);
    const extension = tables.SHAPES?.runtime as TreeExtension | undefined;
    const makeHooks = extension?.treeHooks ?? treeHooks;
    const hooks = makeHooks(new Layout(symbols), keepPass) as Hooks<Run>;
    variants[variant] = new Machine(tables, trace ? withTrace(hooks, symbols) : hooks);
    machines.set(tables, variants);
  }
  return variants[variant];
}

export function addErrorNode(node: object, { start, end }: Span, message: string): void {
  const holder = node as { _errors?: ErrorNode[] };
  holder._errors ??= [];
  holder._errors.push({ type: "_error", start, end, message });
}

/** The root of a parse that had errors, with those that lie outside it. */
export function partialTree(performer: TreePerformer): unknown {
  // If a limit stopped the parse, the root is still open.
  const root = (performer.result ?? performer.unfinishedRoot()) as Building | undefined;
  const outside = (performer.root._errors ?? []) as ErrorNode[];
  if (!root) return outside[0];
  if (outside.length) {
    const inside = (root._errors ?? []) as ErrorNode[];
    root._errors = [...outside, ...inside].sort((a, b) => a.start - b.start);
    root.start = Math.min(root.start, outside[0].start);
    root.end = Math.max(root.end, outside[outside.length - 1].end);
  }
  return root;
}

/** Only a start terminal that matches nothing leaves no root. Ask before the parse has begun. */
export function emptyRoot({ cursor }: Run): Token {
  return { type: cursor.machine.symbols.names[cursor.point.symbol], value: "", start: 0, end: 0 };
}

export function openRun(tables: Tables, options: BuildingOptions, isStream: boolean): TreeRun {
  const machine = machineFor(tables, options);
  const patterns = options.patterns && patternsFor(machine, options.patterns);
  const onRepair = (damage: Span, reason: string): void =>
    addErrorNode(run.performer.frame, damage, reason);
  const settings = { isStream, patterns, onRepair, Performer: TreePerformer };
  const run = new Run(machine, options, settings, ALL_PARTS) as TreeRun;
  run.performer.hasFrames = run.recovery !== undefined;
  (tables.SHAPES?.runtime as TreeExtension | undefined)?.watchErrors(run);
  return run;
}
