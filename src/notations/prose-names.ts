/** The names that a specification defines only in words. */
import type { Statement } from "../grammar/directive-shapes.js";
import type { Grammar, Reference } from "../grammar/model.js";
import { printName } from "../grammar/print.js";
import { type Problem, warning } from "../grammar/problem.js";
import { addDirective, type Remedy } from "../grammar/remedy.js";
import { reachableNames, usesOf } from "../grammar/uses.js";
import { isReservedName } from "./name-problems.js";

const LONGEST_QUOTE = 60;

function proseProblem({ name, at }: Reference, words: string): Problem {
  const printed = printName(name);
  const shown = words.length > LONGEST_QUOTE ? `${words.slice(0, LONGEST_QUOTE)}…` : words;
  const remedies: Remedy[] = [
    { kind: "define", title: `Define ${printed} in the additions` },
    addDirective("external", [name], "and supply it at run time"),
  ];
  return warning(
    "undefined",
    { rule: name, at, remedies },
    `${name} is defined only in prose${words === name ? "" : `: ${shown}`}`.replace(/\.?$/, "."),
    "Put one of these lines in the additions, with your own expression in the first:",
    `  ${printed} ::= [a-z]+`,
    `  @external ${printed}`,
  );
}

/** One warning for each that a start rule needs, unless a file has defined or declared it since. */
export function proseProblems(grammar: Grammar, statements: readonly Statement[]): Problem[] {
  if (!statements.some(({ prose }) => prose !== undefined)) return [];
  const declared = statements.filter(({ prose }) => prose === undefined);
  const settled = new Set(
    declared.flatMap(({ declares = [] }) => declares.map(({ name }) => name)),
  );
  const needed = reachableNames(grammar, usesOf(grammar));
  const externals = new Set(grammar.externals);
  const problems: Problem[] = [];
  for (const { declares: [use] = [], prose } of statements) {
    if (prose === undefined || settled.has(use.name) || isReservedName(use.name)) continue;
    settled.add(use.name);
    if (needed.has(use.name) && externals.has(use.name)) problems.push(proseProblem(use, prose));
  }
  return problems;
}
