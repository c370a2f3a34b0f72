import type { Place, SourceFile } from "../../grammar/model.js";
import { DEFAULT_LIMITS, type Limits } from "../../grammar/problem.js";
import { nestingProblem } from "../../grammar/validate.js";
import { ParseError, type Tables } from "../../index.js";
import { tablesOfReader } from "./create-reader.js";
import { type Document, emptyDocument, ruleAt } from "./document.js";
import { masked } from "./escapes.js";
import type { Reader, Reading } from "./handlers.js";
import { type Hint, syntaxProblem } from "./syntax-errors.js";

/** No notation opens more rules than this for one level of nesting. */
const RULES_PER_LEVEL = 8;

export interface ReaderOptions extends Limits {
  /** Whether the grammar has `@escapes`. */
  readonly hasEscapes?: boolean;
  /** The notation, if the user has named it. Then it is no guess. */
  readonly from?: string;
}

/** Runs a reader, and records every syntax error. Places refer to `source`, whatever `text` is. */
export function read<T extends Tables>(
  reader: Reader<T>,
  source: SourceFile,
  { maxNesting = DEFAULT_LIMITS.maxNesting, hasEscapes }: ReaderOptions,
  hint?: Hint,
  text = source.text,
): Document {
  const scan = { tables: tablesOfReader(reader), text: hasEscapes ? masked(text) : text };
  const document: Document = { ...emptyDocument(), hasEscapes, scan };
  const state: Reading = { source, document };
  try {
    reader.parse(scan.text, {
      state,
      recover: true,
      maxDepth: (maxNesting + 2) * RULES_PER_LEVEL,
    });
  } catch (thrown) {
    if (!(thrown instanceof ParseError)) throw thrown;
    let explained: Place | undefined;
    for (const failure of thrown.errors) {
      const { offset, code } = failure;
      const rule = ruleAt(document, offset);
      const subject = {
        rule,
        at: { source, start: offset, end: Math.min(offset + 1, text.length) },
      };
      const problem =
        code === "max-depth"
          ? nestingProblem(subject, maxNesting)
          : syntaxProblem(failure, subject, text, hint, hasEscapes);
      const isConsequence = explained && offset > explained.start && offset < explained.end;
      if (isConsequence) continue;
      document.problems.push(problem);
      explained = problem.at;
    }
    const whole = new Set(document.rules.map(({ at }) => at?.start));
    for (const { start, name } of document.heads) {
      if (!whole.has(start)) document.damaged.push(name);
    }
  }
  return document;
}
