/** Reads literals and classes under `@escapes`. */
import { type Decoded, decodeClass, decodeLiteral } from "../../grammar/escapes.js";
import type { Expression, Place } from "../../grammar/model.js";
import { error } from "../../grammar/problem.js";
import { rewrite } from "../../grammar/remedy.js";
import { leaf, type ReaderContext, report } from "./handlers.js";

/**
 * The text for a reader to scan: of the same length, with no escaped character that would end a
 * literal or a class. So one grammar of each notation serves with and without escapes.
 */
export function masked(text: string): string {
  return text.replace(/\\[\\'"\]]/g, "\\_");
}

/** `at` begins where the decoded text does. */
function reported({ text, faults }: Decoded, at: Place, context: ReaderContext): string {
  for (const { start, end, cause, advice } of faults) {
    const place = { ...at, start: at.start + start, end: at.start + end };
    const remedies = [rewrite("Correct the escape")];
    report(context, error("syntax", { at: place, remedies }, cause, advice));
  }
  return text;
}

/** A token's text, with what its escapes stand for if the grammar has any. */
export function unescaped(text: string, at: Place, context: ReaderContext): string {
  return context.state.document.hasEscapes ? reported(decodeLiteral(text), at, context) : text;
}

/** A terminal handler for a quoted literal. `make` is given its text with the quotes. */
export function literalLeaf(make: (text: string) => Expression): ReturnType<typeof leaf> {
  return leaf((text, at, context) => make(unescaped(text, at, context)));
}

/** The class that a token such as `[a-z]` stands for. */
export function bracketedClass(token: string, at: Place, context: ReaderContext): Expression {
  const inside = token.slice(1, -1);
  const hasEscape = context.state.document.hasEscapes && inside.includes("\\");
  if (!hasEscape) return { op: "range", text: inside };
  const text = reported(decodeClass(inside), { ...at, start: at.start + 1 }, context);
  return { op: "range", text, escaped: inside };
}
