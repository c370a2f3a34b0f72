import { EMPTY, literal } from "../../grammar/expression.js";
import { type Grammar, passRule, rulesByName, startNames } from "../../grammar/model.js";
import { printExpression, printName } from "../../grammar/print.js";

function ignoreCaseText({ ignoreCase }: Grammar): string {
  if (!ignoreCase) return "";
  const except = ignoreCase.except.map((text) => ` ${printExpression(literal(text))}`).join("");
  return `@ignore-case ${ignoreCase.literals}${except && ` except${except}`}`;
}

function passText(grammar: Grammar): string {
  return `@pass ${printExpression(passRule(grammar)?.expression ?? EMPTY)}`;
}

/** The directives that make `actual` mean what `wanted` does, given the same expressions. */
export function missingDirectives(wanted: Grammar, actual: Grammar): string[] {
  const rules = rulesByName(actual);
  const list = (directive: string, names: readonly string[]): string =>
    names.length ? `@${directive} ${names.map(printName).join(" ")}` : "";
  const absent = (field: "externals" | "greedy" | "left"): string[] =>
    wanted[field].filter((name) => !actual[field].includes(name));
  const misread = (kind: string): string[] =>
    wanted.rules
      .filter(
        (rule) => rule.kind === kind && rules.has(rule.name) && rules.get(rule.name)?.kind !== kind,
      )
      .map(({ name }) => name);
  const toggle = (directive: string, field: "looseSpaces" | "contextual"): string =>
    wanted[field] === actual[field] ? "" : `@${directive}${wanted[field] ? "" : " off"}`;
  const differing = (text: (grammar: Grammar) => string): string =>
    text(wanted) === text(actual) ? "" : text(wanted);
  return [
    differing((grammar) => list("start", startNames(grammar))),
    list("tokens", misread("terminal")),
    list("rules", misread("rule")),
    list("external", absent("externals")),
    list("greedy", absent("greedy")),
    list("left", absent("left")),
    differing(ignoreCaseText),
    toggle("loose-spaces", "looseSpaces"),
    toggle("contextual", "contextual"),
    differing(passText),
  ].filter(Boolean);
}
