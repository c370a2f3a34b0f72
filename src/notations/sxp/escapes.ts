import { descendants } from "../../grammar/expression.js";
import type { Place, Rule } from "../../grammar/model.js";
import { error, type Problem } from "../../grammar/problem.js";
import { rewrite } from "../../grammar/remedy.js";

/** An escape, with a letter or digit in the group if S-expressions give it no meaning. */
const ESCAPE = /\\(?:u[\da-fA-F]{4}|U00[\da-fA-F]{6}|[bfnrt]|([A-Za-z\d])|.)/gs;

function problemsAt({ source, start, end }: Place, rule: string): Problem[] {
  const matches = [...source.text.slice(start, end).matchAll(ESCAPE)];
  return matches
    .filter(([, letter]) => letter)
    .map(({ 0: written, index }) => {
      const at = { source, start: start + index, end: start + index + written.length };
      return error(
        "syntax",
        { rule, at, remedies: [rewrite("Correct the escape")] },
        `S-expressions keep their own escapes under @escapes, and ${written} is not among them.`,
        "They have \\b, \\f, \\n, \\r, \\t, \\u00e9 and \\U0001F600.",
      );
    });
}

/** Escapes that `@escapes` gives a meaning, and from which this notation would drop the backslash. */
export function foreignEscapeProblems(rules: readonly Rule[]): Problem[] {
  return rules.flatMap(({ name, expression }) =>
    descendants(expression).flatMap((part) =>
      "text" in part && part.at ? problemsAt(part.at, name) : [],
    ),
  );
}
