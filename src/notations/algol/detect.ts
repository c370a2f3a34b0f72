import type { Verdict } from "../shared/notation.js";
import type { Outline } from "../shared/outline.js";

/** Plain BNF takes a semicolon for the end of a rule, so that nothing can follow it. */
const SEMICOLON_WITHIN = /;[ \t]*(?:<>(?!\s*::=)|[}\]])|;\s*\|/;
/** A bracket that closes before any opens, and one that opens behind it: no group, and no slip. */
const BRACKETS_REVERSED = /::=[^(=]{0,200}\)[^()=]{0,200}\(/;

export function detectAlgol({ code, hasDirective }: Outline): Verdict {
  if (hasDirective || code.includes("''")) return "no";
  const hasBareMarks = SEMICOLON_WITHIN.test(code) || BRACKETS_REVERSED.test(code);
  return hasBareMarks && /<>\s*::=/.test(code) ? "failing" : "no";
}
