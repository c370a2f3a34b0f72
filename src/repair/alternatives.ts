/** Repairs a rule whose alternatives have names or levels, which a repair must not mix. */
import { alternativesOf, namedAlternative } from "../grammar/alternatives.js";
import { alt, flatten, itemsOf, seq, withItems } from "../grammar/expression.js";
import { append } from "../grammar/graph.js";
import type { Expression, Rule } from "../grammar/model.js";

export interface Repairer {
  /** Whether an alternative has an operand at an end, and so must keep its ends and its operator. */
  isOperation(alternative: Expression): boolean;
  isTerminal(part: Expression): boolean;
  /** Gives the same object if there is nothing to repair. */
  repair(part: Expression): Expression;
}

function withoutName(alternative: Expression): Expression {
  if (alternative.op !== "seq" || !alternative.nodeType) return alternative;
  return { ...seq(alternative.items), at: alternative.at };
}

/** Repairs what stands between the outermost terminals, as the arguments of a call do. */
function repairOperation(operation: Expression, { isTerminal, repair }: Repairer): Expression {
  const items = operation.op === "seq" ? itemsOf(operation) : [];
  const start = items.findIndex(isTerminal) + 1;
  const end = items.findLastIndex(isTerminal);
  if (start >= end) return operation;
  const inside = seq(items.slice(start, end));
  const repaired = repair(inside);
  if (repaired === inside) return operation;
  return withItems(operation, items.toSpliced(start, end - start, ...flatten("seq", repaired)));
}

/**
 * The rule's expression, with the alternatives of each type of node repaired as one choice. A
 * conflict between two types stays, and so does one with an operation.
 */
export function repairByNodeType(rule: Rule, repairer: Repairer): Expression {
  const alternatives = alternativesOf(rule);
  const groups = new Map<string | undefined, Expression[]>();
  const replacements = new Map<Expression, Expression[]>();
  for (const alternative of alternatives) {
    if (repairer.isOperation(alternative)) {
      const repaired = repairOperation(alternative, repairer);
      if (repaired !== alternative) replacements.set(alternative, [repaired]);
    } else {
      append(groups, alternative.nodeType, alternative);
    }
  }
  for (const [nodeType, group] of groups) {
    const choice = alt(group.map(withoutName));
    const repaired = repairer.repair(choice);
    if (repaired === choice) continue;
    const parts = flatten("alt", repaired);
    for (const alternative of group) replacements.set(alternative, []);
    replacements.set(
      group[0],
      nodeType ? parts.map((part) => namedAlternative(part, nodeType)) : parts,
    );
  }
  if (!replacements.size) return rule.expression;
  return alt(alternatives.flatMap((alternative) => replacements.get(alternative) ?? alternative));
}
