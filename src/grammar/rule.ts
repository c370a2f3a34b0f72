import { descendants, isCompound, isEmpty, isLexical, itemsOf } from "./expression.js";
import { type Expression, type Grammar, type Rule, rulesByName } from "./model.js";
import { printExpression } from "./print.js";

/** What an expression is apart from its operands, place and quotes. */
function signature(expression: Expression): string {
  const { op, label } = expression;
  if (op === "ref") return JSON.stringify([op, label, expression.name]);
  if (op === "rept") return JSON.stringify([op, label, expression.min, expression.max]);
  return JSON.stringify([
    op,
    label,
    isCompound(expression) ? expression.items.length : expression.text,
  ]);
}

export function equalExpressions(a: Expression, b: Expression): boolean {
  const flat = (expression: Expression): string => descendants(expression).map(signature).join();
  return flat(a) === flat(b);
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
  const [first, second] = [sortKey(a), sortKey(b)];
  return first < second ? -1 : first > second ? 1 : 0;
}

/** The name that tables and messages give a reference or a terminal with no rule of its own. */
export function symbolName(leaf: Expression): string {
  if (leaf.op === "ref") return leaf.name;
  if (leaf.op === "literal" || leaf.op === "istr") return `'${leaf.text}'`;
  const text = printExpression({ ...leaf, label: undefined });
  return leaf.op === "diff" ? `(${text})` : text;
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

/** The leaves that can stand first, and whether the expression can match without any. */
function leading(expression: Expression): [leaves: Expression[], isOptional: boolean] {
  if (isEmpty(expression) || expression.op === "not") return [[], true];
  if (!isCompound(expression) || isLexical(expression)) return [[expression], false];
  const parts = itemsOf(expression).map(leading);
  const required = parts.findIndex(([, isOptional]) => !isOptional);
  if (expression.op === "seq" && required >= 0) parts.length = required + 1;
  const leaves = parts.flatMap(([found]) => found);
  if (expression.op === "alt") return [leaves, parts.some(([, isOptional]) => isOptional)];
  const maySkip = expression.op === "rept" ? expression.min === 0 : /opt|star/.test(expression.op);
  return [leaves, maySkip || required < 0];
}

/** The symbols that a rule can begin with, as it is written. */
export function startsWith(rule: Rule): string[] {
  return leafNames(leading(rule.expression)[0]);
}
