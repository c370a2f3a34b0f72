import { components } from "../../grammar/graph.js";
import { error, type Problem, relatedAt } from "../../grammar/problem.js";
import { adviceOf, rewrite } from "../../grammar/remedy.js";
import { type Item, isCalled, type Numbered, type Production } from "../numbering.js";
import { derivable } from "../sets.js";

const REMEDIES = [
  rewrite("Add an alternative that ends the recursion"),
  rewrite("Make the recursive part optional"),
];

function unproductiveProblem({ owner }: Production, recursing: Item[]): Problem {
  const related = recursing.flatMap(({ source }) => relatedAt(source.at, "It recurses here"));
  return error(
    "unproductive",
    { rule: owner.name, at: owner.at, related, remedies: REMEDIES },
    `${owner.name} matches no finite input: each of its alternatives recurses.`,
    adviceOf(REMEDIES),
  );
}

/** The rules that never finish by their own fault, rather than by using one that does not. */
export function unproductiveProblems({ productions, productionOf }: Numbered): Problem[] {
  const isRule = (symbol: number): boolean => productionOf(symbol) !== undefined;
  const productive = derivable(productions, (symbol) => !isRule(symbol));
  const isStuck = (symbol: number): boolean => isRule(symbol) && !productive.has(symbol);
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
    const neverFinishes = ({ symbol }: Item | Production): boolean =>
      members.has(symbol) && !finishing.has(symbol);
    return group
      .filter((production) => isCalled(production) && neverFinishes(production))
      .map((production) =>
        unproductiveProblem(production, production.alternatives.flat().filter(neverFinishes)),
      );
  });
}
