import { descendants, flatten, isCompound, isEmpty, looksPast } from "./expression.js";
import { type Expression, type Grammar, type Rule, rulesByName } from "./model.js";
import { Openings } from "./opening.js";
import { printExpression } from "./print.js";

/** What an expression is apart from its operands, place and quotes. */
function signature(expression: Expression): string {
  const { op, label, nodeType } = expression;
  if (op === "ref") return JSON.stringify([op, label, expression.name]);
  if (op === "diff") return JSON.stringify([op, label, expression.regexp]);
  if (op === "rept") return JSON.stringify([op, label, expression.min, expression.max]);
  return JSON.stringify([
    op,
    label,
    nodeType,
    looksPast(expression),
    isCompound(expression) ? expression.items.length : expression.text,
  ]);
}

export function equalExpressions(a: Expression, b: Expression): boolean {
  const flat = (expression: Expression): string => descendants(expression).map(signature).join();
  return flat(a) === flat(b);
}

export function hasNamedAlternatives({ expression }: Rule): boolean {
  return flatten("alt", expression).some(({ nodeType }) => nodeType);
}

/** Whether two rules have the same expression, whatever their names. */
export function equivalentRules(a: Rule, b: Rule): boolean {
  return equalExpressions(a.expression, b.expression);
}

export function equalRules(a: Rule, b: Rule): boolean {
  return a.name === b.name && a.kind === b.kind && equivalentRules(a, b);
}

/** Orders by id, so that 2 < 2.1 < 2.10 < 2a < 10. Rules with no id come last, by name. */
export function compareRules(a: Rule, b: Rule): number {
  const sortKey = ({ id, name }: Rule): string =>
    id === undefined ? `~${name}` : id.replace(/\d+/g, (digits) => digits.padStart(12, "0"));
  const first = sortKey(a);
  const second = sortKey(b);
  if (first === second) return 0;
  return first < second ? -1 : 1;
}

/** The name that tables and messages give a reference or a terminal with no rule of its own. */
export function symbolName(leaf: Expression): string {
  if (leaf.op === "ref") return leaf.name;
  if (leaf.op === "literal" || leaf.op === "istr") return `'${leaf.text}'`;
  const text = printExpression({ ...leaf, label: undefined });
  return leaf.op === "diff" && !leaf.regexp ? `(${text})` : text;
}

function leafNames(leaves: Expression[]): string[] {
  return [...new Set(leaves.filter((leaf) => !isEmpty(leaf)).map(symbolName))];
}

function leavesOf({ expression }: Rule): Expression[] {
  return descendants(expression).filter((part) => !isCompound(part));
}

/** The names that a rule refers to, each once. */
export function symbolsOf(rule: Rule): string[] {
  return leafNames(leavesOf(rule).filter((leaf) => leaf.op === "ref"));
}

/** The terminals in a rule: named ones, literals, classes and hex characters. */
export function terminalsOf(rule: Rule, grammar: Grammar): string[] {
  const rules = rulesByName(grammar);
  const isTerminal = (leaf: Expression): boolean =>
    leaf.op !== "ref" ||
    rules.get(leaf.name)?.kind === "terminal" ||
    grammar.externals.includes(leaf.name);
  return leafNames(leavesOf(rule).filter(isTerminal));
}

/** The ordinary rules that a rule refers to. */
export function nonTerminalsOf(rule: Rule, grammar: Grammar): string[] {
  const rules = rulesByName(grammar);
  return symbolsOf(rule).filter((name) => rules.get(name)?.kind === "rule");
}

/** The symbols that a rule can begin with, as it is written. */
export function startsWith(rule: Rule): string[] {
  const openings = new Openings(() => false);
  return leafNames(openings.leadingLeaves(rule.expression));
}

/** Whether the rule's own expression has a `!x` or `&x`. */
export function hasLookahead({ expression }: Rule): boolean {
  return descendants(expression).some(looksPast);
}
