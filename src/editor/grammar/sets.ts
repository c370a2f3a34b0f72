/** FIRST and FOLLOW of one rule, also in a grammar that is not LL(1). */
import { alternativeProblems } from "../../analysis/checks/alternatives.js";
import { oversizedSets } from "../../analysis/checks/limits.js";
import { isWritten, numberSymbols } from "../../analysis/numbering.js";
import { computeSets } from "../../analysis/sets.js";
import { members, type TerminalSet } from "../../analysis/terminal-set.js";
import { type Grammar, rulesByName, startNames } from "../../grammar/model.js";
import { isError } from "../../grammar/problem.js";
import { ruleProblems } from "../../grammar/validate.js";
import { isSyntaxError, load } from "../../notations/load.js";
import type { GrammarSources } from "./edits.js";

export interface RuleSets {
  /** With `_eps` if the rule can match nothing. */
  readonly first: string[];
  /** Missing if no start rule leads to the rule. */
  readonly follow?: string[];
}

/** Nothing if the rule is not reached, or the sets would be too large. */
function setsIn(grammar: Grammar, name: string): RuleSets | undefined {
  const numbered = numberSymbols(grammar);
  const production = numbered.productions.find((one) => isWritten(one) && one.rule.name === name);
  if (!production || oversizedSets(numbered).length) return undefined;
  const { first, follow, nullable } = computeSets(numbered);
  const { symbol } = production;
  const namesIn = (set: TerminalSet): string[] => members(set).map(numbered.nameOf);
  return {
    first: [...namesIn(first[symbol]), ...(nullable[symbol] ? ["_eps"] : [])].sort(),
    follow: namesIn(follow[symbol]).sort(),
  };
}

/** Nothing for a grammar that is malformed, since its sets would not be those that are meant. */
export function setsOf({
  sources,
  options,
  name,
}: GrammarSources & { name: string }): RuleSets | undefined {
  const { grammar, problems } = load(sources, options);
  if (problems.some(isSyntaxError) || rulesByName(grammar).get(name)?.kind !== "rule")
    return undefined;
  const faults = [
    ...grammar.rules.flatMap((rule) => ruleProblems(rule, options)),
    ...alternativeProblems(grammar),
  ];
  if (faults.some((fault) => isError(fault) && fault.code !== "bad-range")) return undefined;
  const reached = setsIn(grammar, name);
  if (reached) return reached;
  const alone = setsIn({ ...grammar, start: [...startNames(grammar), name] }, name);
  return alone && { first: alone.first };
}
