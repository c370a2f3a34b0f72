/** Grammars that come from Yacc leave an alternative blank, but for a comment that says so. */
import type { Comment, Document } from "../shared/document.js";

const SAYS_EMPTY = /^(?:empty|nothing|epsilon|ε)$/i;
/** How far from the comment the ends of its alternative may be. */
const REACH = 200;
const OPENS_ALTERNATIVE = /(?:[|(]|::=)\s*$/;

/** One that stands first in its alternative. If more follows it there, an ε changes nothing. */
function standsForEmpty({ lines, at }: Comment): boolean {
  const before = at.source.text.slice(Math.max(0, at.start - REACH), at.start);
  return SAYS_EMPTY.test(lines.join(" ")) && OPENS_ALTERNATIVE.test(before);
}

/** The text for the reader to scan: of the same length, with an ε for each such comment. */
export function withBlanksFilled(text: string, { comments }: Document): string {
  const parts: string[] = [];
  let length = 0;
  for (const { at } of comments.filter(standsForEmpty)) {
    if (at.start < length) continue;
    parts.push(text.slice(length, at.start), "ε".padEnd(at.end - at.start));
    length = at.end;
  }
  return parts.join("") + text.slice(length);
}
