/** Finds the `@left` rules whose results lean right all the same. */
import type { Item, Numbered, Production } from "../numbering.js";
import { leadingItems, type Sets } from "../sets.js";

/**
 * A call of the rule with which one of its turns can end. Under `@greedy` that call takes the turns
 * that follow, which the outer one needs in order to lean left.
 */
export function trailingCall(
  { symbol, owner }: Production,
  { productions, productionOf }: Numbered,
  { nullable }: Sets,
): Item | undefined {
  const turns = productions.filter((turn) => turn.leftHead && turn.owner === owner);
  const ending = new Set(turns.map((turn) => turn.symbol));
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
