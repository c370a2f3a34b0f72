import { alternativeNames } from "./alternatives.js";
import { inheritDirectives } from "./directives.js";
import { Expansion, type Role } from "./expansion.js";
import { alt, flatten, itemsOf, unary, withItems } from "./expression.js";
import type { Expression, Grammar, Rule } from "./model.js";
import { layered } from "./precedence/layers.js";
import { narrower } from "./precedence/narrow.js";
import { Ranker } from "./precedence/operations.js";
import { canEndWith, changeEnds, turnOf } from "./turns.js";

interface LeftParts {
  bases: Expression[];
  /** The rest of each alternative that begins with the rule itself, and that beginning. */
  turns: Map<Expression, Expression>;
}

/** Splits a directly left-recursive rule. Returns nothing if a loop cannot stand for it. */
export function leftParts({ name, expression }: Rule): LeftParts | undefined {
  const parts: LeftParts = { bases: [], turns: new Map() };
  for (const alternative of flatten("alt", expression)) {
    const turn = turnOf(alternative, name);
    if (turn) parts.turns.set(turn.rest, turn.head);
    else parts.bases.push(alternative);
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
  /** Of the rules that stand for named alternatives and levels of precedence. */
  readonly roles: ReadonlyMap<string, Role>;
  /** For each named alternative, the rule that it was written in. */
  readonly parents: ReadonlyMap<string, string>;
}

/** Other generated rules count from 1, so an operand rule changes none of their names. */
function operandName(owner: string, taken: ReadonlySet<string>): string {
  let name = `_${owner}_0`;
  for (let number = 1000; taken.has(name); number++) name = `_${owner}_${number}`;
  return name;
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

/** For each rule that was added, the written rule that it is a part of. */
function writtenOwners(rules: readonly Rule[], looped: Looped): Map<string, string> {
  const added = rules.filter(({ name }) => looped.roles.has(name) || looped.operands.has(name));
  return new Map(added.map(({ name, owner = name }) => [name, looped.parents.get(owner) ?? owner]));
}

/** Turns the rules of `@left` and `@precedence` into loops, and named alternatives into rules. */
export function loopLeftRules(grammar: Grammar): Looped {
  const expansion = new Expansion(grammar);
  const { leftHeads, writtenCalls, roles, parents } = expansion;
  const looped: Looped = { grammar, leftHeads, writtenCalls, roles, parents, operands: new Map() };
  const ranker = new Ranker(grammar);
  const narrow = narrower(ranker.finder.narrowings, expansion);
  const rewrite = (rule: Rule): Rule[] => {
    if (rule.kind !== "rule") return [rule];
    const ranking = ranker.rank(rule);
    if (ranking) return [{ ...rule, expression: layered(rule, ranking, expansion, narrow) }];
    if (alternativeNames(rule).length) return [{ ...rule, expression: expansion.withNodes(rule) }];
    const parts = grammar.left.includes(rule.name) && leftParts(rule);
    if (!parts) return [rule];
    const operand = operandName(rule.name, expansion.taken);
    expansion.taken.add(operand);
    return loopRule(rule, parts, operand, looped);
  };
  // A later rule may split an earlier one, so nothing is put in order before all are rewritten.
  const rewritten = grammar.rules.map(rewrite);
  const rules = grammar.rules.flatMap((rule, index) => [
    ...rewritten[index],
    ...expansion.rulesBehind(rule),
  ]);
  const { precedence: _lowered, ...rest } = grammar;
  const whole = inheritDirectives({ ...rest, rules, left: [] }, writtenOwners(rules, looped));
  return { ...looped, grammar: whole };
}
