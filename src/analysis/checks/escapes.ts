/** Without `@escapes`, `'\n'` is two characters. This finds where an escape was meant. */

import {
  classMembers,
  classRanges,
  classText,
  codeOf,
  LAST_CODE_POINT,
} from "../../grammar/characters.js";
import {
  codeOfAtom,
  IS_SHORTHAND,
  NUMERIC,
  type Reading,
  readClass,
} from "../../grammar/class-escapes.js";
import { decodeClass } from "../../grammar/escapes.js";
import { descendants, itemsOf, seq } from "../../grammar/expression.js";
import type { Expression, Grammar, Place, Rule } from "../../grammar/model.js";
import type { Print } from "../../grammar/print.js";
import { type Problem, warning } from "../../grammar/problem.js";
import { regExpRemedies } from "../../grammar/regexp/remedy.js";
import { adviceOf, placeWithin, type Remedy, respelling } from "../../grammar/remedy.js";

type Textual = Extract<Expression, { text: string }>;

/** A letter that begins a word, as in `\newline`, is no escape. */
const LITERAL_ESCAPE = new RegExp(
  String.raw`${NUMERIC}|\\[tnvfr](?![a-z]{2})|\\0(?!\d)|\\[\\'"]`,
  "g",
);
/** A whole literal that escapes a character as a regular expression would need to. */
const ESCAPED_OPERATOR = /^\\[.+*?()[\]{}|^$]$/;
/** Such a quote stands within the other kind, where it needs no escape. */
const ESCAPED_QUOTE = /\\['"]/;
/** A longer replacement is left to the edit, and not shown. */
const LONGEST_SHOWN = 60;

function readLiteral(leaf: Textual): Reading | undefined {
  const { text } = leaf;
  if (IS_SHORTHAND.test(text)) return readClass(text);
  if (ESCAPED_OPERATOR.test(text)) {
    return { escapes: [text], meant: { ...leaf, label: undefined, text: text.slice(1) } };
  }
  const escapes = text.match(LITERAL_ESCAPE);
  if (!escapes) return undefined;
  // Backslashes that only follow other text draw an operator, such as `//\\`.
  if (escapes.every((one) => one === "\\\\") && !text.startsWith("\\\\")) return undefined;
  if (escapes.some((one) => codeOfAtom(one) > LAST_CODE_POINT)) return { escapes };
  const meant = text.replace(LITERAL_ESCAPE, (one) => String.fromCodePoint(codeOfAtom(one)));
  return { escapes, meant: { ...leaf, label: undefined, text: meant } };
}

function isBackslash(part: Expression): boolean {
  if (part.op === "hex") return codeOf(part.text) === codeOf("\\");
  return (part.op === "literal" || part.op === "istr") && part.text === "\\";
}

function hasEscapedQuote(part: Expression): boolean {
  return (part.op === "literal" || part.op === "istr") && ESCAPED_QUOTE.test(part.text);
}

/** Whether a part matches an escaped quote of the input. One at both ends of a sequence is a delimiter. */
function matchesEscapedQuote(parts: readonly Expression[]): boolean {
  const delimiters = parts
    .filter(({ op }) => op === "seq")
    .map((sequence) => [...itemsOf(sequence).slice(0, 1), ...itemsOf(sequence).slice(1).slice(-1)])
    .filter((ends) => ends.length === 2 && ends.every(hasEscapedQuote))
    .flat();
  return parts.some((part) => hasEscapedQuote(part) && !delimiters.includes(part));
}

/** The error that such a class gets has the correction. */
function runsBackwards({ op, text }: Textual): boolean {
  return op === "range" && classMembers(text).some(({ first, last }) => first > last);
}

/** The leaves with a backslash, but for those where the rule shows that it is meant as one. */
function suspects({ expression }: Rule): Textual[] {
  const parts = descendants(expression);
  const holders = parts.filter((part) => "text" in part).filter(({ text }) => text.includes("\\"));
  if (!holders.length) return [];
  const hasPlainBackslash = parts.some(isBackslash) || matchesEscapedQuote(parts);
  const escaped = new Set(
    parts
      .filter(({ op }) => op === "seq")
      .map(itemsOf)
      .flatMap((items) => items.filter((_, index) => index > 0 && isBackslash(items[index - 1])))
      .flatMap((item) => descendants(item)),
  );
  return holders.filter((leaf) => (leaf.op === "range" ? !escaped.has(leaf) : !hasPlainBackslash));
}

/** The same characters, spelt so that no backslash looks like an escape. */
function withPlainBackslashes(leaf: Textual): Expression {
  if (leaf.op === "range") return { op: "range", text: classText(classRanges(leaf.text)) };
  const pieces = leaf.text.split(/(\\)/).filter(Boolean);
  return seq(pieces.map((text) => ({ ...leaf, label: undefined, text })));
}

/** Nothing if it was not written as it stands, but built by a program or spelt with SXP's escapes. */
function placeOf({ op, text, at }: Textual): Place | undefined {
  if (op === "range") return placeWithin(at, `[${text}]`);
  const marks = op === "istr" ? ["%i", ""] : ["%s", ""];
  const spellings = marks.flatMap((mark) => [`${mark}'${text}'`, `${mark}"${text}"`]);
  return spellings.map((spelling) => placeWithin(at, spelling)).find(Boolean);
}

function keepingRemedy(leaf: Textual, at: Place, rule: Rule): Remedy {
  const remedy: Remedy = {
    kind: "keep-backslash",
    title: "Set the backslash apart if it is meant",
  };
  // In an ordinary rule, the parts of a literal would be tokens of their own.
  if (leaf.op !== "range" && rule.kind === "rule") {
    return { ...remedy, title: `${remedy.title}, in a terminal rule` };
  }
  return respelling(remedy, at, withPlainBackslashes(leaf));
}

function escapeProblem(
  leaf: Textual,
  at: Place,
  { escapes, meant }: Reading,
  rule: Rule,
  print: Print,
): Problem {
  const remedies: Remedy[] = [];
  if (meant) {
    const printed = print({ ...meant, at });
    const title = `Write ${printed.length > LONGEST_SHOWN ? "the characters in hex" : printed}`;
    remedies.push(respelling({ kind: "correct-escape", title }, at, meant));
  }
  if (escapes.some((one) => IS_SHORTHAND.test(one))) {
    remedies.push(...regExpRemedies(leaf.op === "range" ? `[${leaf.text}]` : leaf.text, at));
  }
  remedies.push(keepingRemedy(leaf, at, rule));
  const [first] = escapes;
  const written = print({ ...leaf, label: undefined });
  return warning(
    "suspicious-escape",
    { rule: rule.name, at, remedies },
    `There are no backslash escapes: in ${written}, ${first} is ${first.length} plain characters.`,
    adviceOf(remedies),
  );
}

function readingOf(leaf: Textual): Reading | undefined {
  return leaf.op === "range" ? readClass(leaf.text) : readLiteral(leaf);
}

/** Whether the rule has a backslash that stands for itself, and that `@escapes` would take away. */
export function meansBackslashes(rule: Rule): boolean {
  const mistaken = new Set(suspects(rule).filter(readingOf));
  const changes = ({ op, text }: Textual): boolean =>
    op !== "range" || `${classRanges(decodeClass(text).text)}` !== `${classRanges(text)}`;
  return descendants(rule.expression)
    .filter((part) => "text" in part)
    .some(
      (leaf) => leaf.text.includes("\\") && placeOf(leaf) && !mistaken.has(leaf) && changes(leaf),
    );
}

export function escapeProblems({ rules, escapes }: Grammar, print: Print): Problem[] {
  if (escapes) return [];
  return rules.flatMap((rule) =>
    suspects(rule).flatMap((leaf) => {
      const at = placeOf(leaf);
      if (!at || runsBackwards(leaf)) return [];
      const reading = readingOf(leaf);
      return reading ? [escapeProblem(leaf, at, reading, rule, print)] : [];
    }),
  );
}
