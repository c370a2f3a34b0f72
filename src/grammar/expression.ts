import { type Compound, END_OF_INPUT, type Expression, type Reference } from "./model.js";

export const EMPTY: Expression = { op: "seq", items: [] };

export function ref(name: string): Reference {
  return { op: "ref", name };
}

export function literal(text: string): Expression {
  return { op: "literal", text };
}

/** A sequence; of one item, that item. */
export function seq(items: readonly Expression[]): Expression {
  return items.length === 1 ? items[0] : { op: "seq", items };
}

/** A choice; of one item, that item. */
export function alt(items: readonly Expression[]): Expression {
  return items.length === 1 ? items[0] : { op: "alt", items };
}

export function unary(op: "opt" | "star" | "plus" | "not", item: Expression): Expression {
  return { op, items: [item] };
}

export function isCompound(expression: Expression): expression is Compound {
  return "items" in expression;
}

export function itemsOf(expression: Expression): readonly Expression[] {
  return isCompound(expression) ? expression.items : [];
}

export function isEmpty(expression: Expression): boolean {
  if (expression.op === "seq") return expression.items.length === 0;
  return (expression.op === "literal" || expression.op === "istr") && expression.text === "";
}

export function isEndOfInput(expression: Expression): boolean {
  return expression.op === "ref" && expression.name === END_OF_INPUT;
}

/** A class, a hex character or a difference: a terminal wherever it stands. */
export function isLexical({ op }: Expression): boolean {
  return op === "range" || op === "hex" || op === "diff";
}

export interface Bounds {
  readonly min: number;
  readonly max: number;
}

export const ONCE: Bounds = { min: 1, max: 1 };
export const NEVER: Bounds = { min: 0, max: 0 };

/** How often an optional or repeated part may occur. */
export function boundsOf(expression: Expression): Bounds | undefined {
  switch (expression.op) {
    case "opt":
      return { min: 0, max: 1 };
    case "star":
      return { min: 0, max: Infinity };
    case "plus":
      return { min: 1, max: Infinity };
    case "rept":
      return { min: expression.min, max: expression.max };
    default:
      return undefined;
  }
}

/** The items of an unlabelled `op`, with those of nested ones; anything else is its one item. */
export function flatten(op: "alt" | "seq", expression: Expression): Expression[] {
  if (expression.op !== op || expression.label) return [expression];
  return expression.items.flatMap((item) => flatten(op, item));
}

/** The expression and all within it, in source order, except what lies inside `isOpaque` ones. */
export function descendants(
  expression: Expression,
  isOpaque?: (part: Expression) => boolean,
): Expression[] {
  const found: Expression[] = [];
  const pending = [expression];
  for (let part = pending.pop(); part; part = pending.pop()) {
    found.push(part);
    const items = isOpaque?.(part) ? [] : itemsOf(part);
    for (let index = items.length - 1; index >= 0; index--) pending.push(items[index]);
  }
  return found;
}

export function references(expression: Expression): Reference[] {
  return descendants(expression).filter((part) => part.op === "ref");
}

/** Returns `expression` itself if no item differs. */
export function withItems(expression: Expression, items: readonly Expression[]): Expression {
  const old = itemsOf(expression);
  const isSame = old.length === items.length && old.every((item, index) => item === items[index]);
  if (isSame) return expression;
  // The spelling of a regular expression holds only for the items that were read from it.
  const spelling = "regexp" in expression && { regexp: undefined };
  return { ...expression, items, ...spelling } as Expression;
}

/** A choice or sequence with the items of those directly in it; anything else as it is. */
export function ungroup(part: Expression): Expression {
  if (part.op !== "alt" && part.op !== "seq") return part;
  return withItems(
    part,
    part.items.flatMap((item) => flatten(part.op, item)),
  );
}

/** Rewrites from the leaves up. */
export function transform(
  expression: Expression,
  change: (part: Expression) => Expression,
): Expression {
  const items = itemsOf(expression).map((item) => transform(item, change));
  return change(withItems(expression, items));
}

export function nestingDepth(expression: Expression): number {
  let depth = 0;
  for (let level: readonly Expression[] = [expression]; level.length; depth++) {
    level = level.flatMap(itemsOf);
  }
  return depth;
}

/** Says a bounded repeat with copies. The optional ones nest, which keeps them LL(1). */
export function expandRepeat(item: Expression, min: number, max: number): Expression {
  const copies = (count: number): Expression[] => Array.from({ length: count }, () => item);
  if (max === Infinity) {
    return min ? seq([...copies(min - 1), unary("plus", item)]) : unary("star", item);
  }
  let optional: Expression[] = [];
  for (let count = min; count < max; count++) optional = [unary("opt", seq([item, ...optional]))];
  return seq([...copies(min), ...optional]);
}

/** `!item` */
export function notAhead(item: Expression): Expression {
  return { op: "not", items: [item], looksPast: true };
}

export function looksPast(part: Expression): boolean {
  return part.op === "not" && part.looksPast === true;
}
