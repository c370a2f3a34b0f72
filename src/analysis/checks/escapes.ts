/** The BNF notations have no backslash escapes, so `'\n'` is two characters. This finds where one was meant. */
import {
  classRanges,
  classText,
  codeOf,
  LAST_CODE_POINT,
  normalise,
  type Ranges,
} from "../../grammar/characters.js";
import { descendants, itemsOf, seq } from "../../grammar/expression.js";
import type { Expression, Grammar, Place, Rule } from "../../grammar/model.js";
import { printExpression } from "../../grammar/print.js";
import { type Problem, warning } from "../../grammar/problem.js";
import { adviceOf, placeWithin, type Remedy, respelling } from "../../grammar/remedy.js";

type Textual = Extract<Expression, { text: string }>;

const CONTROLS: Record<string, number> = { 0: 0, t: 9, n: 10, v: 11, f: 12, r: 13 };
const NUMERIC = String.raw`\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00[\da-fA-F]{6}|u\{[\da-fA-F]{1,6}\})`;
const SHORTHAND = String.raw`\\(?:[dDsSwW]|[pP]\{[\w=]+\})`;
const IS_SHORTHAND = new RegExp(`^${SHORTHAND}$`);
/** Not `\"`, `\/` or `\b`: classes that hold a real backslash put it next to those. */
const CLASS_ESCAPE = String.raw`${NUMERIC}|${SHORTHAND}|\\[0tnvfr\\.+*?()[$-]`;
const CLASS_ATOM = String.raw`${CLASS_ESCAPE}|#x[\da-fA-F]+|.`;
const CLASS_MEMBER = new RegExp(`(${CLASS_ATOM})(?:-(?!${SHORTHAND})(${CLASS_ATOM}))?`, "gsu");
/** A letter that begins a word, as in `\newline`, is no escape. */
const LITERAL_ESCAPE = new RegExp(
  String.raw`${NUMERIC}|\\[tnvfr](?![a-z]{2})|\\0(?!\d)|\\[\\'"]`,
  "g",
);
/** A longer replacement is left to the edit, and not shown. */
const LONGEST_SHOWN = 60;

interface Reading {
  readonly escapes: readonly string[];
  /** Missing if an escape names nothing, as `\p{Nonsense}` does. */
  readonly meant?: Expression;
}

function isEscape(atom: string): boolean {
  return atom.length > 1 && atom.startsWith("\\");
}

function codeOfAtom(atom: string): number {
  if (!isEscape(atom)) return codeOf(atom);
  if (atom.length === 2) return CONTROLS[atom[1]] ?? codeOf(atom[1]);
  return Number.parseInt(atom.slice(2).replace(/[{}]/g, ""), 16);
}

const shorthands = new Map<string, Ranges>();

/** What `\d` or `\p{L}` matches in JavaScript; nothing if it knows no such property. */
function shorthandRanges(shorthand: string): Ranges | undefined {
  const known = shorthands.get(shorthand);
  if (known) return known;
  let pattern: RegExp;
  try {
    pattern = new RegExp(shorthand, "u");
  } catch {
    return undefined;
  }
  const ranges: [number, number][] = [];
  for (let code = 0; code <= LAST_CODE_POINT; code++) {
    if (!pattern.test(String.fromCodePoint(code))) continue;
    const last = ranges.at(-1);
    if (last?.[1] === code - 1) last[1] = code;
    else ranges.push([code, code]);
  }
  shorthands.set(shorthand, ranges);
  return ranges;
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

function readClass(text: string): Reading | undefined {
  const negation = text.startsWith("^") ? "^" : "";
  const members = [...text.slice(negation.length).matchAll(CLASS_MEMBER)];
  const escapes = members.flatMap(([, first, last = ""]) => [first, last]).filter(isEscape);
  if (!escapes.length) return undefined;
  const parts = members.map(([, first, last]) => memberRanges(first, last));
  if (!parts.every((part) => part !== undefined)) return { escapes };
  const meant = negation + classText(normalise(parts.flat()));
  const isHarmless = `${classRanges(meant)}` === `${classRanges(text)}`;
  return isHarmless ? undefined : { escapes, meant: { op: "range", text: meant } };
}

function readLiteral(leaf: Textual): Reading | undefined {
  const { text } = leaf;
  if (IS_SHORTHAND.test(text)) return readClass(text);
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

/** The leaves with a backslash, but for those where the rule shows that it is meant as one. */
function suspects({ expression }: Rule): Textual[] {
  const parts = descendants(expression);
  const holders = parts.filter((part) => "text" in part).filter(({ text }) => text.includes("\\"));
  if (!holders.length) return [];
  const hasPlainBackslash = parts.some(isBackslash);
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

function escapeProblem(leaf: Textual, at: Place, { escapes, meant }: Reading, rule: Rule): Problem {
  const remedies: Remedy[] = [];
  if (meant) {
    const printed = printExpression(meant);
    const title = `Write ${printed.length > LONGEST_SHOWN ? "the characters in hex" : printed}`;
    remedies.push(respelling({ kind: "correct-escape", title }, at, meant));
  }
  remedies.push(keepingRemedy(leaf, at, rule));
  const [first] = escapes;
  const written = printExpression({ ...leaf, label: undefined });
  return warning(
    "suspicious-escape",
    { rule: rule.name, at, remedies },
    `There are no backslash escapes: in ${written}, ${first} is ${first.length} plain characters.`,
    adviceOf(remedies),
  );
}

export function escapeProblems({ rules }: Grammar): Problem[] {
  return rules.flatMap((rule) =>
    suspects(rule).flatMap((leaf) => {
      const at = placeOf(leaf);
      if (!at) return [];
      const reading = leaf.op === "range" ? readClass(leaf.text) : readLiteral(leaf);
      return reading ? [escapeProblem(leaf, at, reading, rule)] : [];
    }),
  );
}
