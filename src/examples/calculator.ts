import tables from "../../tables/calc.js";
import { createParser } from "../index.js";

interface Frame {
  value: number;
  /** The operator that waits for its right operand. */
  operator: string;
}

const OPERATIONS: Record<string, (left: number, right: number) => number> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "^": (left, right) => left ** right,
};

/** Each operand is applied as it arrives, so operators of one level group to the left. */
function operand(frame: Partial<Frame>, value: number): void {
  frame.value = frame.operator ? OPERATIONS[frame.operator](frame.value ?? 0, value) : value;
}

function passUp(input: Partial<Frame>, { value = 0 }: Partial<Frame>): void {
  operand(input, value);
}

const parser = createParser<typeof tables, Frame>(tables)
  .terminal("NUMBER", (_rule, token, input) => operand(input, Number(token.value)))
  .terminal(null, (rule, token, input) => {
    if (rule !== "Value") input.operator = token.value;
  })
  // Sum ::= Product (('+' | '-') Product)*
  .production("Sum", passUp)
  // Product ::= Signed (('*' | '/') Signed)*
  .production("Product", passUp)
  // Signed ::= '-' Signed | Power
  .production("Signed", passUp)
  // Power ::= Value ('^' Signed)?
  .production("Power", passUp);

export function calculate(expression: string): number {
  return parser.parse(expression).value ?? 0;
}
