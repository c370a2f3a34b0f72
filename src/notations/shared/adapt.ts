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
  ignoresCase,
  isDefinition,
  type Rule,
  rulesByName,
} from "../../grammar/model.js";
import { everyName, usesOf } from "../../grammar/uses.js";

export function mapExpressions<Holder extends { readonly rules: readonly Rule[] }>(
  holder: Holder,
  change: (part: Expression) => Expression,
): Holder {
  return {
    ...holder,
    rules: holder.rules.map((rule) => ({
      ...rule,
      expression: transform(rule.expression, change),
    })),
  };
}

export function withoutLabel(part: Expression): Expression {
  return part.label ? { ...part, label: undefined } : part;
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
  for (const name of [...names.filter((name) => spell(name) === name), ...names]) {
    if (spellings.has(name)) continue;
    const stem = spell(name);
    spellings.set(name, stem + claimName(keyOf(stem), taken).slice(keyOf(stem).length));
  }
  const rename = (name: string): string => spellings.get(name) ?? name;
  const { rules } = mapExpressions(grammar, (part) =>
    part.op === "ref" ? { ...part, name: rename(part.name) } : part,
  );
  return {
    ...renameInDirectives(grammar, rename),
    rules: rules.map((rule) => (isDefinition(rule) ? { ...rule, name: rename(rule.name) } : rule)),
  };
}

/**
 * Moves each part that `kindFor` picks into a new rule of that kind. `isInToken` tells whether the
 * part lies within a terminal. Equal terminals share one rule, and so stay one token.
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
    const visit = (part: Expression, isInToken: boolean): Expression => {
      const items = itemsOf(part).map((item) => visit(item, isInToken || isLexical(part)));
      const { label, ...expression } = withItems(part, items);
      const kind = kindFor(part, isInToken, rule);
      if (!kind) return withItems(part, items);
      const key = JSON.stringify(expression, (field, value) =>
        field === "at" ? undefined : value,
      );
      let name = kind === "terminal" ? shared.get(key) : undefined;
      if (!name) {
        name = claimName(
          `${rule.name.replace(/^_+/, "")}_${kind === "rule" ? "part" : "token"}`,
          taken,
        );
        added.push({ kind, name, expression, at: part.at });
        if (kind === "terminal") shared.set(key, name);
        else parents.set(name, rule.name);
      }
      return { ...ref(name), at: part.at, ...(label && { label }) };
    };
    return [{ ...rule, expression: visit(rule.expression, rule.kind !== "rule") }, ...added];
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
  const rules = grammar.rules.map((rule) =>
    rule.kind === "rule" ? { ...rule, expression: visit(rule.expression) } : rule,
  );
  return { ...grammar, rules, ignoreCase: undefined };
}
