/** Operators that lack a level, and levels that no operator has. */
import { positionOf } from "../../diagnostics/position.js";
import { alternativesOf, spreadAlternatives } from "../../grammar/alternatives.js";
import { ref } from "../../grammar/expression.js";
import { treeLeaves } from "../../grammar/kept-literals.js";
import type { Expression, Grammar, Rule } from "../../grammar/model.js";
import type { Levels, Listing } from "../../grammar/precedence/levels.js";
import { type Operation, Ranker } from "../../grammar/precedence/operations.js";
import type { Disagreement } from "../../grammar/precedence/operators.js";
import { type Print, printName } from "../../grammar/print.js";
import { error, type Problem, relatedAt, warning } from "../../grammar/problem.js";
import { addDirective, adviceOf, type Remedy, rewrite } from "../../grammar/remedy.js";
import { turnOf } from "../../grammar/turns.js";

const bare = (part: Expression): Expression => ({ ...part, label: undefined, nodeType: undefined });

function byItsName({ alternative: { nodeType } }: Operation): Remedy {
  return nodeType
    ? rewrite(`List the alternative's name, ${printName(nodeType)}, in @precedence`)
    : rewrite("End the alternative with -> and a name, and list that name in @precedence");
}

/** `part` stands as the operator, unless it is the whole content: then nothing does. */
function unlistedProblem(
  rule: Rule,
  operation: Operation,
  part: Expression,
  print: Print,
): Problem {
  const isOperand = (leaf: Expression): boolean => leaf.op === "ref" && leaf.name === rule.name;
  const { alternative, content } = operation;
  const [operator] =
    part === content ? treeLeaves(part).filter((leaf) => !isOperand(leaf)) : [part];
  const shown = operator && print(bare(operator));
  const remedies = [byItsName(operation)];
  if (shown) remedies.unshift(rewrite(`List ${shown} in a line of @precedence`));
  const subject = shown ? `the operator ${shown}` : `the alternative ${print(bare(alternative))}`;
  return error(
    "missing-precedence",
    { rule: rule.name, at: (operator ?? alternative).at ?? rule.at, remedies },
    `In ${rule.name}, ${subject} has no level of precedence.`,
    adviceOf(remedies),
  );
}

function disagreementProblem(
  rule: Rule,
  operation: Operation,
  { first, last }: Disagreement,
  print: Print,
): Problem {
  const remedies = [byItsName(operation)];
  const related = [first, last].flatMap(({ operator }) =>
    relatedAt(operator.at, `${print(operator)} gets its level here`),
  );
  const both = `${print(first.operator)} and ${print(last.operator)}`;
  return error(
    "missing-precedence",
    { rule: rule.name, at: operation.alternative.at ?? rule.at, related, remedies },
    `In ${rule.name}, one alternative has the operators ${both}, whose levels differ.`,
    adviceOf(remedies),
  );
}

function repeatProblem({ operator }: Listing, earlier: Listing, print: Print): Problem {
  const { at } = earlier.operator;
  const remedies: Remedy[] = [
    { kind: "remove", title: "Remove one" },
    rewrite("If it is both prefix and infix, name one alternative with -> and list that name"),
  ];
  return error(
    "duplicate",
    { at: operator.at, related: relatedAt(at, "It is first listed here"), remedies },
    `${print(operator)} already has a level${at ? ` on line ${positionOf(at).line}` : ""}.`,
    adviceOf(remedies),
  );
}

/** The rule in which a listed terminal or name occurs, for each that does. */
function usersOf({ rules }: Grammar, levels: Levels): Map<Listing | undefined, Rule> {
  const users = new Map<Listing | undefined, Rule>();
  const ofKind = (wanted: string): Rule[] => rules.filter(({ kind }) => kind === wanted).reverse();
  // The first ordinary rule comes last, and so wins.
  for (const rule of [...ofKind("terminal"), ...ofKind("rule")]) {
    const names = alternativesOf(rule).flatMap(({ nodeType }) => (nodeType ? ref(nodeType) : []));
    for (const part of [...names, ...treeLeaves(rule.expression)]) users.set(levels.of(part), rule);
  }
  return users;
}

function unusedProblem({ operator }: Listing, user: Rule | undefined, print: Print): Problem {
  const shown = print(operator);
  const remedies: Remedy[] = [{ kind: "remove", title: `Remove ${shown} from @precedence` }];
  const subject = { at: operator.at, remedies };
  if (!user) {
    const cause = `@precedence lists ${shown}, which no rule uses.`;
    return warning("unused-precedence", subject, cause, adviceOf(remedies));
  }
  if (user.kind === "terminal") {
    const purpose = "to make it an ordinary rule, whose operators can have levels";
    remedies.unshift(addDirective("rules", [user.name], purpose));
    const cause = `The level of ${shown} has no effect, as it is a part of the terminal ${user.name}.`;
    return warning("unused-precedence", subject, cause, adviceOf(remedies));
  }
  if (!spreadAlternatives(user).some((alternative) => turnOf(alternative, user.name))) {
    remedies.unshift(
      rewrite("Write the operators as alternatives of one rule, as in e ::= e '+' e | N"),
    );
  }
  return warning(
    "unused-precedence",
    { ...subject, rule: user.name, related: relatedAt(user.at, `${user.name} uses it`) },
    `The level of ${shown} has no effect.`,
    "A level counts in a rule that begins with itself, for an alternative that begins or ends with that rule.",
    "There the alternative's name has it, or else the operator next to the operand.",
    adviceOf(remedies),
  );
}

export function precedenceProblems(grammar: Grammar, print: Print): Problem[] {
  if (!grammar.precedence?.length) return [];
  const ranker = new Ranker(grammar);
  const { levels } = ranker;
  const problems = [...levels.repeats].map(([again, first]) => repeatProblem(again, first, print));
  const used = new Set<Listing>();
  for (const rule of grammar.rules) {
    for (const [operation, operator] of ranker.rank(rule)?.operators ?? []) {
      for (const listing of operator.listings) used.add(listing);
      problems.push(
        ...operator.unlisted.map((part) => unlistedProblem(rule, operation, part, print)),
        ...operator.disagreements.map((two) => disagreementProblem(rule, operation, two, print)),
      );
      for (const { last } of operator.disagreements) used.add(last);
    }
  }
  const users = usersOf(grammar, levels);
  const unused = levels.listings.filter((listing) => !used.has(listing));
  return [...problems, ...unused.map((one) => unusedProblem(one, users.get(one), print))];
}
