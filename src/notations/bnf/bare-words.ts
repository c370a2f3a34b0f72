/** Unquoted text that has to do with a rule: a name that another file defines, or a near miss. */
import { descendants, literal, ref } from "../../grammar/expression.js";
import type { Expression, Place, Rule } from "../../grammar/model.js";
import { type Problem, warning } from "../../grammar/problem.js";
import { adviceOf, placeWithin, replacing, rewrite } from "../../grammar/remedy.js";
import { mapExpressions } from "../shared/adapt.js";
import type { Document, IsDefined } from "../shared/document.js";

/** A single letter is too likely one of an alphabet. */
const LIKE_A_NAME = /^[A-Za-z][\w-]+$/;
const WORDS = /\w+(?:-\w+)*/g;

/** The text of a terminal that is written without quotes. */
export function bareTextOf(part: Expression | undefined): string | undefined {
  return part?.op === "literal" && !part.quote ? part.text : undefined;
}

/** In a file whose names are bare, a word that the file leaves undefined may be another file's rule. */
export function withOpenNames(document: Document): Document {
  const own = new Set(document.heads.map(({ name }) => name));
  const open = new Set<Place | undefined>();
  const opened = mapExpressions(document, (part) => {
    const text = bareTextOf(part);
    if (!text || !part.at || own.has(text) || !LIKE_A_NAME.test(text)) return part;
    open.add(part.at);
    return { ...ref(text), at: part.at };
  });
  return {
    ...opened,
    fallback: ({ name, at }) => (open.has(at) ? { ...literal(name), at } : undefined),
  };
}

function wordProblem(text: string, name: string, at: Place): Problem {
  const isOperator = text.startsWith(name) && /^[?*+]$/.test(text.slice(name.length));
  let asRule = replacing(rewrite(`For the rule, write <${name}>`), at, `<${name}>`);
  if (isOperator) asRule = rewrite("For a repeat or an option, write { } or [ ]");
  else if (text !== name) asRule = rewrite(`For the rule, set ${name} off with spaces`);
  const remedies = [asRule, rewrite(`For a terminal, write '${text}'`)];
  const cause = `${text} is read as a terminal, although ${name} is a rule.`;
  return warning("ambiguous", { at, remedies }, cause, adviceOf(remedies));
}

/** `< name >` has a warning of its own. */
function isPaddedName({ source, start, end }: Place): boolean {
  return /^< .* >$/.test(source.text.slice(start - 2, end + 2));
}

function isQuotedWord(part: Expression): boolean {
  return part.op === "literal" && !!part.quote && /^\w+$/.test(part.text);
}

/**
 * Warnings for bare terminals that hold the name of a rule. `<if> ::= if <test>` gets none: where
 * all names have brackets, a word is in doubt only beside one that has quotes.
 */
export function bareWordProblems(
  rules: readonly Rule[],
  hasBareNames: boolean,
  isDefined: IsDefined,
): Problem[] {
  return rules.flatMap((rule) => {
    const parts = descendants(rule.expression);
    const isInDoubt = hasBareNames || parts.some(isQuotedWord);
    return parts.flatMap((part) => {
      const text = bareTextOf(part);
      if (!text || !part.at || !(isInDoubt || /^[\w-]{2,}[?*+]$/.test(text))) return [];
      const name = text.match(WORDS)?.find(isDefined);
      if (!name || isPaddedName(part.at)) return [];
      return { ...wordProblem(text, name, placeWithin(part.at, text) ?? part.at), rule: rule.name };
    });
  });
}
