import { analyse } from "../analysis/analyse.js";
import { refuseErrors, toDiagnostics } from "../diagnostics/diagnostic.js";
import {
  error,
  isError,
  isRepairable,
  type Problem,
  type ProblemCode,
} from "../grammar/problem.js";
import { clauseOf, rewrite } from "../grammar/remedy.js";
import type { ReadOptions } from "../notations/load.js";
import { type Repaired, repair, unrepaired } from "../repair/repair.js";
import { reshapedWarnings } from "../repair/reshaped.js";
import { type Examined, examine, type GrammarInput } from "./compile.js";
import type { Written } from "./convert.js";
import { withoutEdits } from "./edits.js";
import { type Output, printChecked, unchangedText } from "./fix-output.js";
import { printerFor } from "./respell.js";

/** With any of these, what the grammar means is not known. */
const BLOCKING: ProblemCode[] = [
  "syntax",
  "duplicate",
  "limit",
  "unsupported",
  "ambiguous",
  "bad-range",
  "missing-precedence",
];

const BEYOND_REPAIR =
  "fix cannot repair this: the grammar may be ambiguous, or need more lookahead than its bounds allow.";

const OUT_OF_WORK = error(
  "limit",
  {},
  "fix reached its bound on work, and has not tried every rule.",
  "Run it again on its result, or on a part of the grammar with --start.",
);

/** `fix` has been tried, so it is no remedy any more. */
function afterFailedRepair(problem: Problem): Problem {
  const restructure = rewrite("Restructure the rule");
  const directives = problem.remedies.filter(
    ({ kind }) => kind !== "run-fix" && kind !== "rewrite",
  );
  const levels = directives.filter(({ kind }) => kind === "add-precedence");
  const remedies = [...levels, restructure, ...directives.filter((one) => !levels.includes(one))];
  const [first, ...others] = remedies;
  return {
    ...problem,
    details: [...problem.details, BEYOND_REPAIR],
    advice: `${[first.title, ...others.map(clauseOf)].join("; or ")}.`,
    remedies,
  };
}

/** What is wrong with a rewritten grammar, at places in the given text wherever it has them. */
function problemsAfter(
  original: Examined,
  { grammar }: Repaired,
  output: Output,
  options: ReadOptions,
): Problem[] {
  const advice = { print: printerFor(original.files) };
  const found = output.problems.length ? analyse(grammar, options, advice).problems : [];
  // Places are in the given text, and problems in the new one, so an edit would suit neither.
  return [...original.loadProblems, ...found].map(withoutEdits);
}

function written(text: string, problems: Problem[]): Written {
  const reworded = problems.map((problem) =>
    isRepairable(problem) ? afterFailedRepair(problem) : problem,
  );
  return { text, diagnostics: toDiagnostics(reworded) };
}

/**
 * Rewrites a grammar to be LL(1), for the same language. The text builds unless a diagnostic is an
 * error. If the result fails its check, the text is the one given. Throws `GrammarError` if the
 * grammar cannot be read.
 */
export function fix(input: GrammarInput, options: ReadOptions = {}): Written {
  const original = examine(input, options, { skipsSearches: true });
  const { grammar, problems } = original;
  // Advice on conflicts takes searches, so it is found only for conflicts that will be shown.
  const advised = (): Problem[] =>
    problems.some(isRepairable)
      ? examine(input, options, { findRepairable: undefined }).problems
      : problems;
  const isBlocked = problems.some((problem) => isError(problem) && BLOCKING.includes(problem.code));
  if (isBlocked) refuseErrors(examine(input, options).problems);
  const repaired = problems.some(isRepairable) ? repair(grammar, options) : unrepaired(grammar);
  const output = printChecked(original, repaired, options);
  if (output.text === undefined) {
    return written(unchangedText(original), [...output.notes, ...advised()]);
  }
  const remaining =
    repaired.grammar === grammar ? advised() : problemsAfter(original, repaired, output, options);
  // Only the printed text has these errors, so their places are in it.
  if (!remaining.some(isError))
    remaining.push(...output.problems.filter(isError).map(withoutEdits));
  const wasCutShort = !repaired.isFinished && remaining.some(isRepairable);
  return written(output.text, [
    ...remaining,
    ...(wasCutShort ? [OUT_OF_WORK] : []),
    ...reshapedWarnings(grammar, repaired),
    ...output.notes,
  ]);
}
