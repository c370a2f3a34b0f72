import {
  FIELD_ARRAY,
  FIELD_LEFT,
  FIELD_OPERAND,
  FIELD_SINGLE,
  type ShapeTables,
} from "../format.js";
import { Action, type Frame, type FrameHook, type Hooks, REPLACE } from "../parse/steps.js";
import type { Span } from "../scan/tokens.js";
import type { Builder, Store, TreeRun } from "../trees/builder.js";
import { nodeActions, nodeOpener, treeHooks } from "../trees/hooks.js";
import type { Building, Layout } from "../trees/layout.js";
import { collapsing } from "./collapse.js";

/** An operand waits in the run, as nothing else can end before an operator or its rule takes it. */
const holdOperand: Store = (_parent, result, child, run) => {
  run.operand = child;
  run.operandResult = result;
};

function withOperands(builder: Builder): Builder {
  return {
    finish: builder.finish,
    storeIn: (slot) =>
      slot[0] === FIELD_OPERAND || slot[0] === FIELD_LEFT ? holdOperand : builder.storeIn(slot),
  };
}

/** An error between an operand and its operator came while only the node around them was open. */
function takeErrors(node: Building, parent: Frame): void {
  const errors = parent._errors as Span[] | undefined;
  if (!errors) return;
  const first = errors.findLastIndex(({ end }) => end <= node.start) + 1;
  if (first === errors.length) return;
  node._errors = errors.splice(first);
  if (!errors.length) delete parent._errors;
}

export function shapedTreeHooks(
  layout: Layout,
  plain: Builder,
  keepsPass: boolean,
): Hooks<TreeRun> {
  const { owners, terminalCount, tables } = layout.symbols;
  const { operators, collapse } = tables.SHAPES as ShapeTables;
  const withOperators = new Set(operators);
  const builder = collapse.length
    ? collapsing(withOperands(plain), layout, collapse)
    : withOperands(plain);
  const hooks = treeHooks(layout, builder, keepsPass);

  /** Puts the last operand where its rule goes. Recovery may have left none. */
  function ruleCloser(slot: string): Action {
    const store = builder.storeIn(slot);
    const close: FrameHook<TreeRun> = (_input, frame, run) => {
      const { operand } = run;
      run.operand = undefined;
      if (operand !== undefined) store(frame, run.operandResult, operand, run);
      return frame;
    };
    return new Action(REPLACE, close);
  }

  /** Opens a node that begins with the operand before it. */
  function turnOpener(type: number, field: string): FrameHook<TreeRun> {
    const make = layout.makerOf(type);
    const isArray = layout.slotsOf(type, FIELD_ARRAY).includes(FIELD_ARRAY + field);
    const store = builder.storeIn((isArray ? FIELD_ARRAY : FIELD_SINGLE) + field);
    return (parent, _data, run) => {
      const { operand, recovery } = run;
      run.operand = undefined;
      const node = make(operand?.start ?? run.performer.nextStart);
      if (operand !== undefined) store(node, run.operandResult, operand, run);
      if (!recovery) return node;
      if (operand) takeErrors(node, parent);
      if (!operand || recovery.isBroken(operand) || node._errors) recovery.breakFrames(node);
      return node;
    };
  }

  return {
    ...hooks,
    frame(rule, slot, isEmpty) {
      if (withOperators.has(rule)) return { close: ruleCloser(slot) };
      const isOwnNode = tables.CLEANUP[rule - terminalCount] === "node";
      if (!isOwnNode && !layout.makesNode(rule)) return undefined;
      const type = owners[rule];
      const isTurn = slot[0] === FIELD_LEFT;
      const open = isTurn ? turnOpener(type, slot.slice(1)) : nodeOpener(layout, type, isEmpty);
      return nodeActions(open, builder.finish(type, builder.storeIn(slot)));
    },
    wrap: (rule, slot, turn) =>
      withOperators.has(rule) ? undefined : hooks.wrap?.(rule, slot, turn),
  };
}
