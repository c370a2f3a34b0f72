import type { Verdict } from "../../shared/notation.js";
import type { Outline } from "../../shared/outline.js";

/** Only these escapes move the end of a literal or class, and so lead to a syntax error. */
export const ESCAPED_CLOSER = /\\['"\]]/;

/** A file with directives was written for this tool, and can say `@escapes`. */
export function detectLoose({ source, mark, hasDirective }: Outline): Verdict {
  return mark === "::=" && !hasDirective && ESCAPED_CLOSER.test(source) ? "failing" : "no";
}
