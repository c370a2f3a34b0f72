import { indentNames } from "../../grammar/indent.js";
import { type Grammar, rulesByName } from "../../grammar/model.js";
import { error, type Problem } from "../../grammar/problem.js";
import { adviceOf, type Remedy, rewrite } from "../../grammar/remedy.js";
import type { Numbered } from "../numbering.js";

/** A later file may define what an earlier one declared. */
function definedNames(grammar: Grammar): Problem[] {
  const rules = rulesByName(grammar);
  return indentNames(grammar).flatMap((name) => {
    const rule = rules.get(name);
    if (!rule) return [];
    const remedies: Remedy[] = [
      { kind: "remove", title: `Remove the rule ${name}` },
      rewrite("Give @indent another name"),
    ];
    const cause = `${name} is defined, but @indent makes it.`;
    return error("duplicate", { rule: name, at: rule.at, remedies }, cause, adviceOf(remedies));
  });
}

function overCharacters({ grammar, terminals }: Numbered): Problem[] {
  if (!grammar.indent || !grammar.characters) return [];
  const { rule, at } = terminals.find(({ kind }) => kind === "layout") ?? {
    at: grammar.rules[0].at,
  };
  const remedies = [rewrite("Add @characters off"), rewrite("Spell out the indentation in rules")];
  const cause = "@indent needs tokens, and this grammar is over characters.";
  return [error("unsupported", { rule, at, remedies }, cause, adviceOf(remedies))];
}

export function indentProblems(numbered: Numbered): Problem[] {
  return [...definedNames(numbered.grammar), ...overCharacters(numbered)];
}
