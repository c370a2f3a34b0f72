import { components, cycles, shortestCycle } from "../grammar/graph.js";
import { leftParts } from "../grammar/left.js";
import { printName } from "../grammar/print.js";
import { error, type Problem } from "../grammar/problem.js";
import { type Item, isLoopTurn, isWritten, type Numbered, type Production } from "./numbering.js";
import { describeItem, FIX_REMEDY } from "./phrases.js";
import { derivable, leadingItems, type Sets } from "./sets.js";

/**
 * The symbols that a rule can begin with. The jump back of a repetition is left out: if it can come
 * first, that is an `empty-loop`.
 */
export function leftCorners(
  { productionOf }: Numbered,
  { nullable }: Sets,
): (symbol: number) => number[] {
  return (symbol) => {
    const production = productionOf(symbol);
    if (!production) return [];
    const { alternatives } = production;
    const calls = isLoopTurn(production) ? [alternatives[0].slice(0, -1)] : alternatives;
    return calls.flatMap((items) => leadingItems(items, nullable).map((item) => item.symbol));
  };
}

/** The groups of rules that begin with each other, each in the order of definition. */
export function leftCycles(numbered: Numbered, sets: Sets): Production[][] {
  const symbols = numbered.productions.map(({ symbol }) => symbol);
  return cycles(symbols, leftCorners(numbered, sets)).map((group) =>
    group.sort((a, b) => a - b).map((symbol) => numbered.productionOf(symbol) as Production),
  );
}

/** A shortest cycle through each written rule of the group that no earlier one passes through. */
export function leftRecursionProblems(
  numbered: Numbered,
  sets: Sets,
  group: Production[],
): Problem[] {
  const corners = leftCorners(numbered, sets);
  const members = new Set(group.map(({ symbol }) => symbol));
  const within = (symbol: number): number[] => corners(symbol).filter((next) => members.has(next));
  const explained = new Set<number>();
  return group.filter(isWritten).flatMap(({ symbol }) => {
    if (explained.has(symbol)) return [];
    const cycle = shortestCycle(symbol, within);
    for (const member of cycle) explained.add(member);
    return describeCycle(numbered, sets, cycle);
  });
}

function describeCycle(numbered: Numbered, { nullable }: Sets, cycle: number[]): Problem {
  const path = cycle.map((symbol) => numbered.productionOf(symbol) as Production);
  const steps = path.map(({ alternatives }, index): Item[] => {
    const next = cycle[(index + 1) % cycle.length];
    const isNext = ({ symbol }: Item): boolean => symbol === next;
    const items = alternatives.find((all) => leadingItems(all, nullable).some(isNext)) as Item[];
    return items.slice(0, items.findIndex(isNext) + 1);
  });
  const { owner } = path[0];
  const names = path.filter(isWritten).map((production) => production.owner.name);
  const hidden = steps.flatMap((items) => items.slice(0, -1));
  const use = steps
    .map((items) => items[items.length - 1])
    .find(({ symbol }) => isWritten(numbered.productionOf(symbol) as Production));
  const behind = hidden.map((item) => describeItem(numbered, item)).join(" ");
  const suitsLeft =
    names.length === 1 &&
    !hidden.length &&
    leftParts(owner) &&
    !numbered.grammar.left.includes(owner.name);
  return error(
    "left-recursion",
    { rule: owner.name, at: use?.source.at ?? owner.at },
    `${owner.name} is left-recursive: ${[...names, owner.name].join(" → ")}${behind && `, behind ${behind}, which can match nothing`}.`,
    suitsLeft
      ? `Add @left ${printName(owner.name)} to keep the rule and get left-leaning results, or run \`ebnf-ll1 fix\` to rewrite it as a loop.`
      : FIX_REMEDY,
  );
}

/** The rules that never finish by their own fault, rather than by using one that does not. */
export function unproductiveProblems({ productions, productionOf }: Numbered): Problem[] {
  const productive = derivable(productions, (symbol) => !productionOf(symbol));
  const isStuck = (symbol: number): boolean => !!productionOf(symbol) && !productive.has(symbol);
  const stuckUses = (symbol: number): number[] =>
    (productionOf(symbol) as Production).alternatives
      .flat()
      .map((item) => item.symbol)
      .filter(isStuck);
  const stuck = productions.map(({ symbol }) => symbol).filter(isStuck);
  return components(stuck, stuckUses).flatMap((symbols) => {
    const members = new Set(symbols);
    const group = symbols.map((symbol) => productionOf(symbol) as Production);
    const finishing = derivable(group, (symbol) => !members.has(symbol));
    return group
      .filter((production) => isWritten(production) && !finishing.has(production.symbol))
      .map(({ owner: { name, at } }) =>
        error(
          "unproductive",
          { rule: name, at },
          `${name} matches no finite input: each of its alternatives recurses.`,
          "Add an alternative that ends the recursion, or make the recursive part optional.",
        ),
      );
  });
}
