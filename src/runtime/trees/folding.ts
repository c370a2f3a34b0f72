/** Calls a folder's handlers on nodes and tokens as they end. */
import type { Context, Options, Span } from "../api.js";
import type { Machine } from "../parse/machine.js";
import type { Frame } from "../parse/steps.js";
import { createContext } from "../run/context.js";
import { isToken } from "../run/names.js";
import type { RunSettings } from "../run/run.js";
import { type Builder, TREE_BUILDER, TreeRun } from "./builder.js";
import type { FolderIndex, FoldHandler } from "./folder-index.js";
import { addErrorNode } from "./open.js";

export class FoldRun extends TreeRun {
  readonly handlers: FolderIndex["handlers"];
  readonly wantingNodes: FolderIndex["wantingNodes"];
  /** For each open node whose handler takes it, the node with its children as they were. */
  readonly originals: WeakMap<object, Frame> | undefined;
  readonly context: Context = createContext(this);

  constructor(machine: Machine, options: Options, settings: RunSettings, folder: FolderIndex) {
    super(machine, options, settings);
    this.handlers = folder.handlers;
    this.wantingNodes = folder.wantingNodes;
    this.originals = folder.wantingNodes && new WeakMap();
  }
}

/** A copy of a node that has no child yet. */
function blankOf(node: Frame): Frame {
  const blank: Frame = Object.create(Object.getPrototypeOf(node));
  for (const [field, value] of Object.entries(node)) {
    blank[field] = Array.isArray(value) ? [] : value;
  }
  return blank;
}

function originalOf(child: Span, { originals }: FoldRun): Span {
  const original = originals?.get(child) as Span | undefined;
  if (original === undefined) return child;
  original.start = child.start;
  original.end = child.end;
  return original;
}

function callHandler(handler: FoldHandler, child: Span, run: FoldRun): unknown {
  run.performer.lastStart = child.start;
  return handler(child, originalOf(child, run), run.context);
}

/** A node that holds an error stays as it is. A handler's `fail` is one more, in `holder`. */
function callRecovering(handler: FoldHandler, child: Span, holder: object, run: FoldRun): unknown {
  const { recovery, log } = run;
  if (recovery?.isBroken(child)) return child;
  try {
    return callHandler(handler, child, run);
  } catch (thrown) {
    if (!log.hasRoom()) throw thrown;
    log.catch(thrown);
    addErrorNode(holder, child, log.errors[log.errors.length - 1].reason);
    recovery?.breakFrames(child);
    return child;
  }
}

export const FOLD_BUILDER: Builder = {
  storeIn(slot) {
    const store = TREE_BUILDER.storeIn(slot);
    return (parent, result, child, treeRun) => {
      const run = treeRun as FoldRun;
      const { originals } = run;
      if (originals !== undefined && run.wantingNodes?.has(parent.type as string)) {
        const original = originals.get(parent) ?? blankOf(parent);
        originals.set(parent, original);
        store(original, child, child, run);
      }
      store(parent, result, child, run);
    };
  },
  finish: (symbol, store) => (parent, _result, child, treeRun) => {
    const run = treeRun as FoldRun;
    const handler = run.handlers[symbol];
    let result: unknown = child;
    if (handler !== undefined) {
      result = run.recovery
        ? callRecovering(
            handler,
            child,
            isToken(run.cursor.machine.symbols, symbol) ? parent : child,
            run,
          )
        : callHandler(handler, child, run);
    }
    store(parent, result, child, run);
  },
};
