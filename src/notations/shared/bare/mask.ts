/** Stand-ins that `grammars/bare.ebnf` knows. Each keeps the length of what it stands for. */
import type { Place } from "../../../grammar/model.js";

export const ONE_MARK = "\ue000";
const OF_A_RUN = "\ue001";
export const COMMENT_MARK = "\ue002";
/** A space that fills a comment, so that its line does not count as blank. */
export const IN_COMMENT = "\u200a";

/** So that patterns need know only of line feeds. */
function withLineFeeds(text: string): string {
  return text.replace(/\r(?!\n)/g, "\n");
}

export function asRun(text: string): string {
  return OF_A_RUN.repeat(text.length);
}

export function blank(text: string): string {
  return text.replace(/[^\n\r]/g, " ");
}

/** The marks that are a rule's whole body, as in `<vertical bar> ::= |`, with their offsets. */
export function loneMarks(original: string): { mark: string; start: number }[] {
  const text = withLineFeeds(original);
  const found: { mark: string; start: number }[] = [];
  for (const { 0: whole, 1: mark, index } of text.matchAll(
    /::=\s*([^\s\p{L}\p{N}]{1,3})(?!\S)/gu,
  )) {
    const end = index + whole.length;
    if (endsRule(text, end) && mark !== "!!") found.push({ mark, start: end - mark.length });
  }
  return found;
}

/** Whether only a note stands between the offset and the next head, blank line or end. */
function endsRule(text: string, offset: number): boolean {
  const rest = /(?:[ \t]+!!.*)?[ \t]*(?:$|\r?\n[ \t]*(?:$|\r?\n(?!\s*\|)|[^\n\r|]{1,200}::=))/y;
  rest.lastIndex = offset;
  return rest.test(text);
}

/** The text with a run's stand-ins for each of these marks. */
export function withMarksMasked(
  text: string,
  marks: readonly { mark: string; start: number }[],
): string {
  const parts: string[] = [];
  let length = 0;
  for (const { mark, start } of marks) {
    parts.push(text.slice(length, start), asRun(mark));
    length = start + mark.length;
  }
  return withLineFeeds(parts.join("") + text.slice(length));
}

/** A token's text as it was written, if stand-ins took its place. */
export function unmasked(text: string, { source, start, end }: Place): string {
  return text[0] === ONE_MARK || text[0] === OF_A_RUN ? source.text.slice(start, end) : text;
}
