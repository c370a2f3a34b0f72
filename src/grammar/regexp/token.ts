/**
 * A regular expression in the model: what it matches, less nothing, with its spelling beside it. A
 * difference is one token wherever it stands, so code that does not know the spelling is still right.
 */
import { hexText, LAST_CODE_POINT } from "../characters.js";
import type { Expression } from "../model.js";

export const NO_CHARACTER: Expression = { op: "range", text: `^#x0-${hexText(LAST_CODE_POINT)}` };

/** `regexp` has its slashes and flags. */
export function regExpToken(regexp: string, meaning: Expression): Expression {
  return { op: "diff", items: [meaning, NO_CHARACTER], regexp };
}

/** What a regular expression matches, in the other operators; anything else as it is. */
export function withoutRegExp(part: Expression): Expression {
  return part.op === "diff" && part.regexp ? part.items[0] : part;
}

export function spellingOfRegExp(part: Expression): string | undefined {
  return part.op === "diff" ? part.regexp : undefined;
}
