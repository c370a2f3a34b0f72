import { alt, boundsOf, EMPTY, flatten, isEmpty, seq, unary } from "../grammar/expression.js";
import { append } from "../grammar/graph.js";
import type { Expression } from "../grammar/model.js";
import { withoutLabels } from "./labels.js";

/** One way through a rule, as a list of what is still to match. */
export type Branch = readonly Expression[];

const keys = new WeakMap<Expression, string>();

function shapeOf(item: Expression): string {
  if (item.op === "ref") return JSON.stringify(item.name);
  // `@ignore-case` can tell literals apart by their quotes.
  if (item.op === "literal" && item.quote === '"') return `quoted${JSON.stringify(item.text)}`;
  if ("text" in item) return item.op + JSON.stringify(item.text);
  const bounds = boundsOf(item);
  const operator = bounds ? `${bounds.min}-${bounds.max}` : item.op;
  return `${operator}(${keyOf(item.items)})`;
}

function itemKey(item: Expression): string {
  let key = keys.get(item);
  if (key === undefined) {
    key = item.label ? `${JSON.stringify(item.label)}:${shapeOf(item)}` : shapeOf(item);
    keys.set(item, key);
  }
  return key;
}

/** The same for branches of the same structure and labels. Printed text would confuse counts. */
export function keyOf(branch: Branch): string {
  return branch.map(itemKey).join(" ");
}

const headKeys = new WeakMap<Expression, string>();

/** The same for branches whose first items differ only in their labels. */
export function headKeyOf([head]: Branch): string {
  if (!head) return "";
  const key = headKeys.get(head) ?? itemKey(withoutLabels(head));
  headKeys.set(head, key);
  return key;
}

export function toBranch(items: Branch): Branch {
  return items.flatMap((item) => flatten("seq", item)).filter((item) => !isEmpty(item));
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
