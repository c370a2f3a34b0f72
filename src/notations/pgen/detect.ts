import type { Verdict } from "../shared/notation.js";
import type { Outline } from "../shared/outline.js";

const FIRST_HEAD = /^[A-Za-z_]\w*[^\S\n\r]*:(?![:=])/;

/** A title such as `Note: …` above rules with `::=` or `=` is a mistake in those notations instead. */
export function detectPgen({ code }: Outline): Verdict {
  return FIRST_HEAD.test(code) && !/[=→]/.test(code) ? "certain" : "no";
}
