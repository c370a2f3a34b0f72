/** What a grammar can say and the tables cannot hold. */
import { descendants, isLexical, ref } from "../../grammar/expression.js";
import { leftParts } from "../../grammar/left.js";
import type { Grammar, Rule } from "../../grammar/model.js";
import { error, type Problem, relatedAt, warning } from "../../grammar/problem.js";
import { adviceOf, type Remedy, rewrite } from "../../grammar/remedy.js";
import { trailingCall } from "../conflicts/leaning.js";
import type { Numbered } from "../numbering.js";
import type { Sets } from "../sets.js";

export function lookaheadsInRules(rules: readonly Rule[]): Problem[] {
  const remedies = [
    rewrite("Use it inside a terminal"),
    rewrite("List the alternatives that are allowed"),
  ];
  return rules.flatMap(({ name, expression, at }) =>
    descendants(expression, isLexical)
      .filter((part) => part.op === "not")
      .map((part) =>
        error(
          "unsupported",
          { rule: name, at: part.at ?? at, remedies },
          `LL(1) cannot express "not" in the ordinary rule ${name}.`,
          adviceOf(remedies),
        ),
      ),
  );
}

export function idleLeftDirectives(grammar: Grammar): Problem[] {
  return grammar.rules
    .filter((rule) => grammar.left.includes(rule.name) && !leftParts(rule))
    .map(({ name, at }) => {
      const needed = `an alternative that begins with ${name} itself, and one that does not`;
      const remedies: Remedy[] = [
        rewrite(`Give it ${needed}`),
        { kind: "remove", title: `Remove ${name} from @left` },
      ];
      return warning(
        "unsupported",
        { rule: name, at, remedies },
        `@left has no effect on ${name}.`,
        `It needs ${needed}.`,
      );
    });
}

/** Without `@greedy`, these rules have a conflict instead. */
export function rightLeaningRules(numbered: Numbered, sets: Sets): Problem[] {
  const { grammar, symbolOf, productionOf } = numbered;
  return grammar.left.flatMap((name) => {
    const production = grammar.greedy.includes(name) && productionOf(symbolOf(ref(name)) ?? 0);
    const call =
      production && leftParts(production.owner) && trailingCall(production, numbered, sets);
    if (!call) return [];
    const { at } = production.owner;
    const related = relatedAt(at, `${name} can end with that operand`);
    const remedies = [
      rewrite(
        `Move the alternatives that do not begin with ${name} into a rule, and use that here`,
      ),
    ];
    return warning(
      "unsupported",
      { rule: name, at: call.source.at ?? at, related, remedies },
      `${name} leans right in spite of @left: this operand takes all the operators that follow it.`,
      adviceOf(remedies),
    );
  });
}
