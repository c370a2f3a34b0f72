import type { Correction, Difference } from "../comparison.js";

/** In ABNF, in ISO EBNF and in SXP. */
const COUNT = /[ ([]\d+(\*| \*|[A-Za-z("%])|[ ([]\*\d|\(rept /;
const LABEL = /[ (]\w+:[\w'"([#%]/;

interface Result {
  readonly returned?: { readonly text: string; readonly diagnostics: { errors: unknown[] } };
}

/** Whether `fix` had something to repair, in a grammar with this feature. */
function isRepairOf(feature: RegExp, { kind, grammar, results }: Difference): boolean {
  if (kind !== "fix" || !grammar?.files.some(({ text }) => feature.test(text))) return false;
  const { returned } = results.before as Result;
  if (!returned) return false;
  const isUntouched = grammar.files.every(({ text }) => returned.text.includes(text));
  return !isUntouched || returned.diagnostics.errors.length > 0;
}

export const FIX_CORRECTIONS: readonly Correction[] = [
  {
    releases: ["0.1.0"],
    reason: "fix tells counted repeats apart by their structure, and no longer loses sentences.",
    example: { grammar: "s = 2DIGIT / 4DIGIT" },
    matches: (difference) => isRepairOf(COUNT, difference),
  },
  {
    releases: ["0.1.0"],
    reason: "fix keeps a label on the parts that had it, and gives it to no others.",
    example: { grammar: "s ::= key:ID '=' ID | callee:ID '(' ')'\nID ::= [a-z]+" },
    matches: (difference) => isRepairOf(LABEL, difference),
  },
  {
    releases: ["0.1.0"],
    reason: "fix leaves whole what @greedy decides, and helper rules inherit the directive.",
    example: { grammar: "s ::= (s 'b')*\n@greedy s" },
    matches: (difference) => isRepairOf(/@greedy/, difference),
  },
  {
    releases: ["0.1.0"],
    reason: "fix repairs the conflicts and the recursion that @left does not cover.",
    example: { grammar: "e ::= call | 'n'\ncall ::= e '(' ')'\n@left e" },
    matches: (difference) => isRepairOf(/@left/, difference),
  },
];
