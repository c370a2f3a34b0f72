/** HTTP's lists, expanded as RFC 9110, section 5.6.1.1, has a sender write them: no element is empty. */
import { literal, ref, seq, unary } from "../../grammar/expression.js";
import type { Expression, Place } from "../../grammar/model.js";

export const LIST_RULES = "OWS ::= (SP | HTAB)*";

export function repeated(item: Expression, min: number, max: number): Expression {
  // RFC 3986 writes the empty path as 0<pchar>, which needs nothing supplied.
  if (min === 0 && max === 0) return seq([]);
  if (max === Infinity && min < 2) return unary(min ? "plus" : "star", item);
  return min === 0 && max === 1 ? unary("opt", item) : { op: "rept", min, max, items: [item] };
}

/** The parts that nobody wrote are placed at the element. */
export function listOf(item: Expression, min: number, max: number, at: Place): Expression {
  if (max <= 1 || min > max) return repeated(item, min, max);
  // A copy of the source, so that no edit takes the text there for these parts' own.
  const place = { ...at, source: { ...at.source } };
  const placed = (part: Expression): Expression => ({ ...part, at: place });
  const separator = [ref("OWS"), literal(","), ref("OWS")].map(placed);
  const further = repeated(placed(seq([...separator, item])), Math.max(min - 1, 0), max - 1);
  const list = placed(seq([item, placed(further)]));
  return min ? list : unary("opt", list);
}
