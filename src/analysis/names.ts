import { descendants, isLexical, references } from "../grammar/expression.js";
import { append, reachable, shortestCycle } from "../grammar/graph.js";
import { leftParts } from "../grammar/left.js";
import {
  EMPTY_RULE,
  type Expression,
  type Grammar,
  isDefinition,
  type Place,
  type Reference,
  type Rule,
  rulesByName,
  startNames,
} from "../grammar/model.js";
import { printExpression } from "../grammar/print.js";
import { error, type Problem, warning } from "../grammar/problem.js";
import { reachableNames, type Uses } from "../grammar/uses.js";
import { didYouMean } from "../runtime/errors/suggest.js";

/** Each suggestion compares with every name, so a flood of undefined names gets only so many. */
const MOST_SUGGESTIONS = 50;

/** Each undefined name once, at its first use. */
export function undefinedNames(grammar: Grammar, rules = grammar.rules): Problem[] {
  const known = new Set([...rulesByName(grammar).keys(), ...grammar.externals]);
  const uses = new Map<string, [Rule, Reference][]>();
  for (const rule of rules) {
    for (const use of references(rule.expression)) {
      if (!known.has(use.name) && use.name !== EMPTY_RULE) append(uses, use.name, [rule, use]);
    }
  }
  return [...uses].map(([name, [[rule, use], ...others]], index) => {
    const hint = index < MOST_SUGGESTIONS ? didYouMean(name, known) : "";
    const times = others.length ? ` It is used ${others.length + 1} times.` : "";
    return error(
      "undefined",
      { rule: rule.name, at: use.at ?? rule.at },
      `${name} is not defined.${hint}${times}`,
      `Define it, or declare it with @external ${printExpression({ op: "ref", name })} and supply it at run time.`,
    );
  });
}

export function unreachableRules(grammar: Grammar, uses: Uses): Problem[] {
  const reached = reachableNames(grammar, uses);
  const starts = startNames(grammar).join(", ");
  return grammar.rules
    .filter((rule) => isDefinition(rule) && !reached.has(rule.name) && rule.name !== EMPTY_RULE)
    .map(({ name, at }) =>
      warning(
        "unreachable",
        { rule: name, at },
        `${name} cannot be reached from ${starts}, so the tables leave it out.`,
        "Use it, remove it, or add it to @start.",
      ),
    );
}

/** Terminals that reach recursion or an external terminal, each cause once. */
export function irregularTerminals(
  grammar: Grammar,
  uses: Uses,
  patterns: readonly { name: string; rule?: string; expression?: Expression; at?: Place }[],
): Problem[] {
  const blamed = new Set<string>();
  const problems: Problem[] = [];
  for (const { name, rule, expression, at } of patterns) {
    const use = expression && references(expression).find((part) => uses.irregular.has(part.name));
    if (!use) continue;
    const cause = [...reachable([use.name], uses.used)].find(
      (other) => uses.recursive.has(other) || grammar.externals.includes(other),
    ) as string;
    const cycle = shortestCycle(cause, uses.used);
    if (blamed.has(cause)) continue;
    for (const member of [cause, ...cycle]) blamed.add(member);
    const subject = { rule: rule ?? name, at };
    problems.push(
      cycle.length
        ? error(
            "recursive-terminal",
            subject,
            `The terminal ${name} is recursive: ${[...cycle, cause].join(" → ")}.`,
            "A terminal is a regular expression. Use * or + instead, or make it an ordinary rule.",
          )
        : error(
            "unsupported",
            subject,
            `The terminal ${name} uses ${cause}, which is external and has no definition to build in.`,
            `Define ${printExpression({ op: "ref", name: cause })} in a later file, or supply the whole terminal with @external.`,
          ),
    );
  }
  return problems;
}

export function lookaheadsInRules(rules: readonly Rule[]): Problem[] {
  return rules.flatMap(({ name, expression, at }) =>
    descendants(expression, isLexical)
      .filter((part) => part.op === "not")
      .map((part) =>
        error(
          "unsupported",
          { rule: name, at: part.at ?? at },
          `LL(1) cannot express "not" in the ordinary rule ${name}.`,
          "Use it inside a terminal, or list the alternatives that are allowed.",
        ),
      ),
  );
}

export function idleLeftDirectives(grammar: Grammar): Problem[] {
  return grammar.rules
    .filter((rule) => grammar.left.includes(rule.name) && !leftParts(rule))
    .map(({ name, at }) =>
      warning(
        "unsupported",
        { rule: name, at },
        `@left has no effect on ${name}.`,
        `It needs an alternative that begins with ${name} itself, and one that does not.`,
      ),
    );
}
