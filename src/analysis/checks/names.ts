import { suggestionFor } from "../../diagnostics/suggestion.js";
import { references } from "../../grammar/expression.js";
import { append } from "../../grammar/graph.js";
import {
  EMPTY_RULE,
  type Grammar,
  isDefinition,
  type Reference,
  type Rule,
  rulesByName,
  startNames,
} from "../../grammar/model.js";
import { printExpression } from "../../grammar/print.js";
import { error, type Problem, relatedAt, warning } from "../../grammar/problem.js";
import { addDirective, correctName, type Remedy, rewrite } from "../../grammar/remedy.js";
import { reachableNames, type Uses } from "../../grammar/uses.js";

/** Each suggestion compares with every name, so a flood of undefined names gets only so many. */
const MOST_SUGGESTIONS = 50;

interface Use {
  readonly rule: Rule;
  readonly reference: Reference;
}

function undefinedProblem(name: string, uses: Use[], candidates: Iterable<string>): Problem {
  const [{ rule, reference }, ...others] = uses;
  const suggestion = suggestionFor(name, candidates);
  const remedies: Remedy[] = [
    { kind: "define", title: `Define ${name}` },
    addDirective("external", [name], "and supply it at run time"),
  ];
  if (suggestion) {
    // A notation that writes a repeat out as copies gives them all one place.
    const places = new Set(uses.map((use) => use.reference.at));
    remedies.unshift(correctName(name, suggestion.name, [...places]));
  }
  const related = others.flatMap((use) => relatedAt(use.reference.at, "It is used here too"));
  const times = others.length ? ` It is used ${uses.length} times.` : "";
  return error(
    "undefined",
    { rule: rule.name, at: reference.at ?? rule.at, related, remedies },
    `${name} is not defined.${suggestion?.sentence ?? ""}${times}`,
    `Define it, or declare it with @external ${printExpression({ op: "ref", name })} and supply it at run time.`,
  );
}

/** Each undefined name once, at its first use. */
export function undefinedNames(grammar: Grammar, rules = grammar.rules): Problem[] {
  const known = new Set([...rulesByName(grammar).keys(), ...grammar.externals]);
  const usesByName = new Map<string, Use[]>();
  for (const rule of rules) {
    for (const reference of references(rule.expression)) {
      const { name } = reference;
      if (!known.has(name) && name !== EMPTY_RULE) append(usesByName, name, { rule, reference });
    }
  }
  return [...usesByName].map(([name, uses], index) =>
    undefinedProblem(name, uses, index < MOST_SUGGESTIONS ? known : []),
  );
}

export function unreachableRules(grammar: Grammar, uses: Uses): Problem[] {
  const reached = reachableNames(grammar, uses);
  const starts = startNames(grammar);
  const rules = rulesByName(grammar);
  const related = starts.flatMap((name) => relatedAt(rules.get(name)?.at, "Parsing starts here"));
  // All start rules share one scanner, so a new terminal can take text from the others.
  const caveat = grammar.contextual ? "" : " (its terminals then compete in every parse)";
  return grammar.rules
    .filter((rule) => isDefinition(rule) && !reached.has(rule.name) && rule.name !== EMPTY_RULE)
    .map(({ name, at }) => {
      const remedies: Remedy[] = [
        rewrite(`Use ${name} in another rule`),
        { kind: "remove", title: `Remove ${name}` },
        // A later @start replaces the earlier one, so it names them all.
        addDirective("start", [...starts, name], `to make ${name} a start rule too${caveat}`),
      ];
      return warning(
        "unreachable",
        { rule: name, at, related, remedies },
        `${name} cannot be reached from ${starts.join(", ")}, so the tables leave it out.`,
        "Use it, remove it, or add it to @start.",
      );
    });
}
