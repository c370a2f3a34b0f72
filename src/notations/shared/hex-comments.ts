import { type Problem, warning } from "../../grammar/problem.js";
import { replacing } from "../../grammar/remedy.js";
import { missingX } from "../../grammar/validate.js";
import { type Document, ruleAt } from "./document.js";

const MISSPELT_HEX = /^#(?:X([\dA-Fa-f]{1,6})|(?=[A-F]*\d)([\dA-F]{2,6}))(?!\w)/;

/** Warnings for `#20` and `#X20`, which begin a comment where `#x20` is a character. */
export function hexCommentProblems(document: Document): Problem[] {
  return document.comments.flatMap(({ at }) => {
    const match = MISSPELT_HEX.exec(at.source.text.slice(at.start, at.end));
    if (!match) return [];
    const [suspect, afterCapital, afterHash] = match;
    const digits = afterCapital ?? afterHash;
    const hex = `#x${digits}`;
    const suspectAt = { ...at, end: at.start + suspect.length };
    const remedies = [replacing({ kind: "correct-hex", title: `Write ${hex}` }, suspectAt, hex)];
    const subject = { rule: ruleAt(document, at.start), at, remedies };
    const cause = `${suspect} starts a comment, which hides the rest of the line.`;
    return [warning("suspicious-hex", subject, cause, missingX(`#${digits}`))];
  });
}
