/** Reads a class as its author did who took a backslash for an escape, as in JavaScript. */

import {
  classRanges,
  classText,
  codeOf,
  LAST_CODE_POINT,
  normalise,
  type Ranges,
} from "./characters.js";
import type { Expression } from "./model.js";
import { shorthandRanges } from "./unicode/properties.js";

const CONTROLS: Record<string, number> = { 0: 0, t: 9, n: 10, v: 11, f: 12, r: 13 };
export const NUMERIC = String.raw`\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00[\da-fA-F]{6}|u\{[\da-fA-F]{1,6}\})`;
const SHORTHAND = String.raw`\\(?:[dDsSwW]|[pP]\{[\w=]+\})`;
export const IS_SHORTHAND = new RegExp(`^${SHORTHAND}$`);
/** Not `\"`, `\/` or `\b`: classes that hold a real backslash put it next to those. */
const CLASS_ESCAPE = String.raw`${NUMERIC}|${SHORTHAND}|\\[0tnvfr\\.+*?()[$-]`;
const ANY_ESCAPE = String.raw`${CLASS_ESCAPE}|\\[^\p{L}\p{N}]`;

function memberPattern(escapes: string): RegExp {
  const atom = String.raw`${escapes}|#x[\da-fA-F]+|.`;
  return new RegExp(`(${atom})(?:-(?!${SHORTHAND})(${atom}))?`, "gsu");
}

const CLASS_MEMBER = memberPattern(CLASS_ESCAPE);
/** For a class with several backslashes, where one would do if it were meant as a member. */
const ESCAPED_MEMBER = memberPattern(ANY_ESCAPE);

export interface Reading {
  readonly escapes: readonly string[];
  /** Missing if an escape names nothing, as `\p{Nonsense}` does. */
  readonly meant?: Expression;
}

function isEscape(atom: string): boolean {
  return atom.length > 1 && atom.startsWith("\\");
}

export function codeOfAtom(atom: string): number {
  if (!isEscape(atom)) return codeOf(atom);
  if (atom.length === 2) return CONTROLS[atom[1]] ?? codeOf(atom[1]);
  return Number.parseInt(atom.slice(2).replace(/[{}]/g, ""), 16);
}

function memberRanges(first: string, last: string | undefined): Ranges | undefined {
  if (IS_SHORTHAND.test(first)) {
    const ranges = shorthandRanges(first);
    if (!ranges || last === undefined) return ranges;
    // A shorthand cannot begin a range, so the hyphen is a plain character.
    const others = [codeOf("-"), codeOfAtom(last)];
    return [...ranges, ...others.map((code): [number, number] => [code, code])];
  }
  const [low, high] = [codeOfAtom(first), codeOfAtom(last ?? first)];
  return low <= high && high <= LAST_CODE_POINT ? [[low, high]] : undefined;
}

export function readClass(text: string): Reading | undefined {
  const negation = text.startsWith("^") ? "^" : "";
  const hasSeveral = text.indexOf("\\") < text.lastIndexOf("\\");
  const pattern = hasSeveral ? ESCAPED_MEMBER : CLASS_MEMBER;
  const members = [...text.slice(negation.length).matchAll(pattern)];
  const escapes = members.flatMap(([, first, last = ""]) => [first, last]).filter(isEscape);
  if (!escapes.length) return undefined;
  const parts = members.map(([, first, last]) => memberRanges(first, last));
  if (!parts.every((part) => part !== undefined)) return { escapes };
  const meant = negation + classText(normalise(parts.flat()));
  const isHarmless = `${classRanges(meant)}` === `${classRanges(text)}`;
  return isHarmless ? undefined : { escapes, meant: { op: "range", text: meant } };
}
