import type { Place } from "../model.js";
import { type Remedy, respelling } from "../remedy.js";
import { readRegExp } from "./read.js";

/** `#x41` is one character in a class of the grammar, and four in a regular expression. */
const HEX_CHARACTER = /#x[\da-fA-F]/;
/** One whose slashes are all escaped or in a class, and that begins no comment. */
const FITS_BETWEEN_SLASHES = /^(?!\*)(?:[^/[\\]|\\.|\[(?:[^\]\\]|\\.)*\])+$/;

/** Writes `/source/` in a place. Nothing if that is no regular expression that the grammar takes. */
export function regExpRemedies(source: string, at: Place | undefined): Remedy[] {
  if (!at || HEX_CHARACTER.test(source) || !FITS_BETWEEN_SLASHES.test(source)) return [];
  // Directly behind another item, a slash would look like a choice.
  if (/[\w'"\])]/.test(at.source.text.charAt(at.start - 1))) return [];
  // A letter behind it would be read as a flag.
  if (/[A-Za-z]/.test(at.source.text.charAt(at.end))) return [];
  const { expression, problems } = readRegExp(`/${source}/`, at);
  if (problems.length) return [];
  const title = `Write the regular expression /${source}/`;
  return [respelling({ kind: "use-regexp", title }, at, expression)];
}
