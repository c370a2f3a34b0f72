import type { Lookahead } from "../analysis/lookahead.js";
import {
  alt,
  boundsOf,
  EMPTY,
  flatten,
  isEmpty,
  itemsOf,
  seq,
  unary,
} from "../grammar/expression.js";
import { append } from "../grammar/graph.js";
import type { Expression } from "../grammar/model.js";
import { printExpression } from "../grammar/print.js";

/** One way through a rule, as a list of what is still to match. */
export type Branch = readonly Expression[];

/** Past these, the branches are growing without end, as they do in an ambiguous grammar. */
const MOST_BRANCHES = 200;
const LONGEST_BRANCH = 100;

export class OutOfBounds extends Error {}

const texts = new WeakMap<Expression, string>();

export function keyOf(branch: Branch): string {
  const textOf = (item: Expression): string => {
    const text = texts.get(item) ?? `(${printExpression({ ...item, label: undefined })})`;
    texts.set(item, text);
    return text;
  };
  return branch.map(textOf).join("");
}

export function toBranch(items: Branch): Branch {
  return items.flatMap((item) => flatten("seq", item)).filter((item) => !isEmpty(item));
}

/** The branches that say the same as `branch`, with its first item taken apart one level. */
function openHead([head, ...rest]: Branch, lookahead: Lookahead): Branch[] {
  const definition = lookahead.definition(head);
  const items = itemsOf(head);
  const bounds = boundsOf(head);
  let starts: Branch[] = [items];
  if (definition) {
    starts = [[definition]];
  } else if (head.op === "alt") {
    starts = items.map((item) => [item]);
  } else if (bounds) {
    const min = Math.max(0, bounds.min - 1);
    const max = Math.max(0, bounds.max - 1);
    let again: Expression = { op: "rept", min, max, items: [items[0]] };
    if (min === 0 && (max === 1 || max === Infinity))
      again = unary(max === 1 ? "opt" : "star", items[0]);
    starts = [
      ...(bounds.max ? [[items[0], max ? again : EMPTY]] : []),
      ...(bounds.min ? [] : [[]]),
    ];
  }
  return starts.map((start) => toBranch([...start, ...rest]));
}

/**
 * Opens branches until `pick` finds none to open. A branch that comes up again adds nothing, which
 * is what ends a loop over something nullable.
 */
export function openUntilSettled(
  start: readonly Branch[],
  lookahead: Lookahead,
  pick: (branches: Branch[]) => number,
  spend: () => void,
): Branch[] {
  const seen = new Set<string>();
  const isNew = (branch: Branch): boolean => seen.size < seen.add(keyOf(branch)).size;
  const branches = start.filter(isNew);
  for (let index = pick(branches); index >= 0; index = pick(branches)) {
    spend();
    if (branches.length > MOST_BRANCHES || branches[index].length > LONGEST_BRANCH)
      throw new OutOfBounds();
    branches.splice(index, 1, ...openHead(branches[index], lookahead).filter(isNew));
  }
  return branches;
}

/** A choice of branches, with an ending that several share written once. */
export function choiceOf(branches: readonly Branch[]): Expression {
  const byEnding = new Map<string, Branch[]>();
  for (const branch of branches)
    if (branch.length) append(byEnding, keyOf(branch.slice(-1)), branch);
  const alternatives = [...byEnding.values()].map((group) => {
    if (group.length === 1) return seq(group[0]);
    return seq(
      toBranch([choiceOf(group.map((branch) => branch.slice(0, -1))), ...group[0].slice(-1)]),
    );
  });
  if (!alternatives.length) return EMPTY;
  const choice = alt(alternatives.flatMap((alternative) => flatten("alt", alternative)));
  return branches.some((branch) => !branch.length) ? unary("opt", choice) : choice;
}
