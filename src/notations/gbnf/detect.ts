import type { Verdict } from "../shared/notation.js";
import type { Outline } from "../shared/outline.js";
import { ESCAPE } from "./escapes.js";

const ROOT = /^[ \t]*root[ \t]*::=/m;
/** GBNF would take W3C EBNF's hex character for a comment. */
const HEX = /#x[\da-fA-F]/;
const HEX_TOKEN = /^(?:\[.*)?#x[\da-fA-F]/;
/** Under `@escapes`, detection sees `\_` for an escaped quote. */
const KNOWN_ESCAPE = String.raw`${ESCAPE}|\\_`;
const TOKEN = new RegExp(
  [
    String.raw`\s+|#.*|::=|[()|?*+.]|\w[\w-]*|\{[\d, ]+\}`,
    String.raw`"(?:[^"\\\n\r]|${KNOWN_ESCAPE})*"`,
    String.raw`\[(?:[^\]\\\n\r]|${KNOWN_ESCAPE})*\]`,
  ].join("|"),
  "gy",
);
const HYPHENATED_HEAD = /^[ \t]*\w+-[\w-]*[ \t]*::=/m;
/** An escape, or a count that is no repeated digit of BNF. */
const TELLING_TOKEN = /^["[].*\\|^\{(?:[\d ]*,|[2-9]|\d\d)/;
const LONE_DOT = /(?<![\w.])\.(?![\w.])/;

/** A file with a `root` that is W3C EBNF too, and means the same there, stays W3C EBNF. */
export function detectGbnf({ source, code, hasDirective }: Outline): Verdict {
  if (hasDirective || !ROOT.test(source)) return "no";
  const tokens = source.match(TOKEN) ?? [];
  const length = tokens.reduce((sum, token) => sum + token.length, 0);
  if (length < source.length) return HEX.test(source) ? "no" : "failing";
  if (tokens.some((token) => HEX_TOKEN.test(token))) return "no";
  const bare = tokens.map((token) => (/^["[#]/.test(token) ? " " : token)).join("");
  const hasSign =
    tokens.some((token) => TELLING_TOKEN.test(token)) ||
    HYPHENATED_HEAD.test(code) ||
    LONE_DOT.test(bare);
  return hasSign ? "certain" : "failing";
}
