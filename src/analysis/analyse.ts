import { buildAutomaton, Explosion, type Pattern } from "../automaton/build.js";
import type { Dfa } from "../automaton/minimise.js";
import { references } from "../grammar/expression.js";
import { reachable } from "../grammar/graph.js";
import { type Expression, type Grammar, rulesByName } from "../grammar/model.js";
import { DEFAULT_LIMITS, isError, type Limits, type Problem } from "../grammar/problem.js";
import { type Uses, usesOf } from "../grammar/uses.js";
import { ruleProblems } from "../grammar/validate.js";
import { undefinedNames, unreachableRules } from "./checks/names.js";
import { overlapProblems } from "./checks/overlap.js";
import { explosionProblem, hollowTerminals, irregularTerminals } from "./checks/terminals.js";
import { unproductiveProblems } from "./checks/unproductive.js";
import { idleLeftDirectives, lookaheadsInRules } from "./checks/unsupported.js";
import { conflictProblems } from "./conflicts/explain.js";
import { findConflicts } from "./conflicts/find.js";
import { leftCycles, pathsThrough } from "./conflicts/left-cycles.js";
import { leftRecursionProblem } from "./conflicts/left-recursion.js";
import { isWritten, type Numbered, numberSymbols } from "./numbering.js";
import { computeSets, type Sets } from "./sets.js";

export interface Analysis {
  readonly numbered: Numbered;
  readonly sets: Sets;
  readonly dfa: Dfa;
}

const UNLIMITED: Limits = { maxNesting: Infinity, maxRepeat: Infinity };
const NO_AUTOMATON: Dfa = { classes: [], states: [{ accepts: [], moves: new Map() }] };

/** The terminals whose definitions are whole enough to build. */
function soundPatterns(numbered: Numbered, uses: Uses, invalid: Problem[]): Pattern[] {
  const { grammar, terminals, pass } = numbered;
  const rules = rulesByName(grammar);
  const missing = [...rules.keys()].flatMap(uses.used).filter((name) => !rules.has(name));
  const faulty = invalid.map(({ rule }) => rule as string);
  const unsound = reachable([...missing, ...faulty, ...uses.irregular], uses.users);
  const isSound = (expression: Expression): boolean =>
    references(expression).every(({ name }) => rules.has(name) && !unsound.has(name)) &&
    !ruleProblems({ kind: "terminal", name: "", expression }, UNLIMITED).some(isError);
  const patterns: Pattern[] = [];
  for (const [terminal, { expression, kind }] of terminals.entries()) {
    if (!expression || !isSound(expression)) continue;
    const isLiteral = kind === "literal";
    patterns.push({ terminal, expression, isLiteral, isPass: pass.includes(terminal) });
  }
  return patterns;
}

/** Finds every problem of a grammar. There is no analysis if it is too malformed to lower. */
export function analyse(
  grammar: Grammar,
  limits: Limits = {},
): { problems: Problem[]; analysis?: Analysis } {
  const problems = grammar.rules.flatMap((rule) => ruleProblems(rule, limits));
  const invalid = problems.filter(isError);
  problems.push(...undefinedNames(grammar));
  if (invalid.some(({ code }) => code !== "bad-range")) return { problems };

  const uses = usesOf(grammar);
  const numbered = numberSymbols(grammar);
  const sets = computeSets(numbered);
  const written = numbered.productions.filter(isWritten).map(({ owner }) => owner);
  const lookaheads = lookaheadsInRules(written);
  if (lookaheads.length) return { problems: [...problems, ...lookaheads] };
  const cycles = leftCycles(numbered, sets);
  const cyclePaths = cycles.flatMap((group) => pathsThrough(group, numbered, sets));
  const conflicts = findConflicts(numbered, sets, cycles);
  const found = [
    problems,
    unreachableRules(grammar, uses),
    idleLeftDirectives(grammar),
    irregularTerminals(grammar, uses, numbered.terminals),
    unproductiveProblems(numbered),
    cyclePaths.map((path) => leftRecursionProblem(path, numbered)),
    conflictProblems(conflicts, numbered, sets, uses),
  ];

  const { maxStates = DEFAULT_LIMITS.maxStates } = limits;
  const patterns = soundPatterns(numbered, uses, invalid);
  let dfa = NO_AUTOMATON;
  try {
    dfa = buildAutomaton(grammar, patterns, maxStates);
    found.push(
      hollowTerminals(numbered, patterns, dfa),
      overlapProblems(numbered, sets, uses, dfa),
    );
  } catch (thrown) {
    if (!(thrown instanceof Explosion)) throw thrown;
    found.push([explosionProblem(thrown, numbered, maxStates)]);
  }
  return { problems: found.flat(), analysis: { numbered, sets, dfa } };
}
