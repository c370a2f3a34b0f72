/** What the standard says in words inside a rule. */
import type { Span } from "../../index.js";
import { blank } from "../shared/bare/mask.js";

export interface Words extends Span {
  /** It stands for a whole alternative, and is no note on what comes before it. */
  readonly defines: boolean;
}

/** From `!!` to the end of its paragraph, which a head or a bar ends too. */
const NOTE = /!!.*(?:\r?\n(?![ \t]*(?:$|\||[^\n\r]{0,200}::=)).*)*/gm;
/** An alternative that is a phrase: `unicode: XID_START`, `any character but: "`, `...omitted...` */
const PHRASE =
  /(?<=(?:::=|\||^)[ \t]{0,80})(?:(?:[a-z]+ ){0,8}[a-z]{3,}: (?!<)[^\n\r]*|\.\.\.[a-z ]{1,80}\.\.\.)/gm;

function beginsAlternative(text: string, start: number): boolean {
  let before = start;
  while (before > 0 && /\s/.test(text[before - 1])) before--;
  return text[before - 1] === "|" || text.startsWith("::=", before - "::=".length);
}

/** The text with such words blanked, and where they stood. */
export function withoutWords(original: string): { text: string; words: Words[] } {
  const words: Words[] = [];
  const note = (found: string, start: number, whole: string): string => {
    words.push({ start, end: start + found.length, defines: beginsAlternative(whole, start) });
    return blank(found);
  };
  const text = original
    .replace(NOTE, note)
    .replace(PHRASE, (found, start: number, whole: string) =>
      beginsAlternative(whole, start) ? note(found, start, whole) : found,
    );
  return { text, words: words.sort((a, b) => a.start - b.start) };
}
