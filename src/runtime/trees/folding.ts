/** What a fold needs beyond its handlers: recovery, and the children as they were. */
import type { Context, Span } from "../api.js";
import type { Frame } from "../parse/steps.js";
import { createContext } from "../run/context.js";
import type { Run } from "../run/run.js";
import type { FolderIndex } from "./folder-index.js";
import { addErrorNode } from "./open.js";
import type { FoldHandler, Folding } from "./performer.js";
import { type Place, storeIn } from "./places.js";

/** A copy of a node that has no child yet. */
function blankOf(node: Frame): Frame {
  const blank: Frame = Object.create(Object.getPrototypeOf(node));
  for (const [field, value] of Object.entries(node)) {
    blank[field] = Array.isArray(value) ? [] : value;
  }
  return blank;
}

/** For each node whose handler takes a second argument, the node with its children unfolded. */
class Originals {
  readonly #types: ReadonlySet<string>;
  readonly #byNode = new WeakMap<object, Frame>();

  constructor(types: ReadonlySet<string>) {
    this.#types = types;
  }

  readonly keep = (parent: Frame, place: Place, child: Span): void => {
    if (!this.#types.has(parent.type as string)) return;
    const original = this.#byNode.get(parent) ?? blankOf(parent);
    this.#byNode.set(parent, original);
    storeIn(original, place, child);
  };

  of(node: Span): Span {
    const original = this.#byNode.get(node);
    return original ? Object.assign(original, { start: node.start, end: node.end }) : node;
  }
}

function caller(run: Run, context: Context, originals?: Originals): Folding["call"] {
  const { recovery, log } = run;
  const call = (handler: FoldHandler, child: Span): unknown =>
    handler(child, originals?.of(child) ?? child, context);
  if (!recovery) return originals && call;
  // A node that holds an error stays as it is, and a handler's `fail` is one more error.
  return (handler, child, holder) => {
    if (recovery.isBroken(child)) return child;
    try {
      return call(handler, child);
    } catch (thrown) {
      if (!log.hasRoom()) throw thrown;
      log.catch(thrown);
      addErrorNode(holder, child, log.errors[log.errors.length - 1].reason);
      recovery.breakFrames(child);
      return child;
    }
  };
}

export function foldingOf(run: Run, { handlers, wantingNodes }: FolderIndex): Folding {
  const context = createContext(run);
  const originals = wantingNodes && new Originals(wantingNodes);
  return { handlers, context, call: caller(run, context, originals), keep: originals?.keep };
}
