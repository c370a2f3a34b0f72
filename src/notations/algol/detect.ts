import type { Verdict } from "../shared/notation.js";
import type { Outline } from "../shared/outline.js";

/** Plain BNF takes a semicolon for the end of a rule, so that nothing can follow it. */
const SEMICOLON_WITHIN = /;[ \t]*(?:<>(?!\s*::=)|[|}\]])/;

export function detectAlgol({ code, hasDirective }: Outline): Verdict {
  const hasBareMarks = !hasDirective && !code.includes("''") && SEMICOLON_WITHIN.test(code);
  return hasBareMarks && /<>\s*::=/.test(code) ? "failing" : "no";
}
