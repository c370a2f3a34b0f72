import { implied } from "../../grammar/directives.js";
import { alt, EMPTY, flatten, ref, unary } from "../../grammar/expression.js";
import type { Expression, Place, Reference, Rule } from "../../grammar/model.js";
import type { Document } from "./document.js";
import type { ReaderContext } from "./handlers.js";

export function quotedLiteral(text: string): Expression {
  return { op: "literal", text: text.slice(1, -1), quote: text[0] === '"' ? '"' : "'" };
}

/** What stands in `( )`, `[ ]` or `{ }`, or in their ISO spellings. */
export function bracketed([item = EMPTY]: Expression[], [opening]: string[]): Expression {
  if (opening === "[" || opening === "(/") return unary("opt", item);
  return opening === "{" || opening === "(:" ? unary("star", item) : item;
}

/** Declares the external terminal that a piece of prose stands for. */
export function prose(text: string, at: Place, { state }: ReaderContext): Reference {
  const words = text
    .slice(1, -1)
    .replace(/[\s<>\p{Cc}]+/gu, " ")
    .trim();
  const reference = { ...ref(words || "prose"), at };
  state.document.directives.push(implied("external", reference));
  return reference;
}

/** Makes a further definition of a name one more alternative of the first. */
export function addAlternatives(document: Document, index: number, { expression, at }: Rule): void {
  const old = document.rules[index];
  const items = [...flatten("alt", old.expression), ...flatten("alt", expression)];
  const place = old.expression.at;
  document.rules[index] = { ...old, expression: { ...alt(items), at: place } };
  if (at) document.continuations.push({ name: old.name, at });
}
