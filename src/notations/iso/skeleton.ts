/** A first look at a file, for what one token of lookahead cannot tell. */

/** Stand in a skeleton for each character of a comment, and of a literal or special sequence. */
export const COMMENT_FILLER = "\f";
const LITERAL_FILLER = '"';

const OPAQUE =
  /\(\*|\(\/|\/\)|\/\*.*?(?:\*\/|$)|(?:\/\/|#(?!x[\dA-Fa-f]))[^\n\r]*|"""|"[^"\n\r]*"|'[^'\n\r]*'|\?[^?]*\?/gs;
const NESTING = /\(\*|\*\)/g;

function endOfComment(text: string, start: number): number {
  let depth = 0;
  NESTING.lastIndex = start;
  for (let match = NESTING.exec(text); match; match = NESTING.exec(text)) {
    depth += match[0] === "(*" ? 1 : -1;
    if (!depth) return NESTING.lastIndex;
  }
  return text.length;
}

function filled(part: string): string {
  if (part === "(/" || part === "/)") return part;
  if (/^["'?]/.test(part)) return part[0].padEnd(part.length, LITERAL_FILLER);
  return part.replace(/[^\n\r]/g, COMMENT_FILLER);
}

/** The text at its own length, with comments, literals and special sequences filled in. */
export function skeletonOf(text: string): string {
  const parts: string[] = [];
  let end = 0;
  OPAQUE.lastIndex = 0;
  for (let match = OPAQUE.exec(text); match; match = OPAQUE.exec(text)) {
    parts.push(text.slice(end, match.index));
    end = match[0] === "(*" ? endOfComment(text, match.index) : OPAQUE.lastIndex;
    parts.push(filled(text.slice(match.index, end)));
    OPAQUE.lastIndex = end;
  }
  return parts.join("") + text.slice(end);
}

/** The text as ISO 14977 has it, where `//` is two separators with nothing between them. */
export function withoutLineComments(text: string): string {
  return text.replace(/(?<!\()\/(?=\/)/g, "|");
}

/** Whether most rules have no terminator. Where a few lack one, that is a mistake. */
export function lacksTerminators(skeleton: string): boolean {
  const rules = skeleton.match(/=/g) ?? [];
  const terminators = skeleton.match(/;|(?<!\.)\.(?!\.)/g) ?? [];
  return terminators.length * 2 < rules.length;
}
