import { transform } from "../../grammar/expression.js";
import type { Place, Rule } from "../../grammar/model.js";

/**
 * A built-in rule with all of its parts placed at a use, which is all that the author can see of
 * it. The source is a copy, so that no edit takes the text there for the rule's own.
 */
export function placedAtUse(rule: Rule, use: Place | undefined): Rule {
  const at = use && { ...use, source: { ...use.source } };
  const expression = transform(rule.expression, (part) => ({ ...part, at }));
  return { ...rule, expression, at };
}
