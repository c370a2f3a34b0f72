import type { Numbered } from "../analysis/numbering.js";
import { refuseErrors } from "../diagnostics/diagnostic.js";
import { error, type Problem } from "../grammar/problem.js";
import { adviceOf, type Remedy } from "../grammar/remedy.js";

/** Texts for each external terminal, by its number. */
export type Samples = ReadonlyMap<number, readonly string[]>;

const REMEDIES: Remedy[] = [
  { kind: "define", title: "Define it in a later file" },
  { kind: "give-samples", title: "Give samples" },
];

/** Throws `GrammarError` if an external terminal has none. */
export function samplesByTerminal(
  { terminals }: Numbered,
  byName: Readonly<Record<string, readonly string[]>>,
): Samples {
  const samples = new Map<number, readonly string[]>();
  const problems: Problem[] = [];
  for (const [terminal, { kind, name, rule, at }] of terminals.entries()) {
    if (kind !== "external") continue;
    if (Object.hasOwn(byName, name) && byName[name].length) {
      samples.set(terminal, byName[name]);
    } else {
      const cause = `${name} is external, so its text is not known.`;
      problems.push(
        error("unsupported", { rule, at, remedies: REMEDIES }, cause, adviceOf(REMEDIES)),
      );
    }
  }
  refuseErrors(problems);
  return samples;
}
