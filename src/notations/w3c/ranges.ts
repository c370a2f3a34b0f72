/** `"0"..."9"`, whose dots are scanned as a name. */
import { withItems } from "../../grammar/expression.js";
import type { Expression } from "../../grammar/model.js";
import { mapExpressions } from "../shared/adapt.js";
import type { Document } from "../shared/document.js";
import { classBetween } from "../shared/ellipsis.js";

const DOTS = /^\.{2,3}$/;

function withRangesJoined(part: Expression): Expression {
  if (part.op !== "seq") return part;
  const joined: Expression[] = [];
  for (const item of part.items) {
    const [from, dots] = joined.slice(-2);
    const isBehindDots = dots?.op === "ref" && DOTS.test(dots.name) && !dots.label && !item.label;
    const range = isBehindDots && classBetween(from, item);
    if (range) joined.splice(-2, 2, from.label ? { ...range, label: from.label } : range);
    else joined.push(item);
  }
  if (joined.length !== 1 || part.items.length === 1) return withItems(part, joined);
  const { op: _op, items: _items, ...marks } = part;
  return { ...joined[0], ...marks };
}

/** Two or three dots between two characters make a class, unless the file has them as a name. */
export function withRanges(document: Document, text: string): Document {
  if (!text.includes("..")) return document;
  const declared = document.directives.flatMap(({ declares = [] }) => declares);
  const isName = [...document.heads, ...declared].some(({ name }) => DOTS.test(name));
  return isName ? document : mapExpressions(document, withRangesJoined);
}
