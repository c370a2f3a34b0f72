/** Warnings of what a conversion could not keep. */
import type { Role } from "../grammar/expansion.js";
import { descendants } from "../grammar/expression.js";
import { leftParts, loopLeftRules } from "../grammar/left.js";
import { type Grammar, type Rule, rulesByName } from "../grammar/model.js";
import { Ranker } from "../grammar/precedence/operations.js";
import { isWhole } from "../grammar/precedence/operators.js";
import { error, type Problem, warning } from "../grammar/problem.js";
import { hasNamedAlternatives, symbolName } from "../grammar/rule.js";
import { printable } from "../runtime/errors/excerpt.js";
import { GREEDY_MAY_DIFFER, leftRecursiveOwners } from "./preference.js";
import type { TerminalChange } from "./terminal-changes.js";

function labelsIn(rule: Rule | undefined): string[] {
  return rule ? descendants(rule.expression).flatMap(({ label }) => label ?? []) : [];
}

/** `adapted` is what was written for `original`, and `read` what that text reads as. */
export function labelProblems(
  original: Grammar,
  adapted: Grammar,
  read: Grammar,
  notation: string,
): Problem[] {
  // Where the names of alternatives are kept, so are the labels of their rules, and maybe no others.
  const keepsNames = read.rules.some(hasNamedAlternatives);
  const isAtRisk = (rule: Rule): boolean => !keepsNames || !hasNamedAlternatives(rule);
  const kept = new Set(read.rules.filter(isAtRisk).flatMap(labelsIn));
  const readRules = rulesByName(read);
  for (const rule of rulesByName(adapted).values()) {
    const keptHere = new Set(labelsIn(readRules.get(rule.name)));
    for (const label of labelsIn(rule)) {
      if (!keptHere.has(label)) kept.delete(label);
    }
  }
  const rules = original.rules
    .filter(isAtRisk)
    .filter((rule) => labelsIn(rule).some((label) => !kept.has(label)));
  if (!rules.length) return [];
  const names = new Set(rules.map(({ name, owner }) => owner ?? name));
  const cause = `${notation} cannot say the labels in ${[...names].join(", ")}.`;
  return [
    warning(
      "unsupported",
      { rule: rules[0].name, at: rules[0].at },
      cause,
      "The language is the same, but fields of the tree change their names.",
    ),
  ];
}

/**
 * `@greedy` does not commit to a left-recursive part. A written loop has a copy of that part for
 * the right operand, and the copy need not be left-recursive.
 */
function mayCommitAnew(grammar: Grammar): string[] {
  const names = grammar.left.filter((name) => grammar.greedy.includes(name));
  if (!names.length || !grammar.resolve?.length) return [];
  const recursive = leftRecursiveOwners(grammar);
  return names.filter((name) => recursive.has(name));
}

/** The rules in which only FOLLOW, which no text can say, keeps `none` from chaining. */
function guardedRules(grammar: Grammar): Set<string | undefined> {
  if (!grammar.precedence) return new Set();
  const { roles, grammar: looped } = loopLeftRules(grammar);
  const ownersOf = (role: Role): (string | undefined)[] =>
    looped.rules.filter(({ name }) => roles.get(name) === role).map(({ owner }) => owner);
  const loose = new Set(ownersOf("loose"));
  return new Set(ownersOf("guard").filter((owner) => loose.has(owner)));
}

function levelsProblem({ name, at }: Rule, target: string, isGuarded: boolean): Problem {
  const trees = "trees and handlers follow those rules, and results no longer lean left.";
  return warning(
    "unsupported",
    { rule: name, at },
    `${target} cannot say the @precedence of ${name}, and has rules for each level in its place.`,
    isGuarded
      ? `Behind a looser prefix operator, a level of none may no longer reject a chain. Also, ${trees}`
      : `The language is the same, but ${trees}`,
  );
}

function missingLevelProblem({ name, at }: Rule, target: string): Problem {
  return error(
    "missing-precedence",
    { rule: name, at },
    `${target} needs rules for each level of ${name}, and one of its operators has no level.`,
    "Run `ebnf-ll1 check` to see which.",
  );
}

function namesProblem({ name, at }: Rule, target: string): Problem {
  return warning(
    "unsupported",
    { rule: name, at },
    `${target} cannot say the named alternatives of ${name}, and has rules in their place.`,
    "The language is the same, but trees and handlers follow those rules.",
  );
}

/** For a `target` that has ordinary rules in place of `@left`, `@precedence` and named alternatives. */
export function loopProblems(grammar: Grammar, target: string): Problem[] {
  const committing = mayCommitAnew(grammar);
  const ranker = new Ranker(grammar);
  const guarded = guardedRules(grammar);
  return grammar.rules.flatMap((rule) => {
    const names = hasNamedAlternatives(rule) ? [namesProblem(rule, target)] : [];
    const operators = [...(ranker.rank(rule)?.operators.values() ?? [])];
    if (!operators.every(isWhole)) return missingLevelProblem(rule, target);
    if (operators.length) return [levelsProblem(rule, target, guarded.has(rule.name)), ...names];
    const parts = rule.kind === "rule" && grammar.left.includes(rule.name) && leftParts(rule);
    if (!parts) return names;
    const labels = new Set([...parts.turns.values()].flatMap(({ label }) => label ?? []));
    const lost = labels.size ? `, without the label ${[...labels].join(", ")}` : "";
    const loop = warning(
      "unsupported",
      { rule: rule.name, at: rule.at },
      `${target} cannot say @left ${rule.name}, and has a loop in its place${lost}.`,
      committing.includes(rule.name)
        ? `Results no longer lean left. ${GREEDY_MAY_DIFFER}`
        : "The language is the same, but results no longer lean left.",
    );
    return [loop, ...names];
  });
}

function describeChange(change: TerminalChange): string {
  const name = symbolName(change.terminal.expression);
  if (change.kind === "identity") return `${name} as the terminal that it is`;
  if (change.kind === "spaces") return `that the spaces in ${name} are loose`;
  return `that ${name} wins a tie with ${symbolName(change.rival.expression)}`;
}

export function terminalProblem(change: TerminalChange, notation: string): Problem {
  const { rule, at } = change.terminal;
  return warning(
    "unsupported",
    { rule, at },
    `${notation} cannot say ${printable(describeChange(change))}.`,
    "A parser built from the output may accept other texts.",
  );
}
