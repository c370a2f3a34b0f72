import { FIELD_INHERITED } from "../format.js";
import {
  Action,
  CLOSE,
  type FrameActions,
  type FrameHook,
  type Hooks,
  OPEN_MADE,
  PASS_SLOT,
} from "../parse/steps.js";
import type { Builder, Store, TreeRun } from "./builder.js";
import type { Building, Layout } from "./layout.js";

/** What the part of the runtime that a module imports does to trees. */
export interface TreeExtension {
  treeHooks(layout: Layout, builder: Builder, keepsPass: boolean): Hooks<TreeRun>;
}

/** A rule that could begin with the lookahead may turn out empty if its choices look further. */
function moveEmptyNode(root: Building, offset: number): void {
  const from = root.start;
  const pending = from > offset ? [root] : [];
  for (const node of pending) {
    // In a fold, a child may be anything that a handler returned, even a frozen object.
    if (node?.start !== from || !Reflect.set(node, "start", offset)) continue;
    node.end = offset;
    for (const child of Object.values(node).flat()) pending.push(child as Building);
  }
}

/** The actions that make a node of a type, and hand it to `finish` when it has ended. */
export function nodeActions(open: FrameHook<TreeRun>, finish: Store): FrameActions {
  const close: FrameHook<TreeRun> = (parent, data, run) => {
    const node = data as Building;
    const { lastEnd } = run.performer;
    if (lastEnd > node.start) node.end = lastEnd;
    else moveEmptyNode(node, Math.max(lastEnd, (parent as Building).start ?? 0));
    finish(parent, node, node, run);
  };
  return { open: new Action(OPEN_MADE, open), close: new Action(CLOSE, close) };
}

export function nodeOpener(layout: Layout, type: number, isEmpty: boolean): FrameHook<TreeRun> {
  const make = layout.makerOf(type);
  // A node with no tokens sits right after the last one, but never outside its parent.
  return isEmpty
    ? (parent, _data, { performer }) =>
        make(Math.max(performer.lastEnd, (parent as Building).start ?? 0))
    : (_parent, _data, { performer }) => make(performer.nextStart);
}

export function treeHooks(layout: Layout, builder: Builder, keepsPass: boolean): Hooks<TreeRun> {
  const finishIn = (slot: string, symbol: number): Store =>
    builder.finish(symbol, builder.storeIn(slot));
  return {
    slot(rule, alternative, index, inherited) {
      const slot = layout.slotOf(rule, alternative, index);
      return slot === FIELD_INHERITED ? inherited : slot;
    },
    frame(rule, slot, isEmpty) {
      if (!layout.makesNode(rule)) return undefined;
      return nodeActions(nodeOpener(layout, rule, isEmpty), finishIn(slot, rule));
    },
    wrap(rule, slot) {
      const make = layout.makerOf(rule);
      const finish = finishIn(slot, rule);
      return (_parent, data, run) => {
        const inner = data as Building;
        const outer = make(inner.start);
        inner.end = Math.max(inner.start, run.performer.lastEnd);
        finish(outer, inner, inner, run);
        if (run.recovery?.isBroken(inner)) run.recovery.breakFrames(outer);
        return outer;
      };
    },
    token(terminal, slot) {
      if (slot === PASS_SLOT) {
        return keepsPass ? [(_rule, token, _node, { passed }) => passed.push(token)] : [];
      }
      if (!slot) return [];
      const finish = finishIn(slot, terminal);
      return [(_rule, token, node, run) => finish(node, token, token, run)];
    },
  };
}
