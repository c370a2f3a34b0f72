import { ref } from "../grammar/expression.js";
import { claimName, type Expression, type Rule } from "../grammar/model.js";
import { substitute } from "./factor.js";

/** The rule with its new expression, then its helpers, which get their final names here. */
export function withHelpers(
  rule: Rule,
  expression: Expression,
  drafts: ReadonlyMap<string, Expression>,
  taken: Set<string>,
): Rule[] {
  const finalNames = new Map<string, string>();
  const helpers: Rule[] = [];
  let main = { ...rule, expression };
  for (const [draftName, body] of [...drafts].reverse()) {
    // If the whole rule became one loop, the loop needs no other name.
    const isWhole = expression.op === "ref" && expression.name === draftName && !expression.label;
    const name = isWhole ? rule.name : claimName(`${rule.name}_rest`, taken);
    finalNames.set(draftName, name);
    if (isWhole) main = { ...rule, expression: body };
    else helpers.push({ kind: "rule", name, expression: body, at: rule.at });
  }
  return [main, ...helpers].map((made) => {
    let renamed = made.expression;
    for (const [draftName, name] of finalNames) renamed = substitute(renamed, draftName, ref(name));
    return { ...made, expression: renamed };
  });
}
