import { alt, flatten, itemsOf, unary } from "./expression.js";
import type { Expression, Grammar, Rule } from "./model.js";

interface LeftParts {
  bases: Expression[];
  /** The rest of each alternative that begins with the rule itself, and that beginning. */
  turns: Map<Expression, Expression>;
}

/** Splits a directly left-recursive rule. Returns nothing if a loop cannot stand for it. */
export function leftParts({ name, expression }: Rule): LeftParts | undefined {
  const parts: LeftParts = { bases: [], turns: new Map() };
  for (const alternative of flatten("alt", expression)) {
    const [head, ...items] = flatten("seq", alternative);
    if (head?.op === "ref" && head.name === name && itemsOf(alternative).length > 1) {
      parts.turns.set({ op: "seq", items, at: alternative.at }, head);
    } else {
      parts.bases.push(alternative);
    }
  }
  return parts.bases.length && parts.turns.size ? parts : undefined;
}

export interface Looped {
  readonly grammar: Grammar;
  /** For each turn of a loop, the reference to its own rule that it began with. */
  readonly leftHeads: Map<Expression, Expression>;
}

/** Turns the `@left` rules into loops. */
export function loopLeftRules(grammar: Grammar): Looped {
  const leftHeads = new Map<Expression, Expression>();
  const rules = grammar.rules.map((rule): Rule => {
    const parts = rule.kind === "rule" && grammar.left.includes(rule.name) && leftParts(rule);
    if (!parts) return rule;
    for (const [turn, head] of parts.turns) leftHeads.set(turn, head);
    const loop = { ...unary("star", alt([...parts.turns.keys()])), at: rule.expression.at };
    return { ...rule, expression: { op: "seq", items: [alt(parts.bases), loop] } };
  });
  return { grammar: { ...grammar, rules, left: [] }, leftHeads };
}
