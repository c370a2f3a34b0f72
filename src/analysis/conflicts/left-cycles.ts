/** Finds left recursion. Nothing here makes a message. */
import { cycles, shortestCycle } from "../../grammar/graph.js";
import { type Item, isCalled, type Numbered, type Production } from "../numbering.js";
import { leadingItems, leftCorners, type Sets } from "../sets.js";

/** How one rule of a cycle begins with the next. */
export interface Step {
  readonly production: Production;
  /** The nullable items that stand before `call`. */
  readonly hidden: readonly Item[];
  readonly call: Item;
}

/** The groups of rules that begin with each other, each in the order of definition. */
export function leftCycles(numbered: Numbered, sets: Sets): Production[][] {
  const symbols = numbered.productions.map(({ symbol }) => symbol);
  return cycles(symbols, leftCorners(numbered, sets)).map((group) =>
    group.sort((a, b) => a - b).map((symbol) => numbered.productionOf(symbol) as Production),
  );
}

function stepTo(next: number, production: Production, { nullable }: Sets): Step {
  for (const items of production.alternatives) {
    const index = leadingItems(items, nullable).findIndex(({ symbol }) => symbol === next);
    if (index >= 0) return { production, hidden: items.slice(0, index), call: items[index] };
  }
  throw new Error("A rule on a cycle does not begin with the next.");
}

/** A shortest cycle through each written rule of the group that no earlier one passes through. */
export function pathsThrough(group: Production[], numbered: Numbered, sets: Sets): Step[][] {
  const corners = leftCorners(numbered, sets);
  const members = new Set(group.map(({ symbol }) => symbol));
  const within = (symbol: number): number[] => corners(symbol).filter((next) => members.has(next));
  const passed = new Set<number>();
  const paths: Step[][] = [];
  for (const { symbol } of group.filter(isCalled)) {
    if (passed.has(symbol)) continue;
    const cycle = shortestCycle(symbol, within);
    for (const member of cycle) passed.add(member);
    const path = cycle.map((member, index) => {
      const next = cycle[(index + 1) % cycle.length];
      return stepTo(next, numbered.productionOf(member) as Production, sets);
    });
    paths.push(path);
  }
  return paths;
}
