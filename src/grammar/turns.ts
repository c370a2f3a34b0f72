/** The ends of an alternative at which a rule calls itself. */
import { boundsOf, flatten, itemsOf, withItems } from "./expression.js";
import type { Expression } from "./model.js";

export interface Turn {
  /** The reference to its own rule that the alternative begins with. */
  readonly head: Expression;
  readonly rest: Expression;
}

export function turnOf(alternative: Expression, name: string): Turn | undefined {
  const [head, ...items] = flatten("seq", alternative);
  const isTurn = head?.op === "ref" && head.name === name && itemsOf(alternative).length > 1;
  return isTurn ? { head, rest: { op: "seq", items, at: alternative.at } } : undefined;
}

/** Changes the parts that nothing in the expression can follow. */
export function changeEnds(part: Expression, change: (end: Expression) => Expression): Expression {
  const items = itemsOf(part);
  if (!items.length) return change(part);
  const allCanEnd = part.op === "alt" || boundsOf(part)?.max === 1;
  const isEnd = (index: number): boolean =>
    allCanEnd || (part.op === "seq" && index === items.length - 1);
  return withItems(
    part,
    items.map((item, index) => (isEnd(index) ? changeEnds(item, change) : item)),
  );
}

export function canEndWith(part: Expression, name: string): boolean {
  let isFound = false;
  changeEnds(part, (end) => {
    isFound ||= end.op === "ref" && end.name === name;
    return end;
  });
  return isFound;
}
