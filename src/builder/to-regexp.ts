import { undefinedNames } from "../analysis/checks/names.js";
import { irregularTerminals } from "../analysis/checks/terminals.js";
import { buildAutomaton, Explosion, TooWide } from "../automaton/build.js";
import { refuse, refuseErrors } from "../diagnostics/diagnostic.js";
import { automatonSource, LONGEST_EXACT_SOURCE, structuralSource } from "../emit/regexp.js";
import { ref, references } from "../grammar/expression.js";
import { reachable } from "../grammar/graph.js";
import {
  type Expression,
  type Grammar,
  grammarOf,
  type Rule,
  rulesByName,
} from "../grammar/model.js";
import { DEFAULT_LIMITS, error, type Limits } from "../grammar/problem.js";
import { spellingOfRegExp, withoutRegExp } from "../grammar/regexp/token.js";
import { adviceOf, rewrite } from "../grammar/remedy.js";
import { usesOf } from "../grammar/uses.js";
import { ruleProblems } from "../grammar/validate.js";

const LONGEST_SOURCE = 1_000_000;

/**
 * A `RegExp` with no flags or capture groups, as moo wants them, for a rule that reaches no
 * recursion. It takes the longest match, unless the source for that would be too long.
 */
export function toRegExp(
  terminal: Rule | string,
  grammar: Grammar = grammarOf([]),
  limits: Limits = {},
): RegExp {
  const { maxStates = DEFAULT_LIMITS.maxStates } = limits;
  const rules = rulesByName(grammar);
  const ruleNamed = (name: string): Rule =>
    rules.get(name) ?? { kind: "terminal", name, expression: ref(name) };
  const rule = typeof terminal === "string" ? ruleNamed(terminal) : terminal;
  const { name, expression, at } = rule;
  const uses = usesOf(grammar);
  const names = reachable(
    references(expression).map((use) => use.name),
    uses.used,
  );
  const involved = [rule, ...[...names].flatMap((used) => rules.get(used) ?? [])];
  refuseErrors([
    ...involved.flatMap((part) => ruleProblems(part, limits)),
    ...undefinedNames(grammar, involved),
    ...irregularTerminals(grammar, uses, [rule]),
  ]);

  const exact = (part: Expression, limit: number): string | undefined => {
    try {
      const dfa = buildAutomaton(grammar, [{ terminal: 1, expression: part }], maxStates);
      // The automaton alone does not say what must follow.
      return dfa.vetoes ? undefined : automatonSource(dfa, limit);
    } catch (thrown) {
      if (thrown instanceof Explosion || thrown instanceof TooWide) return undefined;
      throw thrown;
    }
  };
  const known = new Map<string, string>();
  const namedSource = (used: string): string =>
    known.get(used) ?? structuralSource(ruleNamed(used).expression, sourceOf);
  const differenceSource = (part: Expression): string | undefined =>
    spellingOfRegExp(part)
      ? structuralSource(withoutRegExp(part), sourceOf)
      : exact(part, LONGEST_SOURCE);
  const sourceOf = (part: Expression): string => {
    const source = part.op === "ref" ? namedSource(part.name) : differenceSource(part);
    if (source === undefined || source.length > LONGEST_SOURCE) {
      const remedies = [
        rewrite("Simplify its differences"),
        rewrite("Use the automaton in the tables"),
      ];
      const cause = `A RegExp for ${name} would be too large, or has lookahead in a difference.`;
      refuse(error("limit", { rule: name, at, remedies }, cause, adviceOf(remedies)));
    }
    if (part.op === "ref") known.set(part.name, source);
    return source;
  };
  return new RegExp(
    exact(expression, LONGEST_EXACT_SOURCE) ?? structuralSource(expression, sourceOf),
  );
}
