import type { Role } from "./expansion.js";
import { flatten, isEndOfInput, itemsOf, ref, references, seq, transform } from "./expression.js";
import { reachable } from "./graph.js";
import { type Looped, loopLeftRules } from "./left.js";
import { lowerToBnf } from "./lower.js";
import {
  EMPTY_RULE,
  type Expression,
  type Grammar,
  passRule,
  type Rule,
  rulesByName,
  startNames,
} from "./model.js";
import { type TerminalIdentity, Terminals } from "./terminals.js";

/** An ordinary rule in BNF. */
export interface FlatRule {
  readonly rule: Rule;
  /** The leaves of each alternative, without the empty ones. */
  readonly alternatives: Expression[][];
  /** For a turn of an `@left` rule, the reference to itself that the turn began with. */
  readonly leftHead?: Expression;
  /** What it does for a named alternative, `@left` or `@precedence`. */
  readonly role?: Role;
  /** The name of the written rule that it is, or is a part of. */
  readonly ownerName: string;
  /** For each leaf that refers to an operand rule, the reference that was written. */
  readonly writtenCalls: ReadonlyMap<Expression, Expression>;
}

/** What the start rules and `@pass` lead to. */
export interface Symbols {
  readonly rules: FlatRule[];
  /** The terminals of those rules, by priority. */
  readonly used: TerminalIdentity[];
  /** The terminals that only `@pass` names, by priority. */
  readonly skipped: TerminalIdentity[];
  /** The alternatives of `@pass` that are terminals of their own, which a RegExp can override. */
  readonly namedPass: Expression[];
  readonly unnamedPass: Expression[];
  /** Whether a leaf refers to one of `rules`. */
  isRule(leaf: Expression): boolean;
}

/** The alternatives of `@pass`, which is repeated anyway. */
export function passParts(expression: Expression): Expression[] {
  return flatten("alt", expression).flatMap((part) => {
    if (part.op !== "opt" && part.op !== "star" && part.op !== "plus") return [part];
    const [inner] = itemsOf(part);
    return inner.op === "ref" || inner.op === "alt" ? passParts(inner) : [part];
  });
}

/** An operand shares its owner's generated rules, and so their handlers. */
function shareWithOperands(lowered: Map<string, Rule>, { operands, leftHeads }: Looped): void {
  if (!operands.size) return;
  for (const [name, { takesTurns }] of operands) {
    const operand = lowered.get(name) as Rule;
    const [base] = itemsOf((lowered.get(operand.owner as string) as Rule).expression);
    const expression = takesTurns ? seq([base, itemsOf(operand.expression)[1]]) : base;
    lowered.set(name, { ...operand, cleanup: undefined, expression });
  }
  const firstNames = new Map<Expression, string>();
  for (const { name, origin } of lowered.values()) {
    if (origin && leftHeads.has(origin) && !firstNames.has(origin)) firstNames.set(origin, name);
  }
  const toFirst = (part: Expression): Expression => {
    if (part.op !== "ref") return part;
    const origin = lowered.get(part.name)?.origin;
    const name = (origin && firstNames.get(origin)) ?? part.name;
    return name === part.name ? part : { ...part, name };
  };
  for (const [name, rule] of lowered) {
    if (rule.owner) lowered.set(name, { ...rule, expression: transform(rule.expression, toFirst) });
  }
}

function reachableRules(grammar: Grammar, terminals: Terminals): FlatRule[] {
  const looped = loopLeftRules(grammar);
  const { leftHeads, operands, writtenCalls, roles, parents } = looped;
  const written = rulesByName(grammar);
  const lowered = rulesByName(lowerToBnf(looped.grammar));
  shareWithOperands(lowered, looped);
  const isOrdinary = (name: string): boolean => lowered.get(name)?.kind === "rule";
  const reached = reachable(startNames(grammar).filter(isOrdinary), (name) => {
    const { expression, owner } = lowered.get(name) as Rule;
    const used = references(expression).map((reference) => reference.name);
    // The tables name a generated rule after its owner, which may be called only in parts.
    if (owner && roles.has(name)) used.push(owner);
    return used.filter((other) => isOrdinary(other) && other !== EMPTY_RULE);
  });
  /** Trees go by the leaves of the given rules, so what lowering has just moved is put back. */
  const givenLeaf = (part: Expression): Expression => {
    const rule = part.op === "ref" ? lowered.get(part.name) : undefined;
    return rule?.isStandIn && !written.has(rule.name) ? rule.expression : part;
  };
  const isNothing = (leaf: Expression): boolean =>
    terminals.isEmpty(leaf) || (leaf.op === "ref" && leaf.name === EMPTY_RULE);
  const leavesOf = (alternative: Expression): Expression[] => {
    const parts = alternative.op === "seq" ? alternative.items : [alternative];
    return parts.map(givenLeaf).filter((leaf) => !isNothing(leaf));
  };
  return [...lowered.values()]
    .filter(({ name }) => reached.has(name))
    .map((rule) => {
      const { expression, origin } = rule;
      const alternatives = expression.op === "alt" ? expression.items : [expression];
      const leftHead = origin && leftHeads.get(origin);
      const role = operands.has(rule.name) ? "operand" : roles.get(rule.name);
      const namesake = written.has(rule.name) ? rule.name : (rule.owner ?? rule.name);
      const ownerName = parents.get(namesake) ?? namesake;
      const leaves = alternatives.map(leavesOf);
      return { rule, alternatives: leaves, leftHead, role, ownerName, writtenCalls };
    });
}

export function reachableSymbols(grammar: Grammar): Symbols {
  const terminals = new Terminals(grammar);
  const rules = reachableRules(grammar, terminals);
  const ruleNames = new Set(rules.map(({ rule }) => rule.name));
  const isRule = (leaf: Expression): boolean => leaf.op === "ref" && ruleNames.has(leaf.name);
  const terminalsAmong = (leaves: Expression[], user?: Rule): TerminalIdentity[] =>
    leaves
      .filter((leaf) => !isRule(leaf) && !isEndOfInput(leaf))
      .map((leaf) => terminals.identify(leaf, user));

  /** A terminal in a named alternative ranks as one in its rule. */
  const userOf = (rule: Rule, ownerName: string): Rule =>
    rule.name === ownerName ? rule : { ...rule, owner: ownerName };

  const used = terminals.byPriority([
    ...terminalsAmong(startNames(grammar).map(ref)),
    ...rules.flatMap(({ rule, ownerName, alternatives }) =>
      terminalsAmong(alternatives.flat(), userOf(rule, ownerName)),
    ),
  ]);
  const usedKeys = new Set(used.map(({ key }) => key));

  const pass = passRule(grammar);
  const parts = pass ? passParts(terminals.asWritten(pass.expression)) : [];
  const isNamed = (part: Expression): boolean =>
    part.op === "ref" && !isRule(part) && !isEndOfInput(part);
  const namedPass = parts.filter(isNamed);
  const unnamedPass = parts.filter((part) => !isNamed(part));
  const onlySkipped = terminalsAmong(namedPass).filter(({ key }) => !usedKeys.has(key));
  const skipped = terminals.byPriority(onlySkipped);
  return { rules, used, skipped, namedPass, unnamedPass, isRule };
}

/**
 * The `terminalOrder` that keeps the grammar's priorities, for a transform that moves leaves between
 * rules. Exact literals are left out, as no two of them match the same text.
 */
export function terminalOrderOf(grammar: Grammar): Expression[] {
  const { used, skipped } = reachableSymbols(grammar);
  return [...used, ...skipped].filter(({ tier }) => tier !== "exact").map(({ written }) => written);
}
