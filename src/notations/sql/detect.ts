import { loneMarks } from "../shared/bare/mask.js";
import type { Verdict } from "../shared/notation.js";
import type { Outline } from "../shared/outline.js";

const HEAD = /^[ \t]*<[^<>\n\r]+>\s*::=/m;
/** Dots behind a group, or a rule that is given in prose. Plain BNF would read both as terminals. */
const SURE_SIGN = /\}(?:\.\.\.| \.\.\. \])|>\.\.\. \]|::=\s{0,200}!![ \t]+\p{L}/u;
const DOTS_BEHIND_NAME = /\w>\.\.\./;
/** What plain BNF has and the standard does not: quotes, groups in round brackets, terminators. */
const SIGN_OF_BNF = /'[^'\s]+'|"[^"\s]+"|\(.{0,200}\)|[^\s=] ?;[ \t]*$/m;

/** `likely` could be plain BNF too, where braces mean something else. */
export function evidenceOfSql(text: string): "sure" | "likely" | undefined {
  if (!HEAD.test(text)) return undefined;
  if (SURE_SIGN.test(text)) return "sure";
  return DOTS_BEHIND_NAME.test(text) && !SIGN_OF_BNF.test(text) ? "likely" : undefined;
}

export function detectSql({ source, hasDirective }: Outline): Verdict {
  if (hasDirective) return "no";
  if (evidenceOfSql(source.replace(/^[ \t]*#.*/gm, ""))) return "certain";
  const hasSpacedDots = /[>}] \.\.\.(?!\.)/.test(source) && loneMarks(source).length > 0;
  return HEAD.test(source) && hasSpacedDots ? "failing" : "no";
}
