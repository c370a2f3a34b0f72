/** Which nodes `@collapse` replaces, and by what. */
import { boundsOf, itemsOf } from "./expression.js";
import { fieldsOf } from "./fields.js";
import { isBlank, isTreeLeaf } from "./kept-literals.js";
import { EMPTY_RULE, type Expression, type Grammar, type Rule, rulesByName } from "./model.js";

const ruleNames = new WeakMap<Grammar, ReadonlyMap<string, Rule>>();

/** `all` leaves named alternatives alone: a name asks for a node. A `@text` rule makes none. */
export function collapses(grammar: Grammar, type: string): boolean {
  if (grammar.text?.includes(type)) return false;
  if (grammar.collapse !== "all") return grammar.collapse?.includes(type) ?? false;
  const rules = ruleNames.get(grammar) ?? rulesByName(grammar);
  ruleNames.set(grammar, rules);
  return rules.has(type);
}

/** How the matches of an expression can go, counted in leaves. */
interface Counts {
  readonly canBeNone: boolean;
  /** The leaves that can be the only one. */
  readonly alone: readonly Expression[];
  readonly canBeSeveral: boolean;
}

const NONE: Counts = { canBeNone: true, alone: [], canBeSeveral: false };

const canBeSome = ({ alone, canBeSeveral }: Counts): boolean => alone.length > 0 || canBeSeveral;

function inSequence(a: Counts, b: Counts): Counts {
  return {
    canBeNone: a.canBeNone && b.canBeNone,
    alone: [...(b.canBeNone ? a.alone : []), ...(a.canBeNone ? b.alone : [])],
    canBeSeveral: a.canBeSeveral || b.canBeSeveral || (canBeSome(a) && canBeSome(b)),
  };
}

function countsOf(expression: Expression): Counts {
  if (isBlank(expression) || (expression.op === "ref" && expression.name === EMPTY_RULE)) {
    return NONE;
  }
  if (isTreeLeaf(expression)) return { canBeNone: false, alone: [expression], canBeSeveral: false };
  const parts = itemsOf(expression).map(countsOf);
  if (expression.op === "seq") return parts.reduce(inSequence, NONE);
  if (expression.op === "alt") {
    return {
      canBeNone: parts.some(({ canBeNone }) => canBeNone),
      alone: parts.flatMap(({ alone }) => alone),
      canBeSeveral: parts.some(({ canBeSeveral }) => canBeSeveral),
    };
  }
  const [turn] = parts;
  const { min, max } = boundsOf(expression) ?? { min: 0, max: 0 };
  if (max === 0) return NONE;
  return {
    canBeNone: min === 0 || turn.canBeNone,
    alone: min <= 1 || turn.canBeNone ? turn.alone : [],
    canBeSeveral: turn.canBeSeveral || (max > 1 && canBeSome(turn)),
  };
}

export interface Collapse {
  /** The leaves whose node or token can take the node's place. */
  readonly leaves: readonly Expression[];
  /** Whether some match leaves the node where it is. */
  readonly canStay: boolean;
}

/** `node` is one of a shape's `nodes`. It gives way to a child that is all that it matched. */
export function collapseOf(node: Rule, grammar: Grammar): Collapse {
  if (!collapses(grammar, node.name)) return { leaves: [], canStay: true };
  const { canBeNone, alone, canBeSeveral } = countsOf(node.expression);
  const children = new Set(fieldsOf(node).flatMap(({ leaves }) => leaves));
  const leaves = alone.filter((leaf) => children.has(leaf));
  return { leaves, canStay: canBeNone || canBeSeveral || leaves.length < alone.length };
}
