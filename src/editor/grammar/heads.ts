/** How the head of a rule looks, in any notation. */

/** The mark between a rule's name and its body. */
const DEFINES = "::=|=/?|:|→|-[lcos]>";
const BEHIND_NAME = new RegExp(`([ \\t]*)(${DEFINES})([ \\t]*)`, "y");

export const DEFINES_AT_END = new RegExp(`(?:${DEFINES})$`);

/** The mark that follows a name on its line, with the blanks on either side. */
export function markBehind(
  text: string,
  nameEnd: number,
): { before: string; mark: string; behind: string } | undefined {
  BEHIND_NAME.lastIndex = nameEnd;
  const match = BEHIND_NAME.exec(text);
  return match ? { before: match[1], mark: match[2], behind: match[3] } : undefined;
}

export function beginsLine(text: string, offset: number): boolean {
  let start = offset;
  while (text[start - 1] === " ") start--;
  return start === 0 || /[\n\r]/.test(text[start - 1]);
}
