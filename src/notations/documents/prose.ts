/** Keeps a document's prose safe from what rewrites its grammar. */
import type { Place } from "../../grammar/model.js";
import { type Problem, warning } from "../../grammar/problem.js";
import type { Embedded } from "./read.js";

/** Whether a place covers more than grammar, or lies at a document's end, where none is read. */
export function touchesProse({ source, grammarText }: Embedded, { start, end }: Place): boolean {
  if (grammarText === undefined) return false;
  return (
    start === source.text.length || grammarText.slice(start, end) !== source.text.slice(start, end)
  );
}

/** For a command that prints the grammar alone. */
export function proseWarnings(files: readonly Embedded[]): Problem[] {
  return files
    .filter(({ grammarText }) => grammarText !== undefined)
    .map(({ source }) =>
      warning(
        "unsupported",
        { at: { source, start: 0, end: 0 } },
        "The output is this document's grammar alone, without its prose.",
        "Save it in a file of its own, not over the document.",
      ),
    );
}
