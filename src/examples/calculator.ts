import tables from "../../tables/calc.js";
import { parseFold, type RuleFolder } from "../index.js";

const OPERATIONS: Record<string, (left: number, right: number) => number> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "^": (left, right) => left ** right,
};

const evaluator: RuleFolder<typeof tables, { expr: number }> = {
  binary: ({ left, operator, right }) => OPERATIONS[operator.value](left, right),
  negate: ({ operand }) => -operand,
  group: ({ inner }) => inner,
  NUMBER: ({ value }) => Number(value),
};

export function calculate(expression: string): number {
  return parseFold(tables, expression, evaluator);
}
