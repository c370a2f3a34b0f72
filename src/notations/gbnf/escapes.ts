/** GBNF's literals and classes. Its escapes are fewer than JavaScript's, and it has `\U`. */
import { type Decoded, decodeClass, decodeLiteral } from "../../grammar/escapes.js";
import type { Expression, Place } from "../../grammar/model.js";
import { error } from "../../grammar/problem.js";
import { rewrite } from "../../grammar/remedy.js";
import { type ReaderContext, report } from "../shared/handlers.js";

/** The source of a RegExp that matches a well-formed escape. */
export const ESCAPE = String.raw`\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[tnr\\"[\]-])`;
/** A well-formed escape, any other, or what would begin a hex character in a class of ours. */
const SPECIAL = new RegExp(String.raw`(${ESCAPE})|\\.|#(?=x)`, "gsu");
const ADVICE = String.raw`GBNF has \t, \n, \r, \\, \", \[, \], \-, \x41, \u00E9 and \U0001F600.`;

function reportEscape(at: Place, cause: string, advice: string, context: ReaderContext): void {
  const remedies = [rewrite("Correct the escape")];
  report(context, error("syntax", { at, remedies }, cause, advice));
}

/** What stands between a token's quotes or brackets, as the model holds it. */
function decoded(
  token: string,
  at: Place,
  decode: (written: string) => Decoded,
  context: ReaderContext,
): string {
  const respell = (one: string, wellFormed: string | undefined, offset: number): string => {
    if (one === "#") return "\\#";
    if (wellFormed) return one.startsWith("\\U") ? `\\u{${one.slice(2)}}` : one;
    const start = at.start + 1 + offset;
    const place = { ...at, start, end: start + one.length };
    reportEscape(place, `${one} begins no escape of GBNF.`, ADVICE, context);
    return "?";
  };
  const { text, faults } = decode(token.slice(1, -1).replace(SPECIAL, respell));
  for (const { cause, advice } of faults) reportEscape(at, cause, advice, context);
  return text;
}

export function gbnfLiteral(token: string, at: Place, context: ReaderContext): Expression {
  return { op: "literal", text: decoded(token, at, decodeLiteral, context), quote: '"' };
}

export const ANY_CHARACTER: Expression = { op: "range", text: "#x0-#x10FFFF" };

export function gbnfClass(token: string, at: Place, context: ReaderContext): Expression {
  if (token === "[^]") return ANY_CHARACTER;
  const isPlain = /^\[[^\\#]*\]$/.test(token);
  const text = isPlain ? token.slice(1, -1) : decoded(token, at, decodeClass, context);
  return { op: "range", text };
}
