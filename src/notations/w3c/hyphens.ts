/** Tells a name such as `date-time` from the difference `date - time`. */
import { descendants, flatten } from "../../grammar/expression.js";
import type { Expression, Place, Rule } from "../../grammar/model.js";
import { type Problem, warning } from "../../grammar/problem.js";
import { adviceOf, replacing, rewrite } from "../../grammar/remedy.js";
import type { Document, IsDefined } from "../shared/document.js";

const WORD = String.raw`[\p{L}\p{M}\d_.]+`;
/** Not a part of a hex character, a directive, or a regular expression's flags. */
const HYPHENATED = new RegExp(String.raw`(?<![\p{L}\p{M}\d_.#@/])${WORD}(?:-${WORD})+`, "gu");
const WHOLLY_HYPHENATED = new RegExp(`^${WORD}(?:-${WORD})+$`, "u");
const BEFORE_DEFINITION = /\s*::=/y;
/** A letter that a name may hold and a rule's id may not, so that `[a-z]` stays a class. */
const JOINER = "\xc0";
/** The argument of `@ignore-case`. */
const KEYWORD = "double-quoted";

/** The text for the reader to scan: of the same length, with each such name as one word. */
function joined(text: string, isName: (run: string) => boolean): string {
  return text.replace(HYPHENATED, (run) => (isName(run) ? run.replaceAll("-", JOINER) : run));
}

function hasHyphenatedHead(text: string): boolean {
  for (const { 0: run, index } of text.matchAll(HYPHENATED)) {
    BEFORE_DEFINITION.lastIndex = index + run.length;
    if (BEFORE_DEFINITION.test(text)) return true;
  }
  return false;
}

/**
 * The text for the reader to scan. A file has hyphens in its names only if it defines such a name
 * without angle brackets. There `a-b` is a name, unless the file defines `a` and `b` and not it.
 */
export function withNamesJoined(text: string, read: (text: string) => Document): string {
  if (!hasHyphenatedHead(text)) return text;
  const { heads } = read(joined(text, () => true));
  if (!heads.some(({ name }) => name.includes("-"))) return text;
  const defined = new Set(heads.map(({ name }) => name));
  const isDifference = (run: string): boolean => run.split("-").every((part) => defined.has(part));
  return joined(text, (run) => defined.has(run) || (run !== KEYWORD && !isDifference(run)));
}

/** The place of a name or a difference that is written as words and hyphens alone. */
function hyphenatedPlace(part: Expression): Place | undefined {
  if (part.op !== "ref" && part.op !== "diff") return undefined;
  const operands = part.op === "diff" ? [part.items[0], ...flatten("alt", part.items[1])] : [part];
  const names = operands.map((operand) => (operand.op === "ref" ? operand.name : " "));
  const run = names.join("-");
  if (!part.at || !WHOLLY_HYPHENATED.test(run)) return undefined;
  const { source, start, end } = part.at;
  // The place may hold a label and brackets too.
  const offset = source.text.slice(start, end).lastIndexOf(run);
  if (offset < 0 || source.text[start + offset - 1] === "<") return undefined;
  return { source, start: start + offset, end: start + offset + run.length };
}

function doubtAbout(part: Expression, rule: Rule, isDefined: IsDefined): Problem[] {
  const at = hyphenatedPlace(part);
  if (!at) return [];
  const run = at.source.text.slice(at.start, at.end);
  const words = run.split("-");
  const isName = part.op === "ref";
  if (isName ? !words.every(isDefined) : !isDefined(run)) return [];
  const difference = words.join(" - ");
  const remedies = [
    replacing(rewrite(`Write <${run}> for the name`), at, `<${run}>`),
    replacing(rewrite(`Write (${difference}) for the difference`), at, `(${difference})`),
  ];
  const cause = isName
    ? `${run} is read as one name, but could be the difference ${difference}.`
    : `${run} is read as the difference ${difference}, but a rule has that name too.`;
  return [warning("ambiguous", { rule: rule.name, at, remedies }, cause, adviceOf(remedies))];
}

/** Warnings for the places at which both readings are possible. */
export function hyphenProblems(rules: readonly Rule[], isDefined: IsDefined): Problem[] {
  return rules.flatMap((rule) =>
    descendants(rule.expression).flatMap((part) => doubtAbout(part, rule, isDefined)),
  );
}
