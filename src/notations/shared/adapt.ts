import {
  classRanges,
  classText,
  type Ranges,
  rangeExpression,
  singleCharacters,
} from "../../grammar/characters.js";
import { inheritDirectives, renameInDirectives } from "../../grammar/directives.js";
import { alt, isLexical, itemsOf, ref, transform, withItems } from "../../grammar/expression.js";
import { components } from "../../grammar/graph.js";
import {
  claimName,
  type Expression,
  type Grammar,
  isDefinition,
  type Rule,
  rulesByName,
} from "../../grammar/model.js";
import { ignoresCase } from "../../grammar/terminals.js";
import { everyName, usesOf } from "../../grammar/uses.js";

/** Rewrites each expression of a grammar or a document, from the leaves up. */
export function mapExpressions<Holder extends Pick<Grammar, "rules" | "terminalOrder">>(
  holder: Holder,
  change: (part: Expression) => Expression,
): Holder {
  const rewrite = (expression: Expression): Expression => transform(expression, change);
  const rules = holder.rules.map((rule) => ({ ...rule, expression: rewrite(rule.expression) }));
  const terminalOrder = holder.terminalOrder?.map(rewrite);
  return { ...holder, rules, ...(terminalOrder && { terminalOrder }) };
}

export function withoutLabel(part: Expression): Expression {
  return part.label ? { ...part, label: undefined } : part;
}

/** A name that can stand between `<` and `>`. */
export function angleSafe(name: string): string {
  return name.replace(/[<>\p{Cc}]/gu, "_");
}

/** Renames each name to what `spell` gives, with a number if that clashes. */
export function respell(
  grammar: Grammar,
  spell: (name: string) => string,
  foldsCase = false,
): Grammar {
  const keyOf = (name: string): string => (foldsCase ? name.toLowerCase() : name);
  const taken = new Set<string>();
  const spellings = new Map<string, string>();
  const names = everyName(grammar);
  // A name that needs no change has the first claim to its spelling.
  const unchanged = names.filter((name) => spell(name) === name);
  for (const name of [...unchanged, ...names]) {
    if (spellings.has(name)) continue;
    const stem = spell(name);
    const number = claimName(keyOf(stem), taken).slice(keyOf(stem).length);
    spellings.set(name, stem + number);
  }
  const rename = (name: string): string => spellings.get(name) ?? name;
  const renamed = mapExpressions(renameInDirectives(grammar, rename), (part) =>
    part.op === "ref" ? { ...part, name: rename(part.name) } : part,
  );
  const rules = renamed.rules.map((rule) =>
    isDefinition(rule) ? { ...rule, name: rename(rule.name) } : rule,
  );
  return { ...renamed, rules };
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
  const taken = new Set(everyName(grammar));
  const shared = new Map<string, string>();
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
    const addTerminal = (expression: Expression): string => {
      const key = withoutPlaces(expression);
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
      const name = kind === "terminal" ? addTerminal(expression) : addRule(expression, isInToken);
      return { ...ref(name), at: part.at, ...(label && { label }) };
    };
    const expression = visit(rule.expression, rule.kind !== "rule");
    return [{ ...rule, expression }, ...added];
  });
  return inheritDirectives({ ...grammar, rules }, parents);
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
  return { ...grammar, rules, terminalOrder, ignoreCase: undefined };
}
