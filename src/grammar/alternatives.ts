/** What the alternatives of a rule become in a tree: nodes, or symbols that pass through. */
import { alt, flatten, itemsOf } from "./expression.js";
import { append } from "./graph.js";
import { isBlank, isTreeLeaf } from "./kept-literals.js";
import { EMPTY_RULE, type Expression, type Rule } from "./model.js";

export interface Shape {
  /** The leaves that stand for the rule itself. */
  readonly members: readonly Expression[];
  /** For each type of node, a rule of that name with the alternatives that make it. */
  readonly nodes: readonly Rule[];
}

export function namedAlternative(content: Expression, nodeType: string): Expression {
  const isBare = content.op === "seq" && !content.label;
  return { op: "seq", items: isBare ? content.items : [content], nodeType, at: content.at };
}

export function alternativesOf({ expression }: Rule): Expression[] {
  return flatten("alt", expression);
}

/** `(e '+' e | e '-' e) -> binary` is two alternatives of one name. */
function spread(alternative: Expression): Expression[] {
  const { nodeType } = alternative;
  const [choice, ...others] = itemsOf(alternative);
  if (!nodeType || others.length || choice?.op !== "alt" || choice.label) return [alternative];
  return flatten("alt", choice).map((member) => ({
    op: "seq",
    items: flatten("seq", member),
    nodeType,
    at: member.at,
  }));
}

export function spreadAlternatives(rule: Rule): Expression[] {
  return alternativesOf(rule).flatMap(spread);
}

/** Each name once. */
export function alternativeNames(rule: Rule): string[] {
  return [...new Set(alternativesOf(rule).flatMap(({ nodeType }) => nodeType ?? []))];
}

function isLoneSymbol(alternative: Expression): boolean {
  return isTreeLeaf(alternative) && !alternative.label && !isBlank(alternative);
}

/** The members of a rule that is a plain choice of symbols, and so makes no node. */
export function unionMembers(rule: Rule): Expression[] | undefined {
  const members = alternativesOf(rule);
  return members.length > 1 && members.every(isLoneSymbol) ? members : undefined;
}

export function shapeOf(rule: Rule): Shape {
  if (!alternativeNames(rule).length) {
    const members = unionMembers(rule);
    return members ? { members, nodes: [] } : { members: [], nodes: [rule] };
  }
  const members: Expression[] = [];
  const byType = new Map<string, Expression[]>();
  for (const alternative of alternativesOf(rule)) {
    const isEmptyRule = alternative.op === "ref" && alternative.name === EMPTY_RULE;
    if (isLoneSymbol(alternative) && !isEmptyRule) members.push(alternative);
    else append(byType, alternative.nodeType ?? rule.name, alternative);
  }
  const nodes = [...byType].map(
    ([name, group]): Rule => ({ kind: "rule", name, expression: alt(group), at: group[0].at }),
  );
  return { members, nodes };
}
