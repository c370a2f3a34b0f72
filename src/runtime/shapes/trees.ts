import { FIELD_ARRAY, FIELD_LEFT, FIELD_SINGLE, type ShapeTables } from "../format.js";
import type { Frame, Hooks } from "../parse/steps.js";
import type { Span } from "../scan/tokens.js";
import type { Building } from "../trees/build.js";
import {
  type NodePlacer,
  nodeActions,
  nodePlacer,
  type TreeRun,
  treeHooks,
} from "../trees/hooks.js";
import type { Layout } from "../trees/layout.js";
import { actionAt, OPEN_OPERATION, Place, TAKE_OPERAND } from "../trees/places.js";

/** An error between an operand and its operator came while only the node around them was open. */
function takeErrors(node: Building, parent: Frame): void {
  const errors = parent._errors as Span[] | undefined;
  if (!errors) return;
  const first = errors.findLastIndex(({ end }) => end <= node.start) + 1;
  if (first === errors.length) return;
  node._errors = errors.splice(first);
  if (!errors.length) delete parent._errors;
}

export function watchErrors({ performer, recovery }: TreeRun): void {
  if (!recovery) return;
  performer.onOperation = (node, parent, operand) => {
    if (operand) takeErrors(node, parent);
    if (!operand || recovery.isBroken(operand) || node._errors) recovery.breakFrames();
  };
}

export function shapedTreeHooks(layout: Layout, keepsPass: boolean): Hooks<TreeRun> {
  const { owners, terminalCount, tables } = layout.symbols;
  const { operators, collapse } = tables.SHAPES as ShapeTables;
  const withOperators = new Set(operators);
  const collapsing = new Set(collapse);
  const placePlainly = nodePlacer(layout);
  const placeNode: NodePlacer = (type, slot) => {
    const place = placePlainly(type, slot);
    // An operation has an operator besides its left operand, even if that is empty or missing.
    place.collapses = collapsing.has(type) && slot[0] !== FIELD_LEFT;
    return place;
  };
  const placeLeftOperand = (type: number, field: string): Place => {
    const isArray = layout.slotsOf(type, FIELD_ARRAY).includes(FIELD_ARRAY + field);
    return placePlainly(type, (isArray ? FIELD_ARRAY : FIELD_SINGLE) + field);
  };
  const hooks = treeHooks(layout, keepsPass, placeNode);
  return {
    ...hooks,
    frame(rule, slot, isEmpty) {
      if (withOperators.has(rule)) return { close: actionAt(TAKE_OPERAND, new Place(rule, slot)) };
      const isOwnNode = tables.CLEANUP[rule - terminalCount] === "node";
      if (!isOwnNode && !layout.makesNode(rule)) return undefined;
      const type = owners[rule];
      const actions = nodeActions(placeNode(type, slot), isEmpty);
      if (slot[0] !== FIELD_LEFT) return actions;
      return { ...actions, open: actionAt(OPEN_OPERATION, placeLeftOperand(type, slot.slice(1))) };
    },
    wrap: (rule, slot, turn) =>
      withOperators.has(rule) ? undefined : hooks.wrap?.(rule, slot, turn),
  };
}
