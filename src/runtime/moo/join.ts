import moo from "moo";
import type { JoinPatterns, Pattern } from "../scan/patterns.js";

/** moo refuses or silently changes flags, capture groups, anchors and empty matches. */
function suitsMoo({ sticky: { source, flags } }: Pattern): boolean {
  const hasAnchor = /(^|[^[])\^|\$/.test(source);
  if (flags !== "y" || hasAnchor) return false;
  const hasGroups = new RegExp(`|${source}`).exec("")?.length !== 1;
  return !hasGroups && !new RegExp(source).test("");
}

/**
 * Lets moo join the patterns that it can take. Its `next` would turn a miss into a token that holds
 * the rest of the input, so this takes its compiled pattern, a field that moo 0.5 does not document.
 */
export const joinWithMoo: JoinPatterns = (patterns) => {
  const rules = patterns
    .filter(suitsMoo)
    .map(({ terminal, sticky }) => [
      `t${terminal}`,
      { match: new RegExp(sticky.source), lineBreaks: true },
    ]);
  const lexer = moo.compile(Object.fromEntries(rules)) as moo.Lexer & { re: RegExp };
  return { joined: lexer.re, rest: patterns.filter((pattern) => !suitsMoo(pattern)) };
};
