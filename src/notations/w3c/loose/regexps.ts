/** A regular expression is a token, and a token may not be empty. */
import { boundsOf, descendants, itemsOf, literal, unary } from "../../../grammar/expression.js";
import type { Expression } from "../../../grammar/model.js";

function matchesEmpty(part: Expression): boolean {
  const items = itemsOf(part);
  if (part.op === "literal" || part.op === "istr") return part.text === "";
  if (part.op === "seq") return items.every(matchesEmpty);
  if (part.op === "diff") return matchesEmpty(items[0]) && !matchesEmpty(items[1]);
  return boundsOf(part)?.min === 0 || items.some(matchesEmpty);
}

/** The same texts, as an option of those that are not empty. A lookahead would be lost in that. */
export function withoutEmptyToken(regExp: Expression): Expression {
  const looksAhead = descendants(regExp).some(({ op }) => op === "not");
  if (looksAhead || !matchesEmpty(regExp)) return regExp;
  return unary("opt", { op: "diff", items: [regExp, literal("")], at: regExp.at });
}
