/** Tells whether an edit has left a grammar as it was. */
import { alternativeNames } from "../../grammar/alternatives.js";
import { missingDirectives, renameInDirectives } from "../../grammar/directives.js";
import { references, transform, ungroup } from "../../grammar/expression.js";
import { type Grammar, grammarOf, isDefinition, type Rule } from "../../grammar/model.js";
import { printExpression } from "../../grammar/print.js";

/** A rule's body, apart from how its choices and sequences are grouped. */
export function gistOf({ expression }: Rule): string {
  return printExpression(transform(expression, ungroup));
}

/** Each name once, in an order that does not depend on how they are spelt. */
export function namesOf({ rules, externals }: Grammar): string[] {
  const defined = rules.filter(isDefinition).map(({ name }) => name);
  const used = rules.flatMap(({ expression }) => references(expression)).map(({ name }) => name);
  return [...new Set([...defined, ...rules.flatMap(alternativeNames), ...used, ...externals])];
}

/** A line for each rule and directive. Two grammars with the same lines have the same tables. */
export function meaningOf(grammar: Grammar, rename = (name: string): string => name): string {
  const rules = grammar.rules.map((rule) => {
    const expression = transform(rule.expression, (part) => ({
      ...part,
      ...(part.op === "ref" && { name: rename(part.name) }),
      ...(part.nodeType && { nodeType: rename(part.nodeType) }),
    }));
    return { ...rule, name: rename(rule.name), expression };
  });
  const lines = rules
    .filter(isDefinition)
    .map((rule) => `${rule.kind} ${rule.name} ${gistOf(rule)}`);
  const renamed = { ...renameInDirectives(grammar, rename), rules };
  return [...lines, ...missingDirectives(renamed, grammarOf([]))].join("\n");
}

/** As `meaningOf`, with a number for each name. */
export function structureOf(grammar: Grammar): string {
  const numbers = new Map(namesOf(grammar).map((name, index) => [name, `n${index}`]));
  return meaningOf(grammar, (name) => numbers.get(name) ?? name);
}
