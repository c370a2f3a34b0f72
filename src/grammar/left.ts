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
  /** The operand rules, by name. Each matches what its owner does before an infix turn. */
  readonly operands: Map<string, { readonly takesTurns: boolean }>;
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

function canEndWith(part: Expression, name: string): boolean {
  let isFound = false;
  changeEnds(part, (end) => {
    isFound ||= end.op === "ref" && end.name === name;
    return end;
  });
  return isFound;
}

/** What a turn matches as a postfix operator: all of it, some of its choices, or nothing. */
function postfixPart(turn: Expression, name: string): Expression | undefined {
  if (!canEndWith(turn, name)) return turn;
  const [choice, ...rest] = itemsOf(turn);
  if (rest.length || choice.op !== "alt") return undefined;
  const postfixes = choice.items.filter((item) => !canEndWith(item, name));
  return postfixes.length ? withItems(turn, [withItems(choice, postfixes)]) : undefined;
}

/** Whether `@left` would put several operators of the rule on one level. */
export function hasSeveralOperators(rule: Rule): boolean {
  const parts = leftParts(rule);
  if (!parts) return false;
  const turns = [...parts.turns.keys()];
  const prefixes = parts.bases.filter((base) => canEndWith(base, rule.name));
  const hasInfix = turns.some((turn) => canEndWith(turn, rule.name));
  const hasChoice = turns.some((turn) => itemsOf(turn)[0].op === "alt");
  return turns.length > 1 || hasChoice || (hasInfix && prefixes.length > 0);
}

function looping(rule: Rule, base: Expression, turns: Expression[]): Expression {
  const loop = { ...unary("star", alt(turns)), at: rule.expression.at };
  return { op: "seq", items: [base, loop] };
}

/**
 * `e ::= e '-' e | e '!' | N` becomes `e ::= N ('-' _e_0 | '!')*` and `_e_0 ::= N '!'*`. The loop
 * follows each call that ends an alternative, so such a call can leave the infix turns to it, and
 * no sentence is lost. With no infix turn, the calls stay as they are.
 */
function loopRule(rule: Rule, parts: LeftParts, operand: string, looped: Looped): Rule[] {
  const { name, at } = rule;
  const hasInfix = [...parts.turns.keys()].some((turn) => canEndWith(turn, name));
  const toOperand = (end: Expression): Expression => {
    if (!hasInfix || end.op !== "ref" || end.name !== name) return end;
    const call = { ...end, name: operand };
    looped.writtenCalls.set(call, end);
    return call;
  };
  const base = changeEnds(alt(parts.bases), toOperand);
  const turns: Expression[] = [];
  const postfixes: Expression[] = [];
  for (const [written, head] of parts.turns) {
    const turn = changeEnds(written, toOperand);
    turns.push(turn);
    looped.leftHeads.set(turn, head);
    const postfix = postfixPart(written, name);
    if (!postfix) continue;
    postfixes.push(postfix);
    looped.leftHeads.set(postfix, head);
  }
  const owner: Rule = { ...rule, expression: looping(rule, base, turns) };
  if (!hasInfix) return [owner];
  looped.operands.set(operand, { takesTurns: postfixes.length > 0 });
  const expression = postfixes.length ? looping(rule, base, postfixes) : base;
  return [owner, { kind: "rule", name: operand, owner: name, expression, at }];
}

/** Turns the `@left` rules into loops. */
export function loopLeftRules(grammar: Grammar): Looped {
  const looped: Looped = {
    grammar,
    leftHeads: new Map(),
    operands: new Map(),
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
