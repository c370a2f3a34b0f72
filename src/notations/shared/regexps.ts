/** Regular expressions: how W3C EBNF reads one, and what the other notations write for it. */
import { ref } from "../../grammar/expression.js";
import type { Expression, Grammar, Place } from "../../grammar/model.js";
import { error, type Problem } from "../../grammar/problem.js";
import { readRegExp } from "../../grammar/regexp/read.js";
import { spellingOfRegExp, withoutRegExp } from "../../grammar/regexp/token.js";
import { adviceOf, rewrite } from "../../grammar/remedy.js";
import { extractRules, mapExpressions } from "./adapt.js";
import { type ReaderContext, report } from "./handlers.js";

const SPACED = /^\/\s+\S.*\s\/$/;
const END_OF_ITEM = /[\w'"\])]/;

/** ABNF and PEGs write a choice as `a / b / c`, which must not pass for a regular expression. */
function choiceProblem(text: string, at: Place): Problem | undefined {
  const isSpaced = SPACED.test(text);
  if (!isSpaced && !END_OF_ITEM.test(at.source.text.charAt(at.start - 1))) return undefined;
  const remedies = [
    rewrite("Write a choice with |"),
    rewrite(
      isSpaced
        ? "Write [ ] for the first space of a regular expression"
        : "Put a space before a regular expression",
    ),
  ];
  const cause = `${text} could be a regular expression, or part of a choice written with slashes.`;
  return error("syntax", { at, remedies }, cause, adviceOf(remedies));
}

export function regExpLeaf(text: string, at: Place, context: ReaderContext): Expression {
  context.state.document.hasRegExp = true;
  const { expression, problems } = readRegExp(text, at);
  const doubt = choiceProblem(text, at);
  for (const problem of doubt ? [doubt] : problems) report(context, problem);
  return expression;
}

/**
 * Says each regular expression with plain operators. One in an ordinary rule or in `@pass` gets a
 * terminal rule first, as it would otherwise fall into several tokens.
 */
export function withoutRegExps(grammar: Grammar): Grammar {
  const named = extractRules(grammar, (part, isInToken, rule) =>
    spellingOfRegExp(part) && (!isInToken || rule.kind === "pass") ? "terminal" : undefined,
  );
  const names = new Map<string | undefined, string>();
  const rules = named.rules.map((rule) => {
    const spelling = rule.isStandIn && spellingOfRegExp(rule.expression);
    if (!spelling) return rule;
    if (!names.has(spelling)) names.set(spelling, rule.name);
    return { ...rule, isStandIn: false };
  });
  const terminalOrder = named.terminalOrder?.map((leaf) => {
    const name = names.get(spellingOfRegExp(leaf));
    return name ? ref(name) : leaf;
  });
  return mapExpressions({ ...named, rules, terminalOrder }, withoutRegExp);
}
