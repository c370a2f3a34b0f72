import { literal, unary } from "../../grammar/expression.js";
import type { SourceFile } from "../../grammar/model.js";
import { loneMarks, ONE_MARK, withMarksMasked } from "../shared/bare/mask.js";
import { createBareReader, guessProblem, readBare } from "../shared/bare/reader.js";
import type { Document } from "../shared/document.js";
import type { ReaderOptions } from "../shared/reader.js";

const reader = createBareReader({ braces: (content) => unary("star", content), word: literal });

export function readAlgol(source: SourceFile, options: ReaderOptions): Document {
  const text = withMarksMasked(source.text, loneMarks(source.text)).replace(/[[\]'"]/g, ONE_MARK);
  const document = readBare(reader, source, options, text);
  if (!options.from) {
    const meaning = "; ( ) [ and ] are terminals, and { } repeats";
    document.problems.push(guessProblem("algol", meaning, document.rules[0]?.at));
  }
  return document;
}
