import { readGrammar } from "../../../src/builder/index.js";
import { descendants, itemsOf } from "../../../src/grammar/expression.js";
import { reachable } from "../../../src/grammar/graph.js";
import { type Grammar, type Rule, rulesByName } from "../../../src/grammar/model.js";
import { usesOf } from "../../../src/grammar/uses.js";
import type { Correction, Difference } from "../comparison.js";
import { unlessRefused } from "../outcome.js";

type Feature = (rule: Rule, grammar: Grammar) => boolean;

interface Reported {
  readonly title: string;
  readonly rule?: string;
}

interface Result {
  readonly returned?: {
    readonly diagnostics: { errors: Reported[]; warnings: Record<string, Pick<Reported, "rule">> };
  };
}

const CONFLICT = /^(left-recursion|first-first|first-follow|empty-loop) /;

/** The rules that a run of `fix` says it rewrote, or could not repair. */
function touchedRules(result: unknown): string[] {
  const diagnostics = (result as Result).returned?.diagnostics;
  if (!diagnostics) return [];
  const unrepaired = diagnostics.errors.filter(({ title }) => CONFLICT.test(title));
  const rewritten = Object.entries(diagnostics.warnings)
    .filter(([title]) => title.startsWith("reshaped "))
    .map(([, details]) => details);
  return [...unrepaired, ...rewritten].flatMap(({ rule }) => rule ?? []);
}

/** Whether a rule that either `fix` worked on has this feature, or calls an ordinary rule that has. */
function isRepairOf(hasFeature: Feature, { kind, grammar: given, results }: Difference): boolean {
  if (kind !== "fix" || !given || !(results.before as Result).returned) return false;
  const grammar = unlessRefused(() => readGrammar(given.files));
  if (!grammar) return false;
  const rules = rulesByName(grammar);
  const touched = [results.before, results.after].flatMap(touchedRules);
  return [...reachable(touched, usesOf(grammar).used)].some((name) => {
    const rule = rules.get(name);
    return rule?.kind === "rule" && hasFeature(rule, grammar);
  });
}

const hasCount: Feature = ({ expression }) =>
  descendants(expression).some(({ op }) => op === "rept");
const hasLabel: Feature = ({ expression }) => descendants(expression).some(({ label }) => label);
const isGreedy: Feature = ({ name }, { greedy }) => greedy.includes(name);
const isLeft: Feature = ({ name }, { left }) => left.includes(name);
const hasDanglingPart: Feature = ({ name, expression }) =>
  itemsOf(expression).some((alternative) => {
    const [call, last] = itemsOf(alternative).slice(-2);
    return last?.op === "opt" && call.op === "ref" && call.name === name;
  });

export const FIX_CORRECTIONS: readonly Correction[] = [
  {
    releases: ["0.1.0"],
    reason: "fix tells counted repeats apart by their structure, and no longer loses sentences.",
    example: { grammar: "s = 2DIGIT / 4DIGIT" },
    matches: (difference) => isRepairOf(hasCount, difference),
  },
  {
    releases: ["0.1.0"],
    reason: "fix keeps a label on the parts that had it, and gives it to no others.",
    example: { grammar: "s ::= key:ID '=' ID | callee:ID '(' ')'\nID ::= [a-z]+" },
    matches: (difference) => isRepairOf(hasLabel, difference),
  },
  {
    releases: ["0.1.0"],
    reason: "fix leaves whole what @greedy decides, and helper rules inherit the directive.",
    example: { grammar: "s ::= (s 'b')*\n@greedy s" },
    matches: (difference) => isRepairOf(isGreedy, difference),
  },
  {
    releases: ["0.1.0"],
    reason: "fix repairs the conflicts and the recursion that @left does not cover.",
    example: { grammar: "e ::= call | 'n'\ncall ::= e '(' ')'\n@left e" },
    matches: (difference) => isRepairOf(isLeft, difference),
  },
  {
    releases: ["0.1.0"],
    reason: "fix repairs the other conflicts of a rule with a dangling else.",
    example: { grammar: "s ::= 'if' s ('else' s)? | 'x' '=' | 'x' '('" },
    matches: (difference) => isRepairOf(hasDanglingPart, difference),
  },
];
