/** Hints for syntax errors that come of writing W3C EBNF as a regular expression. */

import { readClass } from "../../grammar/class-escapes.js";
import type { Place } from "../../grammar/model.js";
import { printExpression } from "../../grammar/print.js";
import { regExpRemedies } from "../../grammar/regexp/remedy.js";
import { adviceOf, type Remedy, replacing, rewrite } from "../../grammar/remedy.js";
import type { Explanation, Hint, Site } from "../shared/syntax-errors.js";

/** A class that goes on, with no space, after a `\]`. Literals and other classes are passed over. */
const ESCAPED_CLOSER =
  /'[^']*'|"[^"]*"|\[((?:[^\]\\]|\\[^\]])*\\\](?:[^\s\]\\]|\\.)*)\]|\[[^\]]*\]/g;
/** On a longer line no such class is looked for. */
const LONGEST_LINE = 500;
const BARE_ESCAPE = /^\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|[^\s'"])/;

function correction(meant: string | undefined, site: Site, from: number, to: number): Remedy {
  if (!meant) return rewrite("Write the character in quotes, or in hex");
  const remedy: Remedy = { kind: "correct-escape", title: `Write ${meant}` };
  return replacing(remedy, site.span(from, to), meant);
}

function printedReading(text: string): string | undefined {
  const meant = readClass(text)?.meant;
  return meant && printExpression(meant);
}

function escapedCloser(site: Site): Explanation | undefined {
  if (site.hasEscapes) return undefined;
  const { source, start } = site.span(0, 0);
  const lines = source.text.slice(Math.max(0, start - LONGEST_LINE), start).split(/[\n\r]/);
  const before = lines[lines.length - 1];
  if (before.length === LONGEST_LINE) return undefined;
  const [after] = site.after.split(/[\n\r]/);
  for (const match of (before + after).matchAll(ESCAPED_CLOSER)) {
    const [text, inside] = match;
    const from = match.index - before.length;
    const to = from + text.length;
    if (inside === undefined || from > 0 || to <= 0) continue;
    const readable = inside.replace(/\\./g, (pair) => (pair === "\\]" ? "\\x5D" : pair));
    const remedies = [correction(printedReading(readable), site, from, to)];
    const cause = `There are no backslash escapes, so the first ] ends the class in ${text}.`;
    return { cause, advice: adviceOf(remedies), remedies, length: to };
  }
  return undefined;
}

/** For the text between two spaces, if it has no literal and no name that it may refer to. */
function asRegExp({ before, after, span }: Site): Remedy[] {
  const head = /\s(\S*)$/.exec(before)?.[1];
  const [tail] = after.split(/\s/, 1);
  const isWhole = head !== undefined && /^\s?$/.test(textAt(span(tail.length, tail.length + 1)));
  if (!isWhole) return [];
  const source = head + tail;
  const outsideSets = source.replace(/\\[pPu]\{[^}]*\}|\\.|\[[^\]]*\]|\{[\d,]+\}/g, "");
  if (/[\w'"]|;$|::=/.test(outsideSets)) return [];
  return regExpRemedies(source, span(-head.length, tail.length));
}

function textAt({ source, start, end }: Place): string {
  return source.text.slice(start, end);
}

function bareEscape(site: Site): Explanation | undefined {
  const text = BARE_ESCAPE.exec(site.after)?.[0];
  if (!text) return undefined;
  const remedies = [correction(printedReading(text), site, 0, text.length), ...asRegExp(site)];
  const cause = site.hasEscapes
    ? `An escape such as ${text} goes in a literal or a class.`
    : `There are no backslash escapes, such as ${text}.`;
  return { cause, advice: adviceOf(remedies), remedies, length: text.length };
}

/** A slash that opens a regular expression and has none to close it. */
export function straySlash({ after }: Site): Explanation | undefined {
  if (!/^\/(?![*/])/.test(after)) return undefined;
  const remedies = [
    rewrite("Close it on this line"),
    rewrite("Write | for a choice"),
    rewrite("Write '/' for the character"),
  ];
  const cause = "This / begins a regular expression, and no / outside a class ends it.";
  return { cause, advice: adviceOf(remedies), remedies };
}

export const regExpHint: Hint = (site) => escapedCloser(site) ?? bareEscape(site);
