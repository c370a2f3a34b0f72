import { SECTION_NUMBER } from "../shared/bare/layout.js";
import type { Verdict } from "../shared/notation.js";
import type { Outline } from "../shared/outline.js";

const HEAD = /^[ \t]*[a-z]\w*\s*::=/gm;
/** The manual quotes only the bar, and encloses a few names in the ticks of its own literals. */
const QUOTED = /(['"])(?![|{]|\w+_\w+['"])[^'"\s]+\1|‘[^’\s]{1,20}’/;
/** No other notation that has bare names has these unquoted. */
const BARE_MARK = /(?<!:):=|=>|;\s*\||;[ \t]*[a-z|}\]](?![\w ]{0,80}::=)/;
const COMMENTS_OR_CLASSES = /\/\*|\(\*|#x[\dA-F]|\[\^?\w-\w/;

/** Plain BNF would drop the semicolon of `null_statement ::= null;` as the end of the rule. */
function endsSomeRulesOnly(text: string): boolean {
  const bodies = text.split(HEAD).slice(1, -1);
  const ended = bodies.filter((body) => /;\s*$/.test(body));
  return ended.length > 0 && bodies.length - ended.length > 1 && /\[[a-z]\w*_|\{[a-z,]/.test(text);
}

export function detectAda({ source, hasDirective }: Outline): Verdict {
  if (hasDirective || source.search(HEAD) < 0) return "no";
  if (QUOTED.test(source) || COMMENTS_OR_CLASSES.test(source) || /\w>\s*::=/.test(source))
    return "no";
  if (endsSomeRulesOnly(source)) return "certain";
  return BARE_MARK.test(source) || SECTION_NUMBER.test(source) ? "failing" : "no";
}
