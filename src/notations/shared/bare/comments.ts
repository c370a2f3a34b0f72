/** Comments within a rule. Their marks may be terminals too, as in `<comment> ::= -- <text>`. */
import type { SourceFile } from "../../../grammar/model.js";
import type { Comment } from "../document.js";
import { IN_COMMENT } from "./mask.js";

/** A line of markup, a literal and a name hold no comment, so they are matched too. */
const CANDIDATE =
  /^[ \t]*(?:--|#|\/\/).*|'[^'\n\r]{1,80}'|"[^"\n\r]{1,80}"|<\w[^<>\n\r]{0,80}>|(?<=[ \t])--[ \t](?<line>.*)|(?<!\S)\/\*(?<block>(?:(?!::=|\/\*)[\s\S])*?)\*\//gm;

function holdsWords(inside: string): boolean {
  if (/^[\s*]*[\p{L}\d]/u.test(inside)) return true;
  return !/^\s*\|/.test(inside) && /\p{Ll}{2}/u.test(inside.replace(/<[^<>]*>/g, ""));
}

/** `text` with a stand-in for each character of such comments. */
export function withoutComments(
  text: string,
  source: SourceFile,
): { text: string; comments: Comment[] } {
  const comments: Comment[] = [];
  const parts: string[] = [];
  let length = 0;
  for (const { 0: whole, index: start, groups } of text.matchAll(CANDIDATE)) {
    if (!holdsWords(groups?.line ?? groups?.block ?? "")) continue;
    const end = start + whole.length;
    const inside = source.text.slice(start + 2, groups?.block ? end - 2 : end);
    const lines = inside.trim().split(/\s*[\n\r]\s*/);
    comments.push({ lines, at: { source, start, end }, isAnnotation: true });
    parts.push(text.slice(length, start), whole.replace(/[^\n\r]/g, IN_COMMENT));
    length = end;
  }
  return { text: parts.join("") + text.slice(length), comments };
}
