import { isEmpty, ref } from "../../grammar/expression.js";
import type { Rule } from "../../grammar/model.js";
import { type Comment, type Document, PRAGMA } from "./document.js";
import { inProse } from "./parts.js";

/** A comment that only points out that there is nothing. */
const NOTHING = /^(?:empty|nothing|epsilon|ε|)\.?$/i;

/** ISO's own comments have no meaning, so a rule of just those stays empty. */
function isProse({ lines, at }: Comment): boolean {
  const text = lines.join(" ");
  const isIso = at.source.text.startsWith("(*", at.start);
  return !isIso && !text.startsWith(PRAGMA) && !NOTHING.test(text);
}

/** Takes each rule whose whole body is a comment as defined in that prose. */
export function withCommentsAsProse(document: Document): Document {
  const comments = document.comments.filter(isProse);
  const rules: Rule[] = [];
  let next = 0;
  for (const rule of document.rules) {
    const { start = 0, end = 0 } = rule.at ?? {};
    while (next < comments.length && comments[next].at.start < start) next++;
    const comment = comments[next];
    if (comment && comment.at.start < end && isEmpty(rule.expression)) {
      document.directives.push(
        inProse({ ...ref(rule.name), at: rule.at }, comment.lines.join(" ")),
      );
    } else {
      rules.push(rule);
    }
  }
  return { ...document, rules };
}
