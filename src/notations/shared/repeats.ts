/** Specifications print a rule where they explain it, and again where they collect the grammar. */
import { positionOf } from "../../diagnostics/position.js";
import { transform, ungroup } from "../../grammar/expression.js";
import { isDefinition, type Rule } from "../../grammar/model.js";
import { printExpression } from "../../grammar/print.js";
import { type Problem, relatedAt, warning } from "../../grammar/problem.js";
import { adviceOf, type Remedy, rewrite } from "../../grammar/remedy.js";
import type { Document } from "./document.js";

function redefinedProblem({ name, at }: Rule, earlier: Rule): Problem {
  const line = earlier.at ? ` on line ${positionOf(earlier.at).line}` : "";
  const remedies: Remedy[] = [
    rewrite("Join the two as alternatives"),
    { kind: "remove", title: "Drop the one that is not meant" },
  ];
  const related = relatedAt(earlier.at, "This definition does not count");
  const cause = `${name} is already defined${line}, in other words. This later definition counts.`;
  return warning("duplicate", { rule: name, at, related, remedies }, cause, adviceOf(remedies));
}

/**
 * Keeps the last definition of each rule, in the position of the first, and warns where it differs
 * from the one before. Definitions that add to a rule stay, once each.
 */
export function withoutRepeats(document: Document): Document {
  const keyOf = (name: string): string => (document.ignoresNameCase ? name.toLowerCase() : name);
  const gistOf = ({ expression }: Rule): string =>
    printExpression(
      transform(expression, (part) =>
        part.op === "ref" ? { ...part, name: keyOf(part.name) } : ungroup(part),
      ),
    );
  const rules: Rule[] = [];
  const positions = new Map<string, number>();
  const problems = [...document.problems];
  const continuations = [...document.continuations];
  for (const rule of document.rules) {
    const isExtension = rule.at && document.extensions?.has(rule.at);
    const key = isExtension ? `${keyOf(rule.name)} =/ ${gistOf(rule)}` : keyOf(rule.name);
    const position = positions.get(key);
    if (position === undefined || !isDefinition(rule)) {
      positions.set(key, rules.length);
      rules.push(rule);
      continue;
    }
    const earlier = rules[position];
    const isSame = gistOf(earlier) === gistOf(rule);
    if (!isSame) {
      problems.push(redefinedProblem(rule, earlier));
      rules[position] = { ...rule, name: earlier.name };
    }
    const { at } = isSame ? rule : earlier;
    const { name } = rules[positions.get(keyOf(rule.name)) ?? position];
    if (at) continuations.push({ name, at });
  }
  return { ...document, rules, problems, continuations };
}
