/** Rules that are lexical by their names, as in Go's EBNF, and cannot be terminals. */

import { descendants } from "../grammar/expression.js";
import { namesParsedFrom } from "../grammar/lexical-uses.js";
import { type Grammar, passRule, type Rule, startNames } from "../grammar/model.js";
import { type Problem, warning } from "../grammar/problem.js";
import { addDirective, adviceOf } from "../grammar/remedy.js";

function hasGaps({ expression }: Rule): boolean {
  return descendants(expression).some((part) =>
    part.op === "seq" ? part.items.length > 1 : ["star", "plus", "rept"].includes(part.op),
  );
}

/** `lexical` are those whose kind no directive has settled. */
export function lexicalProblems(grammar: Grammar, lexical: readonly Rule[]): Problem[] {
  if (!lexical.length || !passRule(grammar)) return [];
  const parsed = namesParsedFrom(grammar, startNames(grammar));
  return lexical
    .filter((rule) => rule.kind === "rule" && parsed.has(rule.name) && hasGaps(rule))
    .filter(({ name }) => !grammar.noPass?.includes(name))
    .map(({ name, at }) => {
      const remedies = [
        addDirective("no-pass", [name], "to skip nothing there"),
        addDirective("rules", [name], "if skipping is meant"),
      ];
      const cause = `${name} is lexical by its name, but it reaches recursion or an external terminal. So it is an ordinary rule, and @pass skips text between its parts.`;
      return warning("suspicious-token", { rule: name, at, remedies }, cause, adviceOf(remedies));
    });
}
