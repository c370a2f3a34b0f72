/** Keeps the parse that `@resolve` prefers when a lowered grammar is written. */
import { itemsOf, withItems } from "../grammar/expression.js";
import { append, cycles } from "../grammar/graph.js";
import {
  EMPTY_RULE,
  type Expression,
  type Grammar,
  isResolved,
  type Rule,
} from "../grammar/model.js";
import { leadingOf } from "../grammar/opening.js";
import { type Problem, warning } from "../grammar/problem.js";
import { reachableSymbols } from "../grammar/symbols.js";

export const GREEDY_MAY_DIFFER =
  "Under @greedy, a parser built from the output may accept other texts.";

/** Whether only its `cleanup` says that the turn goes before the empty alternative. */
function isLoweredOption({ kind, cleanup, expression }: Rule): boolean {
  const [first, ...others] = itemsOf(expression);
  const isEmptyFirst = first?.op === "ref" && first.name === EMPTY_RULE && others.length === 1;
  const takesTurns = cleanup === "opt" || cleanup === "star";
  return kind === "rule" && takesTurns && expression.op === "alt" && isEmptyFirst;
}

/** For a notation with no `cleanup`, where the earlier alternative is preferred. */
export function withTurnsFirst(grammar: Grammar): Grammar {
  if (!grammar.resolve?.length) return grammar;
  const rules = grammar.rules.map((rule) => {
    if (!isLoweredOption(rule)) return rule;
    const swapped = [...itemsOf(rule.expression)].reverse();
    return { ...rule, expression: withItems(rule.expression, swapped) };
  });
  return { ...grammar, rules };
}

function nullableNames(grammar: Grammar): Set<string> {
  const nullable = new Set<string>();
  const waiting = new Map<string, { name: string; missing: number }[]>();
  for (const { rule, alternatives } of reachableSymbols(grammar).rules) {
    for (const leaves of alternatives) {
      const candidate = { name: rule.name, missing: leaves.length };
      if (!leaves.length) nullable.add(rule.name);
      for (const leaf of leaves) {
        if (leaf.op === "ref") append(waiting, leaf.name, candidate);
      }
    }
  }
  for (const name of nullable) {
    for (const candidate of waiting.get(name) ?? []) {
      candidate.missing--;
      if (candidate.missing === 0) nullable.add(candidate.name);
    }
  }
  return nullable;
}

/** The written rules with a part that can begin with itself, even where `@left` makes loops. */
export function leftRecursiveOwners(grammar: Grammar): Set<string> {
  const nullable = nullableNames(grammar);
  const isNullable = (leaf: Expression): boolean => leaf.op === "ref" && nullable.has(leaf.name);
  const flatRules = new Map(reachableSymbols(grammar).rules.map((flat) => [flat.rule.name, flat]));
  const found = cycles(flatRules.values(), ({ alternatives }) =>
    alternatives
      .flatMap((leaves) => leadingOf(leaves, isNullable))
      .flatMap((leaf) => (leaf.op === "ref" ? (flatRules.get(leaf.name) ?? []) : [])),
  );
  return new Set(found.flat().map(({ rule }) => rule.owner ?? rule.name));
}

/** Written out, a turn is a rule like any other. Even `cleanup` does not make up for that in a cycle. */
export function emptyTurnProblems(grammar: Grammar): Problem[] {
  const options = grammar.rules.filter(
    (rule) => isLoweredOption(rule) && isResolved(grammar, rule.name),
  );
  if (!options.length) return [];
  const nullable = nullableNames(grammar);
  return options.flatMap(({ name, owner = name, expression, at }) => {
    const [, turn] = itemsOf(expression);
    if (turn.op !== "ref" || !nullable.has(turn.name)) return [];
    // `@greedy` commits to a turn. One that may be empty commits to less, and so accepts more.
    const effect = grammar.greedy.includes(name)
      ? GREEDY_MAY_DIFFER
      : "The language is the same, but another parse may be preferred.";
    return warning(
      "unsupported",
      { rule: owner, at },
      `A lowered form cannot say that a turn of ${name} must consume something.`,
      effect,
    );
  });
}
