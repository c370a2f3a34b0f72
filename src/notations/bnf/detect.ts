import { LIKELY_COUNT } from "../shared/counts.js";
import type { Verdict } from "../shared/notation.js";
import type { Outline } from "../shared/outline.js";

const COUNTS = new RegExp(LIKELY_COUNT, "g");
/** The braces of `\p{L}` and `\u{1F600}`, as a regular expression has them. */
const BRACED_ESCAPES = /\\[pPu]\{[\w=]*\}/g;

/** Whether braces repeat something. A count such as `{2,3}` is a mistake in W3C EBNF instead. */
function hasBraces(code: string): boolean {
  const withoutClasses = code
    .replace(BRACED_ESCAPES, "")
    .replace(COUNTS, "")
    .replace(/\[[^\s\]]*\]/g, "");
  return /\{[^{}\]]*\}/.test(withoutClasses);
}

export function detectBnf({ code, mark, hasDirective }: Outline): Verdict {
  if (hasDirective) return "no";
  if (mark === "→") return "perhaps";
  return mark === "::=" && (code.startsWith("<") || hasBraces(code)) ? "perhaps" : "no";
}
