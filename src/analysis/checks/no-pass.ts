import { rulesByName } from "../../grammar/model.js";
import { error, type Problem, warning } from "../../grammar/problem.js";
import { adviceOf, type Remedy, rewrite } from "../../grammar/remedy.js";
import { findGaps } from "../gaps.js";
import type { Numbered } from "../numbering.js";
import type { Sets } from "../sets.js";

function idleProblem(name: string, { grammar }: Numbered): Problem[] {
  const rule = rulesByName(grammar).get(name);
  if (rule?.kind === "rule") return [];
  const remedies: Remedy[] = [
    rewrite(`Name the ordinary rule that holds ${name} and its neighbours`),
    { kind: "remove", title: `Remove ${name} from @no-pass` },
  ];
  const cause = `@no-pass has no effect on ${name}, as nothing is ever skipped inside a terminal.`;
  return [
    warning("unsupported", { rule: name, at: rule?.at, remedies }, cause, adviceOf(remedies)),
  ];
}

/** Margins and blank lines are always skipped beside the terminals of `@indent`. */
function layoutProblem(name: string, numbered: Numbered, sets: Sets): Problem[] {
  const { grammar, terminals } = numbered;
  const gaps = findGaps({ ...numbered, grammar: { ...grammar, noPass: [name] } }, sets);
  const layout = [...(gaps?.behind ?? []), ...(gaps?.before ?? [])]
    .map((terminal) => terminals[terminal])
    .find(({ kind }) => kind === "layout");
  if (!layout) return [];
  const remedies = [rewrite(`Move the parts that must touch into a rule without ${layout.name}`)];
  const subject = { rule: name, at: rulesByName(grammar).get(name)?.at, remedies };
  const cause = `@no-pass cannot hold beside ${layout.name} in ${name}, as @indent skips text there.`;
  return [error("unsupported", subject, cause, adviceOf(remedies))];
}

export function noPassProblems(numbered: Numbered, sets: Sets): Problem[] {
  const { noPass = [], indent } = numbered.grammar;
  return noPass.flatMap((name) => [
    ...idleProblem(name, numbered),
    ...(indent ? layoutProblem(name, numbered, sets) : []),
  ]);
}
