/** The operators behind an item: `?`, `*`, `+` and counts, one or several. */
import { type Bounds, EMPTY, unary } from "../../grammar/expression.js";
import type { Expression } from "../../grammar/model.js";
import { error } from "../../grammar/problem.js";
import { adviceOf, rewrite } from "../../grammar/remedy.js";
import { countAt } from "./counts.js";
import { type ReaderContext, report } from "./handlers.js";

/** Operators nest with no brackets, so the reader's own limit on depth does not see them. */
const MOST_OPERATORS = 4;

const BOUNDS: Record<string, Bounds> = {
  "?": { min: 0, max: 1 },
  "*": { min: 0, max: Infinity },
  "+": { min: 1, max: Infinity },
};

/** Whether `?`, `*` or `+` says the same. */
function isSimple({ min, max }: Bounds): boolean {
  return max === Infinity ? min <= 1 : min === 0 && max === 1;
}

function repeated(item: Expression, { min, max }: Bounds): Expression {
  if (min === 0 && max === 0) return EMPTY;
  if (min === 1 && max === 1) return item;
  if (!isSimple({ min, max })) return { op: "rept", min, max, items: [item] };
  if (max === 1) return unary("opt", item);
  return unary(min ? "plus" : "star", item);
}

/** Each mark applies to all before it. `x*+` becomes `x*`, as a loop of empty turns is an error. */
export function withPostfix(
  item: Expression,
  marks: readonly string[],
  context: ReaderContext,
): Expression {
  if (marks.length > MOST_OPERATORS) {
    const remedies = [rewrite("Join them into fewer")];
    const cause = `This item has ${marks.length} operators, and the limit is ${MOST_OPERATORS}.`;
    report(context, error("syntax", { at: item.at, remedies }, cause, adviceOf(remedies)));
    return item;
  }
  const layers: Bounds[] = [];
  for (const mark of marks) {
    const outer = countAt(mark) ?? BOUNDS[mark];
    const inner = layers.at(-1);
    if (inner && isSimple(inner) && isSimple(outer)) {
      layers[layers.length - 1] = { min: inner.min * outer.min, max: inner.max * outer.max };
    } else {
      layers.push(outer);
    }
  }
  return layers.reduce(repeated, item);
}
