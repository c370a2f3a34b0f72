import { buildAutomaton, Explosion, type Pattern } from "../automaton/build.js";
import type { Dfa } from "../automaton/minimise.js";
import { references } from "../grammar/expression.js";
import { reachable } from "../grammar/graph.js";
import { type Expression, type Grammar, rulesByName } from "../grammar/model.js";
import { DEFAULT_LIMITS, error, isError, type Limits, type Problem } from "../grammar/problem.js";
import { type Uses, usesOf } from "../grammar/uses.js";
import { ruleProblems } from "../grammar/validate.js";
import { conflictProblems } from "./conflicts.js";
import {
  idleLeftDirectives,
  irregularTerminals,
  lookaheadsInRules,
  undefinedNames,
  unreachableRules,
} from "./names.js";
import { isWritten, type Numbered, numberSymbols } from "./numbering.js";
import { overlapProblems } from "./overlap.js";
import { leftCycles, leftRecursionProblems, unproductiveProblems } from "./recursion.js";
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
  return terminals.flatMap(({ expression, kind }, terminal) =>
    expression && isSound(expression)
      ? { terminal, expression, isLiteral: kind === "literal", isPass: pass.includes(terminal) }
      : [],
  );
}

function terminalProblems(numbered: Numbered, patterns: Pattern[], dfa: Dfa): Problem[] {
  const { terminals, productions } = numbered;
  const inRules = new Set(
    productions.flatMap(({ alternatives }) => alternatives.flat().map(({ symbol }) => symbol)),
  );
  const matching = new Set(dfa.states.flatMap(({ accepts }) => accepts));
  return patterns.flatMap(({ terminal, isPass }) => {
    const { name, rule, at } = terminals[terminal];
    if (inRules.has(terminal) && dfa.states[0].accepts.includes(terminal)) {
      const remedy = `Make it need a character (+ for *), and write ${name}? where it may be missing.`;
      return error(
        "empty-terminal",
        { rule, at },
        `The terminal ${name} can match the empty string.`,
        remedy,
      );
    }
    if (matching.has(terminal) || isPass) return [];
    const remedy = "Check its differences: they exclude everything.";
    return error(
      "unproductive",
      { rule, at },
      `The terminal ${name} matches no text at all.`,
      remedy,
    );
  });
}

function explosionProblem(
  subject: Pick<Problem, "rule" | "at">,
  name: string,
  limit: number,
  isAlone: boolean,
): Problem {
  return error(
    "limit",
    subject,
    `The terminal ${name} needs more than ${limit} scanner states${isAlone ? "" : ", together with the others"}.`,
    "Simplify it (a loop before a long fixed tail doubles the states with each character), supply it as a RegExp with @external, or raise --max-states.",
  );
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
  const found = [
    problems,
    unreachableRules(grammar, uses),
    idleLeftDirectives(grammar),
    irregularTerminals(grammar, uses, numbered.terminals),
    unproductiveProblems(numbered),
    cycles.flatMap((group) => leftRecursionProblems(numbered, sets, group)),
    conflictProblems(numbered, sets, uses, cycles),
  ];

  const { maxStates = DEFAULT_LIMITS.maxStates } = limits;
  const patterns = soundPatterns(numbered, uses, invalid);
  let dfa = NO_AUTOMATON;
  try {
    dfa = buildAutomaton(grammar, patterns, maxStates);
    found.push(terminalProblems(numbered, patterns, dfa), overlapProblems(numbered, sets, dfa));
  } catch (thrown) {
    if (!(thrown instanceof Explosion)) throw thrown;
    const { name, rule, at } = numbered.terminals[thrown.terminal];
    found.push([explosionProblem({ rule, at }, name, maxStates, thrown.isAlone)]);
  }
  return { problems: found.flat(), analysis: { numbered, sets, dfa } };
}
