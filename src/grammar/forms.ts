/** The lowered forms as grammars in their own right, which parse what the original does. */
import { inheritDirectives } from "./directives.js";
import type { Role } from "./expansion.js";
import {
  boundsOf,
  flatten,
  isEmpty,
  itemsOf,
  references,
  seq,
  transform,
  withItems,
} from "./expression.js";
import { reachable } from "./graph.js";
import { fixedText, isTreeLeaf, keptLiterals } from "./kept-literals.js";
import { type Looped, loopLeftRules } from "./left.js";
import { withLexicalLoopsAsTerminals } from "./lexical-uses.js";
import { lowerToBnf, lowerToPeg } from "./lower.js";
import { type Expression, type Grammar, isResolved, type Rule, rulesByName } from "./model.js";
import { terminalOrderOf } from "./symbols.js";
import { ranksAsLiteral, Terminals } from "./terminals.js";

/** Moves each label onto the leaves that fill its field, as lowering dissolves all other parts. */
function withLabelsOnLeaves(rule: Rule): Rule {
  if (rule.kind !== "rule") return rule;
  const kept = keptLiterals(rule.expression);
  const visit = (part: Expression, outerLabel?: string): Expression => {
    const label = part.label ?? outerLabel;
    if (isTreeLeaf(part)) {
      const fillsField = fixedText(part) === undefined || kept.has(part);
      return label && fillsField ? { ...part, label } : part;
    }
    const items = itemsOf(part).map((item) => visit(item, label));
    if (!part.label || !items.length) return withItems(part, items);
    const { label: _moved, ...bare } = withItems(part, items);
    return bare;
  };
  return { ...rule, expression: visit(rule.expression) };
}

/** A label means nothing in a terminal, so that of a lifted leaf goes back to where it was used. */
function withLabelsOutsideTerminals(grammar: Grammar): Grammar {
  const labels = new Map<string, string>();
  const bare = grammar.rules.map((rule) => {
    const { label, ...expression } = rule.expression;
    if (!rule.isStandIn || !label) return rule;
    labels.set(rule.name, label);
    return { ...rule, expression };
  });
  const relabel = (part: Expression): Expression =>
    part.op === "ref" && labels.has(part.name) ? { ...part, label: labels.get(part.name) } : part;
  const rules = bare.map((rule) => ({ ...rule, expression: transform(rule.expression, relabel) }));
  return { ...grammar, rules };
}

/**
 * The loops that must be greedy when they are written out. In `a * not b + c`, those of both `not`
 * and the whole could take the `+`, and precedence gives it to the innermost.
 */
function greedyLayers({ grammar, roles }: Looped): Rule[] {
  const withRole = (role: Role): Rule[] =>
    grammar.rules.filter(({ name }) => roles.get(name) === role);
  const owners = new Set(withRole("loose").map(({ owner }) => owner));
  return withRole("layer").filter(
    ({ name, owner, expression }) =>
      owners.has(owner) && !isResolved(grammar, name) && flatten("seq", expression).some(boundsOf),
  );
}

/** The grammar with ordinary rules in place of `@left`, `@precedence` and named alternatives. */
export function withLoops(original: Grammar): Grammar {
  const looped = loopLeftRules(original);
  const added = greedyLayers(looped).map(({ name }) => name);
  return { ...looped.grammar, greedy: [...new Set([...looped.grammar.greedy, ...added])] };
}

function toForm(grammar: Grammar, lower: (grammar: Grammar) => Grammar): Grammar {
  const labelled = { ...grammar, rules: grammar.rules.map(withLabelsOnLeaves) };
  // Lowering would part a left-recursive alternative from the rule that @left names.
  const looped = withLoops(labelled);
  const lowered = lower(looped);
  const holders = new Map(
    looped.rules.flatMap(({ name, expression }) => itemsOf(expression).map((item) => [item, name])),
  );
  const given = rulesByName(looped);
  const parents = new Map<string, string>();
  for (const { kind, name, owner, origin, expression } of lowered.rules) {
    const makesChoice = kind === "rule" && expression.op !== "seq";
    if (!owner || !makesChoice || given.has(name)) continue;
    // A layer of precedence may be greedy where the rule that it is a part of is not.
    parents.set(name, (origin && holders.get(origin)) ?? owner);
  }
  return withTightParts(inheritDirectives(withLabelsOutsideTerminals(lowered), parents));
}

/** A sequence makes no choice, but has the gaps of the rule that it was a part of. */
function withTightParts(lowered: Grammar): Grammar {
  const { noPass, rules } = lowered;
  if (!noPass) return lowered;
  const parts = rules.filter(
    ({ kind, owner }) => kind === "rule" && owner && noPass.includes(owner),
  );
  return { ...lowered, noPass: [...new Set([...noPass, ...parts.map(({ name }) => name)])] };
}

/** A rule that has become a terminal makes no nodes. */
function withoutNamesInTerminals(grammar: Grammar): Grammar {
  const unnamed = (part: Expression): Expression =>
    part.op === "seq" && part.nodeType ? seq(part.items) : part;
  const rules = grammar.rules.map((rule) =>
    rule.kind === "terminal" ? { ...rule, expression: transform(rule.expression, unnamed) } : rule,
  );
  return { ...grammar, rules };
}

/** Ordinary rules become choices and sequences of symbols; `_empty` stands for nothing. */
export function toBnf(grammar: Grammar): Grammar {
  return toForm(withoutNamesInTerminals(withLexicalLoopsAsTerminals(grammar)), lowerToBnf);
}

/** Every rule, terminals too, becomes one operator over symbols. */
export function toPeg(grammar: Grammar): Grammar {
  return toForm(grammar, lowerToPeg);
}

/**
 * Prepares the terminals that lowering made for being written, as text cannot mark a stand-in.
 * A literal goes back in place, which keeps its priority and loose spaces, and twins become one.
 */
export function settleStandIns(grammar: Grammar): Grammar {
  const isLowered = (rule?: Rule): boolean => Boolean(rule?.isStandIn && rule.owner);
  if (!grammar.rules.some(isLowered)) return grammar;
  const terminals = new Terminals(grammar);
  const firstTwins = new Map<string, string>();
  const settle = (part: Expression): Expression => {
    if (part.op !== "ref") return part;
    const identity = terminals.identify(part);
    const { loweredName, written, writtenKey } = identity;
    if (!loweredName) return part;
    if (ranksAsLiteral(identity) || isEmpty(written)) return { ...written, label: part.label };
    if (!firstTwins.has(writtenKey)) firstTwins.set(writtenKey, loweredName);
    return { ...part, name: firstTwins.get(writtenKey) as string };
  };
  const settled = grammar.rules.map((rule) =>
    rule.kind === "rule" ? { ...rule, expression: transform(rule.expression, settle) } : rule,
  );
  const byName = rulesByName({ ...grammar, rules: settled });
  const needed = reachable(
    settled.filter((rule) => !isLowered(rule)),
    ({ expression }) => references(expression).flatMap(({ name }) => byName.get(name) ?? []),
  );
  const rules = settled
    .filter((rule) => needed.has(rule))
    .map((rule) => (isLowered(rule) ? { ...rule, owner: undefined } : rule));
  return { ...grammar, rules, terminalOrder: terminalOrderOf(grammar) };
}
