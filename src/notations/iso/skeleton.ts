/** A first look at a file, for what one token of lookahead cannot tell. */

/** Stand in a skeleton for each character of a comment, and of a literal or special sequence. */
export const COMMENT_FILLER = "\f";
const LITERAL_FILLER = '"';

/** Stands for any postfix operator. */
export const POSTFIX = "+";

/** Stands at both ends of a class between slashes that ISO EBNF cannot read, such as `/[^\n]/`. */
export const REG_EXP = "\ufffe";

const OPAQUE =
  /\(\*|\(\/|\/\)|\/\*.*?(?:\*\/|$)|(?:\/\/|#(?!x[\dA-Fa-f]))[^\n\r]*|"""|"[^"\n\r]*"|'[^'\n\r]*'|[?*]|\/\[[^\s\]^\\]{0,99}[\^\\][^\s\]]{0,99}\]\//gs;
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

const END_OF_ITEM = /(?<=[)\]}'"]|[\p{L}_]\d*)/uy;
const BEFORE_GAP = /[\s;.,|)\]}]|$/y;

/** Whether the mark at an offset stands as in `item* next`, and not as in `2*item` or `a + b`. */
export function isPostfix(text: string, offset: number): boolean {
  END_OF_ITEM.lastIndex = offset;
  BEFORE_GAP.lastIndex = offset + 1;
  return END_OF_ITEM.test(text) && BEFORE_GAP.test(text);
}

/** What stands in the skeleton for the `?` or `*` at an offset, and for what that opens. */
function filledMark(text: string, start: number): string {
  if (text[start] === "*") return isPostfix(text, start) ? POSTFIX : "*";
  const closing = text.indexOf("?", start + 1);
  const isSpaced = closing > 0 && /\s/.test(text[closing - 1]);
  if (!isSpaced && isPostfix(text, start)) return POSTFIX;
  return "?".padEnd(closing + 1 - start, LITERAL_FILLER);
}

function filled(part: string): string {
  if (part === "(/" || part === "/)") return part;
  if (part.startsWith("/[")) return REG_EXP.padEnd(part.length - 1) + REG_EXP;
  if (/^["']/.test(part)) return part[0].padEnd(part.length, LITERAL_FILLER);
  return part.replace(/[^\n\r]/g, COMMENT_FILLER);
}

/** The text at its own length, with comments, literals and special sequences filled in. */
export function skeletonOf(text: string): string {
  const parts: string[] = [];
  let end = 0;
  OPAQUE.lastIndex = 0;
  for (let match = OPAQUE.exec(text); match; match = OPAQUE.exec(text)) {
    parts.push(text.slice(end, match.index));
    const { 0: found, index } = match;
    const whole = found === "(*" ? text.slice(index, endOfComment(text, index)) : found;
    const filling = found === "?" || found === "*" ? filledMark(text, index) : filled(whole);
    parts.push(filling);
    end = index + filling.length;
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
