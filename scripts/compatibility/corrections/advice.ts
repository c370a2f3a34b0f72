import { readGrammar } from "../../../src/builder/index.js";
import { loopLeftRules } from "../../../src/grammar/left.js";
import type { Correction, Difference, GrammarFile } from "../comparison.js";
import { unlessRefused } from "../outcome.js";

/** What a parse accepts, and where and why it first fails, has not changed. */
const VERDICT = /^\.thrown\.(offset|found|expected)/;

const verdicts = new WeakMap<readonly GrammarFile[], boolean>();

/** Whether an `@left` rule has an infix alternative: one that both begins and ends with the rule. */
function hasLeftOperand({ grammar }: Difference): boolean {
  if (!grammar) return false;
  if (!verdicts.has(grammar.files)) {
    const looped = unlessRefused(() => loopLeftRules(readGrammar(grammar.files)));
    verdicts.set(grammar.files, !!looped?.operands.size);
  }
  return verdicts.get(grammar.files) as boolean;
}

export const ADVICE_CORRECTIONS: readonly Correction[] = [
  {
    releases: ["0.1.0"],
    reason: "The infix operators of an @left rule lean left, and need no @greedy.",
    example: { grammar: "e ::= e '-' e | N\nN ::= [0-9]\n@left e\n@greedy e", inputs: ["9-3-2"] },
    matches: (difference) =>
      !difference.usesStoredModule && !VERDICT.test(difference.path) && hasLeftOperand(difference),
  },
];
