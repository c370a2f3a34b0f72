import { classText, codeOf } from "../../grammar/characters.js";
import { ref } from "../../grammar/expression.js";
import { fixedText } from "../../grammar/kept-literals.js";
import type { Expression } from "../../grammar/model.js";

/** Stands for `..` until `joinRanges` has seen its neighbours. */
export const ELLIPSIS = ref("<…>");

export function isEllipsis(item: Expression): boolean {
  return item.op === "ref" && item.name === ELLIPSIS.name;
}

function singleCode(item: Expression): number | undefined {
  if (item.op === "hex") return codeOf(item.text);
  const text = fixedText(item);
  return text && [...text].length === 1 ? codeOf(text) : undefined;
}

/** The class between two parts, if each is one character. */
export function classBetween(from: Expression, to: Expression): Expression | undefined {
  const first = singleCode(from);
  const last = singleCode(to);
  if (first === undefined || last === undefined) return undefined;
  const at = from.at && to.at && { ...from.at, end: to.at.end };
  return { op: "range", text: classText([[first, last]]), at };
}

/** Joins `'a' .. 'z'`, in a sequence or a choice, into a class. */
export function joinRanges(items: Expression[]): Expression[] {
  const joined: Expression[] = [];
  for (const item of items) {
    const [from, dots] = joined.slice(-2);
    const range = dots && isEllipsis(dots) && classBetween(from, item);
    if (range) joined.splice(-2, 2, range);
    else joined.push(item);
  }
  return joined;
}
