/** What can be wrong with `@delimit` and `@prefer`. */
import { descendants, ref } from "../../grammar/expression.js";
import { cycles } from "../../grammar/graph.js";
import { type Expression, rulesByName } from "../../grammar/model.js";
import { printExpression } from "../../grammar/print.js";
import { error, type Problem, warning } from "../../grammar/problem.js";
import { adviceOf, type Remedy, rewrite } from "../../grammar/remedy.js";
import { Terminals } from "../../grammar/terminals.js";
import type { Uses } from "../../grammar/uses.js";
import type { Numbered } from "../numbering.js";
import { terminalFinder, winnersByLoser } from "../token-conditions.js";

function removal(what: string): Remedy[] {
  return [{ kind: "remove", title: `Remove ${what}` }];
}

/** A token of a rule that only another start rule would reach is no mistake. */
function tokenProblems(directive: string, tokens: Expression[], numbered: Numbered): Problem[] {
  const { grammar } = numbered;
  const rules = rulesByName(grammar);
  const known = new Terminals(grammar);
  const find = terminalFinder(numbered);
  const leaves = grammar.rules
    .filter(({ kind }) => kind === "rule")
    .flatMap(({ expression }) => descendants(expression))
    .filter((part) => !("items" in part));
  const written = new Set(leaves.map((leaf) => known.writtenKeyOf(leaf)));
  return tokens.flatMap((token) => {
    const shown = printExpression(token);
    const remedies = removal(`${shown} from the list, or correct it`);
    const subject = { at: token.at, remedies };
    if (token.op === "ref" && rules.get(token.name)?.kind !== "terminal") {
      const what = rules.has(token.name) ? "an ordinary rule" : "not defined there";
      const cause = `@${directive} takes terminals of the grammar, and ${shown} is ${what}.`;
      return error("unsupported", subject, cause, adviceOf(remedies));
    }
    if (find(token).length || written.has(known.writtenKeyOf(token))) return [];
    const cause = `@${directive} has no effect on ${shown}, which is no token of an ordinary rule.`;
    return warning("unsupported", subject, cause, adviceOf(remedies));
  });
}

function delimiterProblems(numbered: Numbered, uses: Uses): Problem[] {
  const { grammar } = numbered;
  const { delimiters = [] } = grammar;
  if (!delimiters.length) return [];
  const irregular = delimiters
    .filter(({ by }) => uses.irregular.has(by))
    .map(({ by, tokens }) => {
      const remedies = [rewrite("Name a terminal, and write !/./s in it for the end of the input")];
      const cause = `${printExpression(ref(by))} cannot delimit tokens, as it reaches recursion, an external terminal or _eof.`;
      const at = rulesByName(grammar).get(by)?.at ?? tokens[0].at;
      return error("unsupported", { rule: by, at, remedies }, cause, adviceOf(remedies));
    });
  const tokens = delimiters.flatMap((delimiter) => delimiter.tokens);
  return [...irregular, ...tokenProblems("delimit", tokens, numbered)];
}

function preferenceProblems(numbered: Numbered): Problem[] {
  const { preferences = [], characters } = numbered.grammar;
  if (!preferences.length) return [];
  const tokens = preferences.flatMap(({ winners, losers }) => [...winners, ...losers]);
  if (characters) {
    const remedies = [rewrite("Exclude the shared text with a difference (A - B)")];
    const cause = "@prefer settles ties between tokens, and with @characters there are none.";
    return [error("unsupported", { at: tokens[0].at, remedies }, cause, adviceOf(remedies))];
  }
  const winners = winnersByLoser(numbered);
  const find = terminalFinder(numbered);
  const circles = cycles(winners.keys(), (loser) => winners.get(loser) ?? []).map((members) => {
    const remedies = removal("one of these preferences");
    const at = tokens.find((token) => find(token).includes(members[0]))?.at;
    const cause = `The preferences go round in a circle: ${members.map(numbered.nameOf).join(", ")}.`;
    return error("unsupported", { at, remedies }, cause, adviceOf(remedies));
  });
  return [...circles, ...tokenProblems("prefer", tokens, numbered)];
}

export function tokenConditionProblems(numbered: Numbered, uses: Uses): Problem[] {
  return [...delimiterProblems(numbered, uses), ...preferenceProblems(numbered)];
}
