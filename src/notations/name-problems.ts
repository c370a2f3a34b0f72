/** What can be wrong with a name when documents are joined. */
import { positionOf } from "../diagnostics/position.js";
import type { Suggestion } from "../diagnostics/suggestion.js";
import { isEmpty } from "../grammar/expression.js";
import {
  EMPTY_RULE,
  isDefinition,
  PASS_RULE,
  type Place,
  type Reference,
  type Rule,
  TERMINALS_RULE,
} from "../grammar/model.js";
import { error, type Problem, relatedAt, warning } from "../grammar/problem.js";
import { adviceOf, correctName, type Remedy, replacing, rewrite } from "../grammar/remedy.js";

const RESERVED_NAMES = ["_eof", "_eps", "_error", PASS_RULE, TERMINALS_RULE];

/** Whether no rule or directive may use the name. */
export function isReservedName(name: string): boolean {
  return RESERVED_NAMES.includes(name);
}

/** Lowered grammars define `_empty`, and may go on doing so as long as it is empty. */
export function isReserved(rule: Rule): boolean {
  const { name, expression } = rule;
  if (name === EMPTY_RULE) return !isEmpty(expression);
  return isDefinition(rule) && (isReservedName(name) || name.startsWith("'"));
}

export function reservedProblem({ name, at }: Rule): Problem {
  const remedies: Remedy[] = [{ kind: "rename", title: "Rename the rule" }];
  const cause = `The name ${name} is reserved.`;
  return error("duplicate", { rule: name, at, remedies }, cause, adviceOf(remedies));
}

/** `rule` holds the use, unless a directive does. */
export function reservedUseProblem({ name, at }: Reference, rule?: string): Problem {
  const remedies: Remedy[] = [
    { kind: "rename", title: "Use another name" },
    { kind: "remove", title: `Leave ${name} out` },
  ];
  const cause = `The name ${name} is reserved.`;
  return error("duplicate", { rule, at, remedies }, cause, adviceOf(remedies));
}

export function duplicateProblem({ kind, name, at }: Rule, earlier: Rule): Problem {
  const line = earlier.at ? ` on line ${positionOf(earlier.at).line}` : "";
  const cause = `${kind === "pass" ? "@pass" : name} is already defined${line}.`;
  const related = relatedAt(earlier.at, "It is first defined here");
  const remedies: Remedy[] = [
    rewrite("Join the two as alternatives"),
    { kind: "rename", title: "Rename one" },
  ];
  return error("duplicate", { rule: name, at, related, remedies }, cause, adviceOf(remedies));
}

export function definedExternalProblem({ name, at }: Rule, declared: Place | undefined): Problem {
  const related = relatedAt(declared, "It is declared external here");
  const remedies: Remedy[] = [{ kind: "remove", title: "Drop the rule or the declaration" }];
  return error(
    "duplicate",
    { rule: name, at, related, remedies },
    `${name} is both defined and @external.`,
    "Drop one. A RegExp can override a defined terminal too.",
  );
}

export function unknownArgumentProblem(
  directive: string,
  { name, at }: Reference,
  suggestion: Suggestion | undefined,
): Problem {
  const remedies: Remedy[] = [
    { kind: "define", title: `Define ${name}` },
    { kind: "remove", title: `Leave ${name} out` },
  ];
  if (suggestion) remedies.unshift(correctName(name, suggestion.name, [at]));
  const cause = `@${directive} names ${name}, which is not defined.${suggestion?.sentence ?? ""}`;
  return error("undefined", { rule: name, at, remedies }, cause, "Define it, or leave it out.");
}

/** For ABNF's `name =/ …` with nothing to add to. `mark` is where the `=/` stands. */
export function missingBaseProblem(
  { name, at }: Rule,
  mark: Place,
  suggestion: Suggestion | undefined,
): Problem {
  const remedies: Remedy[] = [
    { kind: "define", title: `Define ${name} first, here or in an earlier file` },
    replacing(rewrite("Write = for =/"), mark, "="),
  ];
  const advice = adviceOf(remedies);
  const nameAt = at && { ...at, end: mark.start };
  if (suggestion) remedies.unshift(correctName(name, suggestion.name, [nameAt]));
  const cause = `=/ adds to ${name}, which has no earlier definition.${suggestion?.sentence ?? ""}`;
  return warning("undefined", { rule: name, at, remedies }, cause, advice);
}

export function alternativeArgumentProblem(directive: string, { name, at }: Reference): Problem {
  const remedies = [rewrite(`Name the rule that ${name} is in instead`)];
  const cause = `@${directive} takes rules, and ${name} is a named alternative.`;
  return error("undefined", { at, remedies }, cause, adviceOf(remedies));
}
