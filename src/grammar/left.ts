import { alt, boundsOf, flatten, itemsOf, unary, withItems } from "./expression.js";
import type { Expression, Grammar, Rule } from "./model.js";
import { everyName } from "./uses.js";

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
  /** The names of the operand rules. Each matches what its owner does before any turn. */
  readonly operands: Set<string>;
  /** For each reference to an operand rule, the one that was written. */
  readonly writtenCalls: Map<Expression, Expression>;
}

/** Changes the parts that nothing in the expression can follow. */
function changeEnds(part: Expression, change: (end: Expression) => Expression): Expression {
  const items = itemsOf(part);
  if (!items.length) return change(part);
  const allCanEnd = part.op === "alt" || boundsOf(part)?.max === 1;
  const isEnd = (index: number): boolean =>
    allCanEnd || (part.op === "seq" && index === items.length - 1);
  return withItems(
    part,
    items.map((item, index) => (isEnd(index) ? changeEnds(item, change) : item)),
  );
}

/** Other generated rules count from 1, so an operand rule changes none of their names. */
function operandName(owner: string, taken: ReadonlySet<string>): string {
  let name = `_${owner}_0`;
  for (let number = 1000; taken.has(name); number++) name = `_${owner}_${number}`;
  return name;
}

/**
 * `e ::= e '-' e | N` becomes `e ::= N ('-' _e_0)*` and `_e_0 ::= N`. The loop follows each call
 * that ends an alternative, so such a call can leave all turns to it, and no sentence is lost.
 */
function loopRule(rule: Rule, parts: LeftParts, operand: string, looped: Looped): Rule[] {
  const toOperand = (end: Expression): Expression => {
    if (end.op !== "ref" || end.name !== rule.name) return end;
    const call = { ...end, name: operand };
    looped.writtenCalls.set(call, end);
    looped.operands.add(operand);
    return call;
  };
  const base = changeEnds(alt(parts.bases), toOperand);
  const turns = [...parts.turns].map(([written, head]) => {
    const turn = changeEnds(written, toOperand);
    looped.leftHeads.set(turn, head);
    return turn;
  });
  const loop = { ...unary("star", alt(turns)), at: rule.expression.at };
  const rules: Rule[] = [{ ...rule, expression: { op: "seq", items: [base, loop] } }];
  if (looped.operands.has(operand)) {
    rules.push({ kind: "rule", name: operand, owner: rule.name, expression: base, at: rule.at });
  }
  return rules;
}

/** Turns the `@left` rules into loops. */
export function loopLeftRules(grammar: Grammar): Looped {
  const looped: Looped = {
    grammar,
    leftHeads: new Map(),
    operands: new Set(),
    writtenCalls: new Map(),
  };
  const taken = new Set(grammar.left.length ? everyName(grammar) : []);
  const greedy = [...grammar.greedy];
  const rules = grammar.rules.flatMap((rule): Rule[] => {
    const parts = rule.kind === "rule" && grammar.left.includes(rule.name) && leftParts(rule);
    if (!parts) return [rule];
    const operand = operandName(rule.name, taken);
    const made = loopRule(rule, parts, operand, looped);
    if (looped.operands.has(operand) && greedy.includes(rule.name)) greedy.push(operand);
    return made;
  });
  return { ...looped, grammar: { ...grammar, rules, greedy, left: [] } };
}
