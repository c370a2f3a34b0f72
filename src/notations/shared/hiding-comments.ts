/** BNF's terminals need no quotes, so a `#`, `//` or `--` within a rule may have been meant as one. */
import type { Place } from "../../grammar/model.js";
import { type Problem, warning } from "../../grammar/problem.js";
import { adviceOf, rewrite } from "../../grammar/remedy.js";
import { type Document, PRAGMA, ruleAt } from "./document.js";

/** How much of a comment, and of the line before it, is looked at. */
const REACH = 200;
const NAMES = /<[^<>\s][^<>]*>/g;

function lineBefore({ source, start }: Place): string {
  const text = source.text.slice(Math.max(0, start - REACH), start);
  return text.slice(Math.max(text.lastIndexOf("\n"), text.lastIndexOf("\r")) + 1).trim();
}

function looksLikeRest(comment: string, before: string): boolean {
  if (!before || before.endsWith(";") || comment.includes(PRAGMA)) return false;
  const beginsAlternative = /(?:\||::=|→)$/.test(before);
  if (!comment) return before.endsWith("|");
  const words = comment.replace(NAMES, " ");
  if (words === comment && !comment.includes("|")) return false;
  if (comment.startsWith("|") || !/\p{L}{2}/u.test(words)) return true;
  return beginsAlternative && !/\p{L}\s+\p{L}/u.test(words);
}

/** Warnings for the line comments that follow part of a rule and look like more of it. */
export function hidingCommentProblems(document: Document): Problem[] {
  return document.comments.flatMap(({ at }) => {
    const text = at.source.text.slice(at.start, Math.min(at.end, at.start + REACH));
    const [mark] = /^(?:#|\/\/|--)/.exec(text) ?? [];
    if (!mark || !looksLikeRest(text.slice(mark.length).trim(), lineBefore(at))) return [];
    const remedies = [
      rewrite(`For a terminal, ${mark === "--" ? "put no space behind it" : `write '${mark}'`}`),
      rewrite("Put the comment on a line of its own"),
    ];
    const subject = { rule: ruleAt(document, at.start), at, remedies };
    const cause = `${mark} starts a comment, which hides what looks like the rest of the rule.`;
    return warning("ambiguous", subject, cause, adviceOf(remedies));
  });
}
