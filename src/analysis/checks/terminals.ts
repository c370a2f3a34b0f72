/** Terminals that the automaton cannot hold, or that match too little. */
import type { Explosion, Pattern } from "../../automaton/build.js";
import type { Dfa } from "../../automaton/minimise.js";
import { isEndOfInput, references } from "../../grammar/expression.js";
import { reachable, shortestCycle } from "../../grammar/graph.js";
import {
  END_OF_INPUT,
  type Grammar,
  PASS_RULE,
  type Rule,
  rulesByName,
  startNames,
} from "../../grammar/model.js";
import { printExpression } from "../../grammar/print.js";
import { error, type Problem, relatedAt } from "../../grammar/problem.js";
import { adviceOf, type Remedy, rewrite } from "../../grammar/remedy.js";
import { type Uses, usesOf } from "../../grammar/uses.js";
import type { Item, Numbered, Terminal } from "../numbering.js";

type Definition = Pick<Terminal, "name" | "rule" | "expression" | "at">;

/** It has an edit for a named terminal that is no start rule, and that no other terminal needs. */
function externalRemedy(title: string, { expression }: Definition, grammar: Grammar): Remedy {
  const remedy: Remedy = { kind: "add-external", title };
  if (expression?.op !== "ref") return remedy;
  const { name } = expression;
  const rules = rulesByName(grammar);
  const { users } = usesOf(grammar);
  const isInTerminal = [...reachable(users(name), users)].some(
    (user) => rules.get(user)?.kind === "terminal",
  );
  if (isInTerminal || startNames(grammar).includes(name)) return remedy;
  return { ...remedy, change: { op: "externalise", name } };
}

function recursiveTerminal(
  { name, rule = name, at }: Definition,
  cycle: string[],
  rules: ReadonlyMap<string, Rule>,
): Problem {
  const related = cycle.flatMap((member, index) => {
    const next = cycle[(index + 1) % cycle.length];
    const { expression } = rules.get(member) as Rule;
    const use = references(expression).find((reference) => reference.name === next);
    return relatedAt(use?.at, `${member} uses ${next}`);
  });
  const remedies = [rewrite("Use * or + instead"), rewrite("Make it an ordinary rule")];
  return error(
    "recursive-terminal",
    { rule, at, related, remedies },
    `The terminal ${name} is recursive: ${[...cycle, cycle[0]].join(" → ")}.`,
    `A terminal is a regular expression. ${adviceOf(remedies)}`,
  );
}

function externalInTerminal(
  terminal: Definition,
  external: string,
  users: Pick<Rule, "expression">[],
  grammar: Grammar,
): Problem {
  const { name, rule = name, at } = terminal;
  const use = users
    .flatMap(({ expression }) => references(expression))
    .find((reference) => reference.name === external);
  const related = relatedAt(use?.at, `${external} is used here`);
  const remedies: Remedy[] = [
    {
      kind: "define",
      title: `Define ${printExpression({ op: "ref", name: external })} in a later file`,
    },
    externalRemedy("Supply the whole terminal with @external", terminal, grammar),
  ];
  return error(
    "unsupported",
    { rule, at, related, remedies },
    `The terminal ${name} uses ${external}, which is external and has no definition to build in.`,
    adviceOf(remedies),
  );
}

function endInTerminal(
  { name, rule = name, at }: Definition,
  users: Pick<Rule, "expression">[],
): Problem {
  const use = users.flatMap(({ expression }) => references(expression)).find(isEndOfInput);
  const remedies = [rewrite("Write !/./s for it, which holds where no character follows")];
  return error(
    "unsupported",
    { rule, at: use?.at ?? at, remedies },
    `_eof can stand only in an ordinary rule, and here it is part of ${name === PASS_RULE ? "@pass" : `the terminal ${name}`}.`,
    adviceOf(remedies),
  );
}

/** Terminals that reach recursion, an external terminal or `_eof`, each cause once. */
export function irregularTerminals(
  grammar: Grammar,
  uses: Uses,
  terminals: readonly Definition[],
): Problem[] {
  const rules = rulesByName(grammar);
  const blamed = new Set<string>();
  const problems: Problem[] = [];
  for (const terminal of terminals) {
    const { expression } = terminal;
    if (!expression) continue;
    const use = references(expression).find(({ name }) => uses.irregular.has(name));
    if (!use) continue;
    const reached = [...reachable([use.name], uses.used)];
    // In `@pass`, recursion is no fault by itself.
    const cause =
      reached.find((name) => grammar.externals.includes(name) || name === END_OF_INPUT) ??
      (reached.find((name) => uses.recursive.has(name)) as string);
    if (blamed.has(cause)) continue;
    const cycle = shortestCycle(cause, uses.used);
    for (const member of [cause, ...cycle]) blamed.add(member);
    if (cycle.length) {
      problems.push(recursiveTerminal(terminal, cycle, rules));
    } else {
      const users = [{ expression }, ...reached.flatMap((name) => rules.get(name) ?? [])];
      if (cause === END_OF_INPUT) problems.push(endInTerminal(terminal, users));
      else problems.push(externalInTerminal(terminal, cause, users, grammar));
    }
  }
  return problems;
}

function emptyTerminal({ name, rule, at }: Terminal, use: Item): Problem {
  const related = relatedAt(use.source.at, "A rule uses it here");
  const remedies = [
    rewrite(`Make it need a character (+ for *), and write ${name}? where it may be missing`),
  ];
  return error(
    "empty-terminal",
    { rule, at, related, remedies },
    `The terminal ${name} can match the empty string.`,
    adviceOf(remedies),
  );
}

function unproductiveTerminal({ name, rule, at }: Terminal): Problem {
  const remedies = [rewrite("Check its differences: they exclude everything")];
  return error(
    "unproductive",
    { rule, at, remedies },
    `The terminal ${name} matches no text at all.`,
    adviceOf(remedies),
  );
}

/** Terminals that match the empty string where a rule uses them, or that match no text. */
export function hollowTerminals(numbered: Numbered, patterns: Pattern[], dfa: Dfa): Problem[] {
  const firstUses = new Map<number, Item>();
  for (const { alternatives } of numbered.productions) {
    for (const item of alternatives.flat()) {
      if (!firstUses.has(item.symbol)) firstUses.set(item.symbol, item);
    }
  }
  const matching = new Set(dfa.states.flatMap(({ accepts }) => accepts));
  const problems: Problem[] = [];
  for (const { terminal, isPass } of patterns) {
    const use = firstUses.get(terminal);
    if (use && dfa.states[0].accepts.includes(terminal)) {
      problems.push(emptyTerminal(numbered.terminals[terminal], use));
    } else if (!matching.has(terminal) && !isPass) {
      problems.push(unproductiveTerminal(numbered.terminals[terminal]));
    }
  }
  return problems;
}

export function explosionProblem(explosion: Explosion, numbered: Numbered, limit: number): Problem {
  const terminal = numbered.terminals[explosion.terminal];
  const { name, rule, at } = terminal;
  const remedies: Remedy[] = [
    rewrite("Simplify it (a loop before a long fixed tail doubles the states with each character)"),
    externalRemedy("Supply it as a RegExp with @external", terminal, numbered.grammar),
    { kind: "raise-limit", title: "Raise --max-states" },
  ];
  const company = explosion.isAlone ? "" : ", together with the others";
  return error(
    "limit",
    { rule, at, remedies },
    `The terminal ${name} needs more than ${limit} scanner states${company}.`,
    adviceOf(remedies),
  );
}
