import type { Place, SourceFile } from "../../grammar/model.js";
import { DEFAULT_LIMITS, error, type Limits, type Problem } from "../../grammar/problem.js";
import { adviceOf, type Remedy, rewrite } from "../../grammar/remedy.js";
import { nestingProblem } from "../../grammar/validate.js";
import { ParseError, type Tables } from "../../index.js";
import { type Document, ruleAt } from "./document.js";
import type { Reader, Reading } from "./handlers.js";
import { quotesRemedy } from "./quotes.js";

/** No notation opens more rules than this for one level of nesting. */
const RULES_PER_LEVEL = 8;
const LONGEST_SUSPECT_STRING = 200;
/** How many characters a hint sees on each side of an error. */
const HINT_CONTEXT = 80;

function syntaxProblem(
  { code, reason, offset, found, expected }: ParseError,
  subject: { rule: string | undefined; at: Place },
  text: string,
  hint: Hint | undefined,
): Problem {
  // A string that a typographic quote closes is unterminated.
  const suspect = text.slice(
    offset,
    offset + (code === "unterminated" ? LONGEST_SUSPECT_STRING : 1),
  );
  const quote = /^[^\n\r]*?([\u2018-\u201f\xab\xbb])/.exec(suspect)?.[1];
  if (quote) {
    return error(
      "syntax",
      { ...subject, remedies: [quotesRemedy(subject.at)] },
      `${quote} is a typographic quote, as word processors write them.`,
      `Replace it with a plain ' or ".`,
    );
  }
  const cause = reason
    .replace(/ in \w+; expected/, "; expected")
    .replace(/\bHEAD\b/g, "start of a rule");
  const closer = expected.find((name) => /^'[)\]}]'$/.test(name));
  const isUnclosed = closer && /^(HEAD|_eof|'[;.]')$/.test(found);
  if (isUnclosed) {
    const remedies: Remedy[] = [rewrite("Close it"), { kind: "remove", title: "Remove it" }];
    return error(
      "syntax",
      { ...subject, remedies },
      `A bracket is still open where the rule ends; expected ${closer}.`,
      adviceOf(remedies),
    );
  }
  const hinted = hint?.(
    text.slice(Math.max(0, offset - HINT_CONTEXT), offset),
    text.slice(offset, offset + HINT_CONTEXT),
  );
  const remedies: Remedy[] = hinted
    ? []
    : [{ kind: "change-notation", title: "If this is another notation, name it with --from" }];
  return error(
    "syntax",
    { ...subject, remedies },
    `${cause[0].toUpperCase()}${cause.slice(1)}.`,
    hinted ?? adviceOf(remedies),
  );
}

/** A remedy for a syntax error, from the text on each side of it. */
export type Hint = (before: string, after: string) => string | undefined;

/** Runs a reader, and records every syntax error. Places refer to `source`, whatever `text` is. */
export function read<T extends Tables>(
  reader: Reader<T>,
  source: SourceFile,
  { maxNesting = DEFAULT_LIMITS.maxNesting }: Limits,
  hint?: Hint,
  text = source.text,
): Document {
  const document: Document = {
    rules: [],
    directives: [],
    comments: [],
    problems: [],
    damaged: [],
    continuations: [],
    heads: [],
  };
  const state: Reading = { source, document };
  try {
    reader.parse(text, { state, recover: true, maxDepth: (maxNesting + 2) * RULES_PER_LEVEL });
  } catch (thrown) {
    if (!(thrown instanceof ParseError)) throw thrown;
    for (const failure of thrown.errors) {
      const { offset, code } = failure;
      const rule = ruleAt(document, offset);
      const subject = {
        rule,
        at: { source, start: offset, end: Math.min(offset + 1, text.length) },
      };
      document.problems.push(
        code === "max-depth"
          ? nestingProblem(subject, maxNesting)
          : syntaxProblem(failure, subject, text, hint),
      );
    }
    const whole = new Set(document.rules.map(({ at }) => at?.start));
    for (const { start, name } of document.heads) {
      if (!whole.has(start)) document.damaged.push(name);
    }
  }
  return document;
}
