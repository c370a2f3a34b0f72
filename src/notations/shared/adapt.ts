import { alternativeNames } from "../../grammar/alternatives.js";
import {
  classRanges,
  classText,
  type Ranges,
  rangeExpression,
  singleCharacters,
} from "../../grammar/characters.js";
import { inheritDirectives, renameInDirectives } from "../../grammar/directives.js";
import {
  alt,
  isLexical,
  itemsOf,
  ref,
  seq,
  transform,
  unary,
  withItems,
} from "../../grammar/expression.js";
import { components } from "../../grammar/graph.js";
import {
  claimName,
  END_OF_INPUT,
  type Expression,
  type Grammar,
  isDefinition,
  type Rule,
  rulesByName,
} from "../../grammar/model.js";
import { MOST_NESTED_COPIES } from "../../grammar/print.js";
import { hasNamedAlternatives } from "../../grammar/rule.js";
import { ignoresCase, Terminals } from "../../grammar/terminals.js";
import { hasCase } from "../../grammar/unicode/cases.js";
import { everyName, usesOf } from "../../grammar/uses.js";

type Expressions = Pick<Grammar, "rules" | "terminalOrder" | "precedence">;

function mapOperators<Holder extends Expressions>(
  holder: Holder,
  change: (operator: Expression) => Expression,
): Holder {
  const precedence = holder.precedence?.map((level) => ({
    ...level,
    operators: level.operators.map(change),
  }));
  return precedence ? { ...holder, precedence } : holder;
}

/** Rewrites each expression of a grammar or a document, from the leaves up. */
export function mapExpressions<Holder extends Expressions>(
  holder: Holder,
  change: (part: Expression) => Expression,
): Holder {
  const rewrite = (expression: Expression): Expression => transform(expression, change);
  const rules = holder.rules.map((rule) => ({ ...rule, expression: rewrite(rule.expression) }));
  const terminalOrder = holder.terminalOrder?.map(rewrite);
  return { ...mapOperators(holder, rewrite), rules, ...(terminalOrder && { terminalOrder }) };
}

export function withoutLabel(part: Expression): Expression {
  return part.label ? { ...part, label: undefined } : part;
}

/** A rule with named alternatives keeps its labels, as whatever says its names says them too. */
export function withoutLabels(grammar: Grammar): Grammar {
  const bare = mapExpressions(grammar, withoutLabel);
  const rules = grammar.rules.map((rule, index) =>
    hasNamedAlternatives(rule) ? rule : bare.rules[index],
  );
  return { ...bare, rules };
}

/** A name that can stand between `<` and `>`. */
export function angleSafe(name: string): string {
  return name.replace(/[<>\p{Cc}]/gu, "_");
}

/**
 * Renames each name to what `spell` gives, with a number if that clashes. The names of alternatives
 * are written in W3C EBNF, and so are spelt for that.
 */
export function respell(
  grammar: Grammar,
  spell: (name: string) => string,
  foldsCase = false,
): Grammar {
  const keyOf = (name: string): string => (foldsCase ? name.toLowerCase() : name);
  const taken = new Set<string>();
  const spellings = new Map([[END_OF_INPUT, END_OF_INPUT]]);
  const names = everyName(grammar);
  // A name that needs no change has the first claim to its spelling.
  const unchanged = names.filter((name) => spell(name) === name);
  for (const name of [...unchanged, ...names]) {
    if (spellings.has(name)) continue;
    const stem = spell(name);
    const number = claimName(keyOf(stem), taken).slice(keyOf(stem).length);
    spellings.set(name, stem + number);
  }
  const spelt = new Set(spellings.values());
  for (const name of grammar.rules.flatMap(alternativeNames)) {
    if (!spellings.has(name)) spellings.set(name, claimName(angleSafe(name), spelt));
  }
  const rename = (name: string): string => spellings.get(name) ?? name;
  const renamed = mapExpressions(grammar, (part) => {
    if (part.nodeType) return { ...part, nodeType: rename(part.nodeType) };
    return part.op === "ref" ? { ...part, name: rename(part.name) } : part;
  });
  const rules = renamed.rules.map((rule) =>
    isDefinition(rule) ? { ...rule, name: rename(rule.name) } : rule,
  );
  return { ...renameInDirectives(grammar, rename), rules, terminalOrder: renamed.terminalOrder };
}

function withoutPlaces(expression: Expression): string {
  return JSON.stringify(expression, (field, value) => (field === "at" ? undefined : value));
}

/**
 * Moves each part that `kindFor` picks into a new rule of that kind. `isInToken` tells whether the
 * part lies within a terminal. Equal terminals share one rule, and so stay one token in the text.
 */
export function extractRules(
  grammar: Grammar,
  kindFor: (part: Expression, isInToken: boolean, rule: Rule) => "rule" | "terminal" | undefined,
): Grammar {
  const taken = new Set([...everyName(grammar), ...grammar.rules.flatMap(alternativeNames)]);
  const terminals = new Terminals(grammar);
  const standIns = grammar.rules.filter(({ kind, isStandIn }) => kind === "terminal" && isStandIn);
  const shared = new Map(
    standIns
      .filter(({ expression }) => isLexical(expression))
      .map(({ name }) => [terminals.writtenKeyOf(ref(name)), name]),
  );
  const parents = new Map<string, string>();
  const rules = grammar.rules.flatMap((rule) => {
    const added: Rule[] = [];
    const stem = rule.name.replace(/^_+/, "");
    const addRule = (expression: Expression, isStandIn: boolean): string => {
      const name = claimName(`${stem}_part`, taken);
      added.push({ kind: "rule", name, expression, at: expression.at, isStandIn });
      parents.set(name, rule.name);
      return name;
    };
    const addTerminal = (leaf: Expression, isInToken: boolean): string => {
      const key = isInToken ? withoutPlaces(leaf) : terminals.writtenKeyOf(leaf);
      // @ignore-case does not reach into a terminal's definition.
      const takesCase = !isInToken && leaf.op === "literal" && ignoresCase(leaf, grammar);
      const expression: Expression = takesCase ? { ...leaf, op: "istr" } : leaf;
      const known = shared.get(key);
      if (known) return known;
      const name = claimName(`${stem}_token`, taken);
      added.push({ kind: "terminal", name, expression, at: expression.at, isStandIn: true });
      shared.set(key, name);
      return name;
    };
    const visit = (part: Expression, isInToken: boolean): Expression => {
      const items = itemsOf(part).map((item) => visit(item, isInToken || isLexical(part)));
      const kind = kindFor(part, isInToken, rule);
      if (!kind) return withItems(part, items);
      const { label, ...expression } = withItems(part, items);
      const name =
        kind === "terminal" ? addTerminal(expression, isInToken) : addRule(expression, isInToken);
      return { ...ref(name), at: part.at, ...(label && { label }) };
    };
    const expression = visit(rule.expression, rule.kind !== "rule");
    return [{ ...rule, expression }, ...added];
  });
  const withLevels = mapOperators({ ...grammar, rules }, (operator) => {
    const name = operator.op === "ref" ? undefined : shared.get(terminals.writtenKeyOf(operator));
    return name ? ref(name) : operator;
  });
  return inheritDirectives(withLevels, parents);
}

/**
 * Continues a long counted repeat in further rules. Its optional copies must nest to stay LL(1),
 * and in one rule they would pass the nesting limit.
 */
export function splitLongRepeats(grammar: Grammar): Grammar {
  const continuations = new Set<Expression>();
  const visit = (part: Expression): Expression => {
    if (isLexical(part)) return part;
    const items = itemsOf(part).map(visit);
    if (part.op !== "rept" || part.max === Infinity || part.max - part.min <= MOST_NESTED_COPIES) {
      return withItems(part, items);
    }
    const [item] = items;
    let rest: Expression[] = [];
    for (let left = part.max - part.min - 1; left >= 0; left--) {
      rest = [unary("opt", seq([item, ...rest]))];
      if (left > 0 && left % MOST_NESTED_COPIES === 0) continuations.add(rest[0]);
    }
    const required = Array<Expression>(part.min).fill(item);
    return { ...seq([...required, ...rest]), at: part.at, label: part.label };
  };
  const rules = grammar.rules.map((rule) =>
    rule.kind === "rule" ? { ...rule, expression: visit(rule.expression) } : rule,
  );
  if (!continuations.size) return grammar;
  return extractRules({ ...grammar, rules }, (part) =>
    continuations.has(part) ? "rule" : undefined,
  );
}

/** A literal with no letters is the same in any case, and more notations can say it plainly. */
export function withoutIdleCase(part: Expression): Expression {
  const isIdle = part.op === "istr" && !hasCase(part.text);
  return isIdle ? { ...part, op: "literal" } : part;
}

/** A class as a choice of single ranges, which most notations can say. */
function rangeChoice(ranges: Ranges): Expression {
  return alt(ranges.map(([first, last]) => rangeExpression(first, last)));
}

export function splitClass(text: string): Expression | undefined {
  const ranges = classRanges(text);
  return ranges.length ? rangeChoice(ranges) : undefined;
}

/** Replaces each difference of single characters by the characters that are left. */
export function subtractCharacters(grammar: Grammar): Grammar {
  const rules = rulesByName(grammar);
  const known = new Map<string, Ranges | undefined>();
  const lookUp = (name: string): Ranges | undefined => known.get(name);
  for (const name of components(rules.keys(), usesOf(grammar).used).flat()) {
    const rule = rules.get(name);
    known.set(name, rule && singleCharacters(rule.expression, lookUp));
  }
  return mapExpressions(grammar, (part) => {
    const ranges = part.op === "diff" ? singleCharacters(part, lookUp) : undefined;
    return ranges?.length ? { op: "range", text: classText(ranges), at: part.at } : part;
  });
}

/** Makes `@ignore-case` part of the literals themselves. */
export function applyIgnoreCase(grammar: Grammar): Grammar {
  const visit = (part: Expression): Expression => {
    if (part.op === "literal" && ignoresCase(part, grammar)) return { ...part, op: "istr" };
    return isLexical(part) ? part : withItems(part, itemsOf(part).map(visit));
  };
  const rules = grammar.rules.map((rule) => {
    const standsForLiteral = rule.isStandIn && rule.expression.op === "literal";
    if (rule.kind !== "rule" && !standsForLiteral) return rule;
    return { ...rule, expression: visit(rule.expression) };
  });
  const terminalOrder = grammar.terminalOrder?.map(visit);
  return { ...mapOperators(grammar, visit), rules, terminalOrder, ignoreCase: undefined };
}
