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

/** `item` from `min` to `max` times, in its plainest form. */
function repeated(item: Expression, min: number, max: number): Expression {
  if (max === 0) return EMPTY;
  if (min === 0 && max === 1) return unary("opt", item);
  if (min === 0 && max === Infinity) return unary("star", item);
  return { op: "rept", min, max, items: [item] };
}

/** The branches that say the same as an item, taken apart one level. */
function open(item: Expression, lookahead: Lookahead): Branch[] {
  const definition = lookahead.definition(item);
  if (definition) return [[definition]];
  const items = itemsOf(item);
  if (item.op === "alt") return items.map((alternative) => [alternative]);
  const bounds = boundsOf(item);
  if (!bounds) return [items];
  const { min, max } = bounds;
  const [body] = items;
  const branches: Branch[] = [];
  if (max > 0) branches.push([body, repeated(body, Math.max(0, min - 1), max - 1)]);
  if (min === 0) branches.push([]);
  return branches;
}

function openHead([head, ...rest]: Branch, lookahead: Lookahead): Branch[] {
  return open(head, lookahead).map((start) => toBranch([...start, ...rest]));
}

/**
 * Opens branches until `pick` finds none to open. A branch that comes up again adds nothing, which
 * is what ends a loop over something nullable.
 */
export function openUntilSettled(
  start: readonly Branch[],
  lookahead: Lookahead,
  pick: (branches: Branch[]) => Branch | undefined,
  spend: () => void,
): Branch[] {
  const seen = new Set<string>();
  const keepNew = (candidates: readonly Branch[]): Branch[] => {
    const kept: Branch[] = [];
    for (const branch of candidates) {
      const key = keyOf(branch);
      if (!seen.has(key)) kept.push(branch);
      seen.add(key);
    }
    return kept;
  };
  const branches = keepNew(start);
  for (let branch = pick(branches); branch; branch = pick(branches)) {
    spend();
    if (branches.length > MOST_BRANCHES || branch.length > LONGEST_BRANCH) throw new OutOfBounds();
    branches.splice(branches.indexOf(branch), 1, ...keepNew(openHead(branch, lookahead)));
  }
  return branches;
}

/** A choice of branches, with an ending that several share written once. */
export function choiceOf(branches: readonly Branch[]): Expression {
  const byEnding = new Map<string, Branch[]>();
  for (const branch of branches) {
    if (branch.length) append(byEnding, keyOf(branch.slice(-1)), branch);
  }
  const alternatives = [...byEnding.values()].map((group) => {
    if (group.length === 1) return seq(group[0]);
    const beginnings = choiceOf(group.map((branch) => branch.slice(0, -1)));
    const ending = group[0].slice(-1);
    return seq(toBranch([beginnings, ...ending]));
  });
  if (!alternatives.length) return EMPTY;
  const choice = alt(alternatives.flatMap((alternative) => flatten("alt", alternative)));
  return branches.some((branch) => !branch.length) ? unary("opt", choice) : choice;
}
