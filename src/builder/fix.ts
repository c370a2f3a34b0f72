import { analyse } from "../analysis/analyse.js";
import { refuseErrors, toDiagnostics } from "../diagnostics/diagnostic.js";
import { isError, isRepairable, type Problem, type ProblemCode } from "../grammar/problem.js";
import { clauseOf, rewrite } from "../grammar/remedy.js";
import type { ReadOptions } from "../notations/load.js";
import { rewriteInPlace } from "../notations/rewrite.js";
import { writeNotation } from "../notations/write.js";
import { repair } from "../repair/repair.js";
import { examine, type GrammarInput } from "./compile.js";
import type { Written } from "./convert.js";
import { withoutEdits } from "./edits.js";

/** With any of these, what the grammar means is not known. */
const BLOCKING: ProblemCode[] = [
  "syntax",
  "duplicate",
  "limit",
  "unsupported",
  "ambiguous",
  "bad-range",
];

const BEYOND_REPAIR =
  "fix cannot repair this: the grammar may be ambiguous, or need more lookahead than its bounds allow.";

/** `fix` has been tried, so it is no remedy any more. */
function afterFailedRepair(problem: Problem): Problem {
  const restructure = rewrite("Restructure the rule");
  const directives = problem.remedies.filter(
    ({ kind }) => kind !== "run-fix" && kind !== "rewrite",
  );
  const clauses = directives.map((remedy) =>
    remedy.kind === "add-left" ? remedy.title : clauseOf(remedy),
  );
  return {
    ...problem,
    details: [...problem.details, BEYOND_REPAIR],
    advice: `${[restructure.title, ...clauses].join("; or ")}.`,
    remedies: [restructure, ...directives],
  };
}

/**
 * Rewrites a grammar to be LL(1), for the same language. The diagnostics are those that remain.
 * Throws `GrammarError` if the grammar cannot be read.
 */
export function fix(input: GrammarInput, options: ReadOptions = {}): Written {
  const { grammar, files, problems, loadProblems } = examine(input, options);
  const isBlocked = problems.some((problem) => isError(problem) && BLOCKING.includes(problem.code));
  if (isBlocked) refuseErrors(problems);
  const repaired = problems.some(isRepairable) ? repair(grammar, options).grammar : grammar;
  let remaining = problems;
  if (repaired !== grammar) {
    // Places are in the given text, and problems in the new one, so an edit would suit neither.
    remaining = [...loadProblems, ...analyse(repaired, options).problems].map(withoutEdits);
  }
  const text =
    rewriteInPlace(files, grammar, repaired) ??
    writeNotation(repaired, files.length === 1 ? files[0].notation : "w3c").text;
  const reworded = remaining.map((problem) =>
    isRepairable(problem) ? afterFailedRepair(problem) : problem,
  );
  return { text, diagnostics: toDiagnostics(reworded) };
}
