/** Other ways to scan a grammar's tokens, which the release derives from the grammar. */
import moo from "moo";
import type { Expression, Grammar } from "../../src/builder/index.js";
import { unlessRefused } from "./outcome.js";
import type { Product } from "./product.js";

/** A RegExp for each of these terminals that the grammar defines. */
export function patternsFor(
  terminals: readonly string[],
  grammar: Grammar,
  { builder }: Product,
): Record<string, RegExp> {
  const patterns: Record<string, RegExp> = {};
  for (const name of terminals) {
    const rule = grammar.rules.find((candidate) =>
      name === "_pass" ? candidate.kind === "pass" : candidate.name === name,
    );
    const pattern = rule && unlessRefused(() => builder.toRegExp(rule, grammar));
    if (pattern && !pattern.test("")) patterns[name] = pattern;
  }
  return patterns;
}

function literalsIn(expression: Expression): string[] {
  if (expression.op === "literal" || expression.op === "istr") return [expression.text];
  return "items" in expression ? expression.items.flatMap(literalsIn) : [];
}

/** A moo lexer, unless moo refuses one of the patterns. */
export function lexerFor(
  patterns: Record<string, RegExp>,
  grammar: Grammar,
): moo.Lexer | undefined {
  const rules: moo.Rules = {};
  for (const [name, match] of Object.entries(patterns)) rules[name] = { match, lineBreaks: true };
  const literals = grammar.rules
    .filter(({ kind }) => kind === "rule")
    .flatMap(({ expression }) => literalsIn(expression))
    .filter((text) => text !== "");
  if (literals.length) rules.literal = { match: [...new Set(literals)], lineBreaks: true };
  return unlessRefused(() => moo.compile(rules));
}
