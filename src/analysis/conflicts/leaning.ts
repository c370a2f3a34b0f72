/** Finds the `@left` rules whose results lean right all the same. */
import type { Item, Numbered, Production } from "../numbering.js";
import { leadingItems, type Sets } from "../sets.js";

/**
 * A call of the rule with which the rule itself can end. Under `@greedy` that call takes the turns
 * that follow, which the outer one needs in order to lean left.
 */
export function trailingCall(
  { symbol }: Production,
  { productionOf }: Numbered,
  { nullable }: Sets,
): Item | undefined {
  const ending = new Set([symbol]);
  for (const member of ending) {
    for (const items of productionOf(member)?.alternatives ?? []) {
      for (const item of leadingItems([...items].reverse(), nullable)) {
        if (item.symbol === symbol) return item;
        ending.add(item.symbol);
      }
    }
  }
  return undefined;
}
