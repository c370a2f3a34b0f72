import type { Statement } from "../../grammar/directive-shapes.js";
import { implied } from "../../grammar/directives.js";
import { EMPTY, ref, unary } from "../../grammar/expression.js";
import type { Expression, Place, Reference } from "../../grammar/model.js";
import type { ReaderContext } from "./handlers.js";

export function quotedLiteral(text: string): Expression {
  return { op: "literal", text: text.slice(1, -1), quote: /^["“]/.test(text) ? '"' : "'" };
}

/** What stands in `( )`, `[ ]` or `{ }`, or in their ISO spellings. */
export function bracketed([item = EMPTY]: Expression[], [opening]: string[]): Expression {
  if (opening === "[" || opening === "(/") return unary("opt", item);
  return opening === "{" || opening === "(:" ? unary("star", item) : item;
}

/** Declares a name that only `words` define. It is an external terminal until a file says more. */
export function inProse(name: Reference, words: string): Statement {
  return { ...implied("external", name), prose: words };
}

/** Declares the external terminal that a piece of prose stands for. */
export function prose(text: string, at: Place, { state }: ReaderContext): Reference {
  const words = text
    .slice(1, -1)
    .replace(/[\s<>\p{Cc}]+/gu, " ")
    .trim();
  const reference = { ...ref(words || "prose"), at };
  state.document.directives.push(inProse(reference, reference.name));
  return reference;
}
