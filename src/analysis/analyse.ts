import { buildAutomaton, Explosion, type Pattern, TooWide } from "../automaton/build.js";
import type { Dfa } from "../automaton/minimise.js";
import { references } from "../grammar/expression.js";
import { reachable } from "../grammar/graph.js";
import { type Expression, type Grammar, isResolved, rulesByName } from "../grammar/model.js";
import { DEFAULT_LIMITS, isError, type Limits, type Problem } from "../grammar/problem.js";
import { type Uses, usesOf } from "../grammar/uses.js";
import { ruleProblems } from "../grammar/validate.js";
import { alternativeProblems, idleCollapses } from "./checks/alternatives.js";
import { differenceProblems } from "./checks/differences.js";
import { escapeProblems } from "./checks/escapes.js";
import { overrunningTokens, spacedWords } from "./checks/extents.js";
import { indentProblems } from "./checks/indent.js";
import { oversizedSets, vastEmptyMatches, wideScanner } from "./checks/limits.js";
import { undefinedNames, unreachableRules } from "./checks/names.js";
import { noPassProblems } from "./checks/no-pass.js";
import { overlapProblems } from "./checks/overlap.js";
import { precedenceProblems } from "./checks/precedence.js";
import { reserveProblems } from "./checks/reserve.js";
import { explosionProblem, hollowTerminals, irregularTerminals } from "./checks/terminals.js";
import { tokenConditionProblems } from "./checks/token-conditions.js";
import { unproductiveProblems } from "./checks/unproductive.js";
import { idleLeftDirectives, lookaheadsInRules, rightLeaningRules } from "./checks/unsupported.js";
import { type Comments, findComments, withOpenings } from "./comments/find.js";
import { type AdviceOptions, Advisor } from "./conflicts/advisor.js";
import { conflictProblems } from "./conflicts/explain.js";
import { findConflicts } from "./conflicts/find.js";
import { leftCycles, pathsThrough } from "./conflicts/left-cycles.js";
import { leftRecursionProblem } from "./conflicts/left-recursion.js";
import { type Decision, findDecisions } from "./decisions.js";
import { isWritten, type Numbered, numberSymbols, type Production } from "./numbering.js";
import { withReservedWords } from "./reserved.js";
import { computeSets, type Sets } from "./sets.js";
import { withDelimiters } from "./token-conditions.js";

export interface Analysis {
  readonly numbered: Numbered;
  readonly sets: Sets;
  readonly dfa: Dfa;
  readonly decisions: readonly Decision[];
  readonly comments?: Comments;
}

const UNLIMITED: Limits = { maxNesting: Infinity, maxRepeat: Infinity };
const NO_AUTOMATON: Dfa = { classes: [], states: [{ accepts: [], moves: new Map() }] };

type Soundness = (expression: Expression) => boolean;

/** Tells whether an expression is whole enough to build an automaton from. */
function soundness(grammar: Grammar, uses: Uses, invalid: Problem[]): Soundness {
  const rules = rulesByName(grammar);
  const missing = [...rules.keys()].flatMap(uses.used).filter((name) => !rules.has(name));
  const faulty = invalid.map(({ rule }) => rule as string);
  const unsound = reachable([...missing, ...faulty, ...uses.irregular], uses.users);
  return (expression) =>
    references(expression).every(({ name }) => rules.has(name) && !unsound.has(name)) &&
    !ruleProblems({ kind: "terminal", name: "", expression }, UNLIMITED).some(isError);
}

function soundPatterns({ terminals, pass }: Numbered, isSound: Soundness): Pattern[] {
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
  advice: AdviceOptions = {},
): { problems: Problem[]; analysis?: Analysis } {
  const problems = grammar.rules.flatMap((rule) => ruleProblems(rule, limits));
  problems.push(...alternativeProblems(grammar));
  const invalid = problems.filter(isError);
  problems.push(...undefinedNames(grammar));
  if (invalid.some(({ code }) => code !== "bad-range")) return { problems };

  const uses = usesOf(grammar);
  const numbered = numberSymbols(grammar);
  const oversized = oversizedSets(numbered);
  if (oversized.length) return { problems: [...problems, ...oversized] };
  const sets = computeSets(numbered);
  const written = numbered.productions.filter(isWritten).map(({ owner }) => owner);
  const lookaheads = lookaheadsInRules(written);
  if (lookaheads.length) return { problems: [...problems, ...lookaheads] };
  const cycles = leftCycles(numbered, sets);
  const isOpen = ({ owner }: Production): boolean => !isResolved(grammar, owner.name);
  const cyclePaths = cycles
    .filter((group) => group.every(isOpen))
    .flatMap((group) => pathsThrough(group, numbered, sets));
  const conflicts = findConflicts(numbered, sets, cycles).filter(({ production }) =>
    isOpen(production),
  );
  const isSound = soundness(grammar, uses, invalid);
  const advisor = new Advisor(numbered, sets, uses, advice);
  const { maxStates = DEFAULT_LIMITS.maxStates } = limits;
  const nested = findComments(numbered, uses, maxStates, !problems.some(isError));
  const scanned = { ...numbered, terminals: withOpenings(numbered, nested) };
  const found = [
    problems,
    nested.problems,
    unreachableRules(grammar, uses, isSound),
    idleLeftDirectives(grammar),
    idleCollapses(grammar),
    noPassProblems(numbered, sets),
    reserveProblems(numbered, uses, isSound),
    tokenConditionProblems(numbered, uses),
    indentProblems(numbered),
    precedenceProblems(grammar, advisor.print),
    escapeProblems(grammar, advisor.print),
    overrunningTokens(numbered, uses, isSound),
    spacedWords(numbered, sets, advisor.print),
    differenceProblems(numbered, uses, isSound),
    rightLeaningRules(numbered, sets),
    irregularTerminals(grammar, uses, scanned.terminals),
    unproductiveProblems(numbered),
    cyclePaths.length ? [] : vastEmptyMatches(numbered, sets),
    cyclePaths.map((path) => leftRecursionProblem(path, advisor)),
    conflictProblems(conflicts, advisor),
  ];

  const delimited = withDelimiters(soundPatterns(scanned, isSound), numbered, isSound);
  const patterns = withReservedWords(delimited, numbered, uses, sets);
  let dfa = NO_AUTOMATON;
  try {
    dfa = buildAutomaton(grammar, patterns, maxStates);
    found.push(
      hollowTerminals(numbered, patterns, dfa),
      overlapProblems(numbered, sets, uses, dfa),
    );
  } catch (thrown) {
    if (thrown instanceof Explosion) found.push([explosionProblem(thrown, numbered, maxStates)]);
    else if (thrown instanceof TooWide) found.push([wideScanner(thrown, numbered)]);
    else throw thrown;
  }
  const decisions = findDecisions(numbered, sets, dfa, cycles);
  return {
    problems: found.flat(),
    analysis: { numbered, sets, dfa, comments: nested.comments, decisions },
  };
}
