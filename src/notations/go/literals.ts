/** Go's string literals. */
import { LAST_CODE_POINT } from "../../grammar/characters.js";
import type { Expression, Place } from "../../grammar/model.js";
import { error, warning } from "../../grammar/problem.js";
import { adviceOf, rewrite } from "../../grammar/remedy.js";
import { type ReaderContext, report } from "../shared/handlers.js";

const BYTE = String.raw`\\x[\dA-Fa-f]{2}|\\[0-3][0-7]{2}`;
const BYTES = new RegExp(BYTE, "g");
/** A run of bytes, or as much as belongs to one escape, whether it is well-formed or not. */
const ESCAPE = new RegExp(
  String.raw`((?:${BYTE})+)|\\(?:[xu][\dA-Fa-f]{0,4}|U[\dA-Fa-f]{0,8}|\d{1,3}|.)`,
  "gsu",
);
const CODE_POINT = /^\\(?:u.{4}|U.{8})$/;
const CHARACTERS = new Map(
  Object.entries({ a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" }),
);

/** Bytes are UTF-8, as in Go. A parser reads characters, so any others stand for those up to U+FF. */
function decodeBytes(written: string, at: Place, context: ReaderContext): string {
  const bytes = (written.match(BYTES) ?? []).map((byte) =>
    byte[1] === "x" ? Number.parseInt(byte.slice(2), 16) : Number.parseInt(byte.slice(1), 8),
  );
  try {
    const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
    return decoder.decode(Uint8Array.from(bytes));
  } catch {
    const remedies = [rewrite(String.raw`Write a character with \u, as in \u00e9`)];
    const cause = `${written} is not UTF-8, so each byte is read as the character with that code.`;
    report(context, warning("suspicious-escape", { at, remedies }, cause, adviceOf(remedies)));
    return bytes.map((byte) => String.fromCharCode(byte)).join("");
  }
}

function characterOf(written: string): string | undefined {
  if (!CODE_POINT.test(written)) {
    return /^\\[\\'"]$/.test(written) ? written[1] : CHARACTERS.get(written.slice(1));
  }
  const code = Number.parseInt(written.slice(2), 16);
  const isSurrogate = code >= 0xd800 && code <= 0xdfff;
  return isSurrogate || code > LAST_CODE_POINT ? undefined : String.fromCodePoint(code);
}

function decodeCharacter(written: string, at: Place, context: ReaderContext): string {
  const character = characterOf(written);
  if (character) return character;
  const remedies = [rewrite("Correct the escape")];
  const cause = CODE_POINT.test(written)
    ? `${written} is no Unicode character.`
    : `${written} is no escape of Go.`;
  const advice = String.raw`Go has \a, \b, \f, \n, \r, \t, \v, \", \101, \x41, \u00e9 and \U0001F600. For a backslash itself, write \\.`;
  report(context, error("syntax", { at, remedies }, cause, advice));
  return "?";
}

export function goLiteral(token: string, at: Place, context: ReaderContext): Expression {
  const inside = token.slice(1, -1);
  if (token.startsWith("`")) return { op: "literal", text: inside.replaceAll("\r", "") };
  const text = inside.replace(ESCAPE, (written, bytes: string | undefined, offset: number) => {
    const start = at.start + 1 + offset;
    const place = { ...at, start, end: start + written.length };
    return bytes ? decodeBytes(bytes, place, context) : decodeCharacter(written, place, context);
  });
  return { op: "literal", text, quote: token[0] === '"' ? '"' : "'" };
}
