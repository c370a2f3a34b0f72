import { analyse } from "../analysis/analyse.js";
import { refuseErrors, toDiagnostics } from "../diagnostics/diagnostic.js";
import { isError, isRepairable, type ProblemCode } from "../grammar/problem.js";
import type { ReadOptions } from "../notations/load.js";
import { rewriteInPlace } from "../notations/rewrite.js";
import { writeNotation } from "../notations/write.js";
import { repair } from "../repair/repair.js";
import { examine, type GrammarInput } from "./compile.js";
import type { Written } from "./convert.js";

/** With any of these, what the grammar means is not known. */
const BLOCKING: ProblemCode[] = [
  "syntax",
  "duplicate",
  "limit",
  "unsupported",
  "ambiguous",
  "bad-range",
];

/** `fix` has been tried, so it is no remedy any more. */
function withoutFixRemedy(message: string): string {
  const lines = message.split("\n");
  const others = (lines.pop() as string).match(/add @.*/i)?.[0].replace(/, or run .*/, ".");
  const advice =
    "fix cannot repair this: the grammar may be ambiguous, or need more lookahead than its bounds allow.";
  return [...lines, advice, `Restructure the rule${others ? `; or ${others}` : "."}`].join("\n");
}

/**
 * Rewrites a grammar to be LL(1), for the same language. The diagnostics are those that remain.
 * Throws `GrammarError` if the grammar cannot be read.
 */
export function fix(input: GrammarInput, options: ReadOptions = {}): Written {
  const { grammar, files, problems, loadProblems } = examine(input, options);
  refuseErrors(
    problems.some((problem) => isError(problem) && BLOCKING.includes(problem.code)) ? problems : [],
  );
  const repaired = problems.some(isRepairable) ? repair(grammar) : grammar;
  const remaining =
    repaired === grammar ? problems : [...loadProblems, ...analyse(repaired, options).problems];
  const text =
    rewriteInPlace(files, grammar, repaired) ??
    writeNotation(repaired, files.length === 1 ? files[0].notation : "w3c").text;
  const reworded = remaining.map((problem) =>
    isRepairable(problem) ? { ...problem, message: withoutFixRemedy(problem.message) } : problem,
  );
  return { text, diagnostics: toDiagnostics(reworded) };
}
