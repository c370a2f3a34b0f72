import type { Place } from "../../grammar/model.js";
import type { Remedy } from "../../grammar/remedy.js";

/** A literal on one line, between any two quotes of one family. */
const FAMILIES = [
  { plain: "'", literal: /^['\u2018-\u201b]([^'\u2018-\u201b\n\r]*)['\u2018-\u201b]/ },
  {
    plain: '"',
    literal: /^["\u201c-\u201f\xab\xbb]([^"\u201c-\u201f\xab\xbb\n\r]*)["\u201c-\u201f\xab\xbb]/,
  },
];

/** Makes both quotes of the literal that begins at a place plain. */
export function quotesRemedy({ source, start }: Place): Remedy {
  const remedy: Remedy = { kind: "correct-quotes", title: "Use plain quotes" };
  for (const { plain, literal } of FAMILIES) {
    const match = literal.exec(source.text.slice(start));
    if (!match) continue;
    const [whole, inside] = match;
    const at = { source, start, end: start + whole.length };
    return { ...remedy, edits: [{ at, text: plain + inside + plain }] };
  }
  return remedy;
}
