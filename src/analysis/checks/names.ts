import { Matcher } from "../../automaton/matcher.js";
import { suggestionFor } from "../../diagnostics/suggestion.js";
import { alt, flatten, ref, references } from "../../grammar/expression.js";
import { append } from "../../grammar/graph.js";
import {
  EMPTY_RULE,
  END_OF_INPUT,
  type Expression,
  type Grammar,
  isDefinition,
  passRule,
  type Reference,
  type Rule,
  rulesByName,
  startNames,
} from "../../grammar/model.js";
import { printExpression } from "../../grammar/print.js";
import { error, type Problem, relatedAt, warning } from "../../grammar/problem.js";
import {
  addDirective,
  adviceOf,
  correctName,
  placeWithin,
  type Remedy,
  respelling,
  rewrite,
} from "../../grammar/remedy.js";
import { reachableNames, type Uses } from "../../grammar/uses.js";

/** Each suggestion compares with every name, so a flood of undefined names gets only so many. */
const MOST_SUGGESTIONS = 50;

const SPACES = [" ", "\t", "\n"];

type IsSound = (expression: Expression) => boolean;

interface Use {
  readonly rule: Rule;
  readonly reference: Reference;
}

/** A name may hold dots, so the dot of a regular expression is read as one. */
function dotProblem(uses: Use[]): Problem {
  const [{ rule, reference }] = uses;
  const writing = (text: string, purpose: string): Remedy => {
    const parts = uses.map((use) => ({
      at: placeWithin(use.reference.at, "."),
      expression: { op: "range", text } as const,
    }));
    return { ...rewrite(`Write [${text}] ${purpose}`), change: { op: "respell", parts } };
  };
  const remedies = [
    writing("^#xA#xD", "for any character of a line"),
    writing("#x0-#x10FFFF", "for any at all"),
    rewrite("Write '.' for a full stop"),
  ];
  const subject = { rule: rule.name, at: reference.at ?? rule.at, remedies };
  return error(
    "undefined",
    subject,
    ". is read as a name, and is not defined.",
    adviceOf(remedies),
  );
}

/** Dots that stand between two single characters are a range, and never come here. */
function dotsProblem({ rule, reference }: Use): Problem {
  const remedies = [
    rewrite("For a range, write a class such as [a-z], or ('a'...'z') with its brackets"),
    rewrite(`Write '${reference.name}' for the dots themselves`),
  ];
  const subject = { rule: rule.name, at: reference.at ?? rule.at, remedies };
  const cause = `${reference.name} is read as a name, and is not defined.`;
  return error("undefined", subject, cause, adviceOf(remedies));
}

function undefinedProblem(name: string, uses: Use[], candidates: Iterable<string>): Problem {
  if (name === ".") return dotProblem(uses);
  if (name === ".." || name === "...") return dotsProblem(uses[0]);
  const [{ rule, reference }, ...others] = uses;
  const suggestion = suggestionFor(name, candidates);
  const remedies: Remedy[] = [
    { kind: "define", title: `Define ${name}` },
    addDirective("external", [name], "and supply it at run time"),
  ];
  if (suggestion) {
    // A notation that writes a repeat out as copies gives them all one place.
    const places = new Set(uses.map((use) => use.reference.at));
    remedies.unshift(correctName(name, suggestion.name, [...places]));
  }
  const related = others.flatMap((use) => relatedAt(use.reference.at, "It is used here too"));
  const times = others.length ? ` It is used ${uses.length} times.` : "";
  return error(
    "undefined",
    { rule: rule.name, at: reference.at ?? rule.at, related, remedies },
    `${name} is not defined.${suggestion?.sentence ?? ""}${times}`,
    `Define it, or declare it with @external ${printExpression({ op: "ref", name })} and supply it at run time.`,
  );
}

/** Each undefined name once, at its first use. */
export function undefinedNames(grammar: Grammar, rules = grammar.rules): Problem[] {
  const known = new Set([...rulesByName(grammar).keys(), ...grammar.externals, END_OF_INPUT]);
  const usesByName = new Map<string, Use[]>();
  for (const rule of rules) {
    for (const reference of references(rule.expression)) {
      const { name } = reference;
      if (!known.has(name) && name !== EMPTY_RULE) append(usesByName, name, { rule, reference });
    }
  }
  return [...usesByName].map(([name, uses], index) =>
    undefinedProblem(name, uses, index < MOST_SUGGESTIONS ? known : []),
  );
}

function passRemedy(name: string, grammar: Grammar): Remedy {
  const pass = passRule(grammar)?.expression;
  if (!pass) return addDirective("pass", [name], "to skip it between tokens");
  const remedy: Remedy = {
    kind: "add-pass",
    title: `Add ${name} to @pass to skip it between tokens`,
  };
  return respelling(remedy, pass.at, alt([...flatten("alt", pass), ref(name)]));
}

/** Those of the rules that match white space, and no word or number. */
function spaceRules(rules: Rule[], grammar: Grammar, isSound: IsSound): Set<Rule> {
  const bodies = rules.map(({ expression }) => expression);
  const matcher = new Matcher(grammar, bodies.filter(isSound));
  const matchesAny = ({ expression }: Rule, texts: string[]): boolean =>
    texts.some((text) => matcher.matches(expression, text));
  return new Set(
    rules.filter((rule) => matchesAny(rule, SPACES) && !matchesAny(rule, ["a", "A", "0"])),
  );
}

export function unreachableRules(grammar: Grammar, uses: Uses, isSound: IsSound): Problem[] {
  const reached = reachableNames(grammar, uses);
  const starts = startNames(grammar);
  const rules = rulesByName(grammar);
  const related = starts.flatMap((name) => relatedAt(rules.get(name)?.at, "Parsing starts here"));
  // All start rules share one scanner, so a new terminal can take text from the others.
  const caveat = grammar.contextual ? "" : " (its terminals then compete in every parse)";
  const unreached = grammar.rules.filter(
    (rule) => isDefinition(rule) && !reached.has(rule.name) && rule.name !== EMPTY_RULE,
  );
  const unused = unreached.filter(({ name }) => !uses.users(name).length);
  const spaces = spaceRules(unused.slice(0, MOST_SUGGESTIONS), grammar, isSound);
  return unreached.map((rule) => {
    const { name, at } = rule;
    const remedies: Remedy[] = [
      rewrite(`Use ${name} in another rule`),
      { kind: "remove", title: `Remove ${name}` },
      // A later @start replaces the earlier one, so it names them all.
      addDirective("start", [...starts, name], `to make ${name} a start rule too${caveat}`),
    ];
    let advice = "Use it, remove it, or add it to @start.";
    if (spaces.has(rule)) {
      remedies.unshift(passRemedy(name, grammar));
      advice = `${remedies[0].title}. Or else use it, remove it, or add it to @start.`;
    }
    return warning(
      "unreachable",
      { rule: name, at, related, remedies },
      `${name} cannot be reached from ${starts.join(", ")}, so the tables leave it out.`,
      advice,
    );
  });
}
