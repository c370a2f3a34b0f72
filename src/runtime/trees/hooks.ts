import { FIELD_INHERITED } from "../format.js";
import { type FrameActions, type Hooks, PASS_SLOT } from "../parse/steps.js";
import type { Run } from "../run/run.js";
import type { Layout } from "./layout.js";
import type { TreePerformer } from "./performer.js";
import { actionAt, CLOSE_NODE, OPEN_EMPTY, OPEN_NODE, Place } from "./places.js";

/** What the hooks get. */
export interface TreeRun extends Run {
  readonly performer: TreePerformer;
}

/** Where a node of a type goes, given its slot. */
export type NodePlacer = (type: number, slot: string) => Place;

/** What the part of the runtime that a module imports does to trees. */
export interface TreeExtension {
  treeHooks(layout: Layout, keepsPass: boolean): Hooks<TreeRun>;
  /** Lets a run's operations share in the errors that it recovers from. */
  watchErrors(run: TreeRun): void;
}

export function nodePlacer(layout: Layout): NodePlacer {
  return (type, slot) => {
    const place = new Place(type, slot);
    place.type = layout.typeOf(type);
    return place;
  };
}

export function nodeActions(place: Place, isEmpty: boolean): FrameActions {
  const open = actionAt(isEmpty ? OPEN_EMPTY : OPEN_NODE, place);
  return { open, close: actionAt(CLOSE_NODE, place) };
}

export function treeHooks(
  layout: Layout,
  keepsPass: boolean,
  placeNode = nodePlacer(layout),
): Hooks<TreeRun> {
  return {
    slot(rule, alternative, index, inherited) {
      const slot = layout.slotOf(rule, alternative, index);
      return slot === FIELD_INHERITED ? inherited : slot;
    },
    frame: (rule, slot, isEmpty) =>
      layout.makesNode(rule) ? nodeActions(placeNode(rule, slot), isEmpty) : undefined,
    wrap(rule, slot) {
      const place = placeNode(rule, slot);
      return (_parent, inner, { performer, recovery }) => {
        performer.wrap(place);
        if (recovery?.isBroken(inner)) recovery.breakFrames();
        return performer.frame;
      };
    },
    token(terminal, slot) {
      if (slot === PASS_SLOT) {
        return keepsPass ? [(_rule, token, _node, run) => run.performer.passed.push(token)] : [];
      }
      if (!slot) return [];
      const place = new Place(terminal, slot);
      return [
        (_rule, token, _node, { performer }) => performer.addToken(place, token, performer.action),
      ];
    },
    place: (terminal, slot) => (slot === PASS_SLOT ? undefined : new Place(terminal, slot)),
  };
}
