import type { Verdict } from "../shared/notation.js";
import type { Outline } from "../shared/outline.js";
import { lacksTerminators, skeletonOf, withoutLineComments } from "./skeleton.js";

/** Braces, commas, ranges, special sequences and comments, none of which ABNF has. */
const SIGN_OF_ISO = /[{,?…\f]|\.\.|\(:/;
/** What people also write in ABNF, by mistake. */
const WEAK_SIGN_OF_ISO = /[|']/;
/** A slash, a repeat or a core rule. ISO EBNF would read each, and the last two in another sense. */
const SIGN_OF_ABNF =
  /(?<!\()\/(?!\))|\d\*\S|\b(?:ALPHA|BIT|CHAR|CR|CRLF|CTL|DIGIT|DQUOTE|HEXDIG|HTAB|LF|LWSP|OCTET|SP|VCHAR|WSP)\b/;

/** Whether a file without terminators has more of ISO EBNF than a slip in ABNF could give it. */
export function isPlainlyIso(skeleton: string): boolean {
  return SIGN_OF_ISO.test(skeleton) && !SIGN_OF_ABNF.test(skeleton);
}

/** The outline takes no comment as nested, and so may find its mark in the rest of one. */
function beginsBehindComment(source: string): boolean {
  return source.includes("(*") && /^\s*[\p{L}_][\p{L}\d_\s-]*=/u.test(skeletonOf(source));
}

/** Where a file without terminators first departs from ABNF. */
export function firstSignOfIso(skeleton: string): number {
  const offsets = [SIGN_OF_ISO, WEAK_SIGN_OF_ISO].map((sign) => skeleton.search(sign));
  return Math.min(...offsets.filter((offset) => offset >= 0), skeleton.length - 1);
}

/** In `a = 1*DIGIT ; # note`, the semicolon more likely begins a comment than ends the rule. */
function mayBeAbnfComment(source: string, skeleton: string): boolean {
  return /;[ \t]*(?:#|\/[/*])/.test(source) && SIGN_OF_ABNF.test(skeleton);
}

export function detectIso({ mark, source }: Outline): Verdict {
  if (mark !== "=") return beginsBehindComment(source) ? "failing" : "no";
  const skeleton = skeletonOf(source);
  if (!lacksTerminators(skeleton))
    return mayBeAbnfComment(source, skeleton) ? "failing" : "perhaps";
  if (!lacksTerminators(skeletonOf(withoutLineComments(source)))) return "perhaps";
  // Rules without terminators are ABNF wherever they can be.
  const isLikely = WEAK_SIGN_OF_ISO.test(skeleton) && !SIGN_OF_ABNF.test(skeleton);
  return isLikely || SIGN_OF_ISO.test(skeleton) ? "failing" : "no";
}
