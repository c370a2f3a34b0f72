/** Offers `@escapes` for a backslash that was meant as an escape, where that spoils nothing else. */
import { meansBackslashes } from "../analysis/checks/escapes.js";
import { isError, type Problem } from "../grammar/problem.js";
import { clauseOf, type Edit, type Remedy } from "../grammar/remedy.js";
import { ruleProblems } from "../grammar/validate.js";
import { isSyntaxError, load, type ReadFile, type ReadOptions } from "../notations/load.js";

const ADD_ESCAPES: Remedy = {
  kind: "add-escapes",
  title: "Add @escapes to read backslashes as JavaScript does",
};

/** An error may come of a backslash anywhere on its line, as that moves the end of a literal. */
function mayComeOfEscape({ code, at }: Problem): boolean {
  if (code === "suspicious-escape") return true;
  if (!at || (code !== "syntax" && code !== "bad-range")) return false;
  const { text } = at.source;
  const [line] = text.slice(text.lastIndexOf("\n", at.start) + 1).split("\n", 1);
  return line.includes("\\");
}

/** Whether the files read well with the edit, and had no backslash that stood for itself. */
function works({ at, text }: Edit, files: readonly ReadFile[], options: ReadOptions): boolean {
  const sources = files.map(({ source }) => source);
  const edited = sources.map((source) =>
    source === at.source ? { ...source, text: source.text + text } : source,
  );
  const { grammar, problems } = load(edited, options);
  const malformed = grammar.rules.flatMap((rule) => ruleProblems(rule, options));
  if (!grammar.escapes || problems.some(isSyntaxError) || malformed.some(isError)) return false;
  const before = load(sources, options);
  const damaged = new Set(before.problems.filter(isSyntaxError).map(({ rule }) => rule));
  return !before.grammar.rules.some((rule) => !damaged.has(rule.name) && meansBackslashes(rule));
}

/** `edit` appends the directive to a file. */
export function offerEscapes(
  problems: Problem[],
  edit: Edit,
  files: readonly ReadFile[],
  options: ReadOptions,
): Problem[] {
  const hasEscapes = files.some(({ document }) => document.hasEscapes);
  if (hasEscapes || !problems.some(mayComeOfEscape) || !works(edit, files, options))
    return problems;
  const remedy = { ...ADD_ESCAPES, edits: [edit] };
  return problems.map((problem) => {
    if (!mayComeOfEscape(problem)) return problem;
    const advice = problem.advice
      ? `${problem.advice} Or ${clauseOf(remedy)}.`
      : `${remedy.title}.`;
    return { ...problem, advice, remedies: [...problem.remedies, remedy] };
  });
}
