/** What can come first. FIRST sets, left recursion, repairs and `startsWith` all rest on this. */
import { boundsOf, isEmpty, itemsOf } from "./expression.js";
import { isTreeLeaf } from "./kept-literals.js";
import type { Expression } from "./model.js";

/** The items of a sequence that can stand first: up to and with the first that is not nullable. */
export function leadingOf<Item>(
  items: readonly Item[],
  isNullable: (item: Item) => boolean,
): readonly Item[] {
  const required = items.findIndex((item) => !isNullable(item));
  return required < 0 ? items : items.slice(0, required + 1);
}

/** The same for expressions of any shape, given which symbols can match nothing. */
export class Openings {
  readonly #isNullableSymbol: (leaf: Expression) => boolean;
  readonly #nullable = new WeakMap<Expression, boolean>();

  constructor(isNullableSymbol: (leaf: Expression) => boolean) {
    this.#isNullableSymbol = isNullableSymbol;
  }

  isNullable(expression: Expression): boolean {
    let isNullable = this.#nullable.get(expression);
    if (isNullable === undefined) {
      isNullable = this.#computeNullable(expression);
      this.#nullable.set(expression, isNullable);
    }
    return isNullable;
  }

  /** The operands that can match the first token. */
  leading(expression: Expression): readonly Expression[] {
    if (isTreeLeaf(expression) || expression.op === "not") return [];
    const items = itemsOf(expression);
    if (expression.op === "seq") return leadingOf(items, (item) => this.isNullable(item));
    const neverOccurs = expression.op === "rept" && expression.max === 0;
    return neverOccurs ? [] : items;
  }

  /** The symbols that can stand first, in source order. */
  leadingLeaves(expression: Expression): Expression[] {
    if (isEmpty(expression)) return [];
    if (isTreeLeaf(expression)) return [expression];
    return this.leading(expression).flatMap((item) => this.leadingLeaves(item));
  }

  #computeNullable(expression: Expression): boolean {
    if (isEmpty(expression) || expression.op === "not") return true;
    if (isTreeLeaf(expression)) return this.#isNullableSymbol(expression);
    const items = itemsOf(expression);
    if (expression.op === "alt") return items.some((item) => this.isNullable(item));
    const min = boundsOf(expression)?.min ?? 1;
    return min === 0 || items.every((item) => this.isNullable(item));
  }
}
