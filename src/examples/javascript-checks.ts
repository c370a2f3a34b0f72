/** What JavaScript forbids although a table of precedence allows it. */
import type { Context } from "../index.js";
import type { Expression, Statement, Target } from "./estree.js";

export interface State {
  /** Where each object literal and function expression starts. */
  objectStarts: Set<number>;
  functionStarts: Set<number>;
  /** Each statement that is one string, with no parentheses, and the text between its quotes. */
  bareStrings: Map<Statement, string>;
}

type Checking = Pick<Context<State>, "fail" | "locate" | "state">;

/** A part as it was written. Unlike its result, it shows whether it has parentheses. */
interface Written {
  type: string;
}

export function target(expression: Expression, { fail }: Checking): Target {
  if (expression.type === "Identifier" || expression.type === "MemberExpression") return expression;
  return fail("only a name or a member can be assigned to");
}

/** Refuses `a + b => c`. */
export function checkOperand({ type }: Written, { fail }: Checking): void {
  if (type === "arrow") fail("an arrow function needs parentheses here");
}

/** Checks what stands before a call, a member or an index. Refuses `a++.b`. */
export function checkReceiver({ type }: Written, { fail }: Checking): void {
  if (type === "postfix") fail("an increment or decrement needs parentheses here");
}

/** Refuses `a ?? b || c`. */
export function checkCoalescing(
  operator: string,
  written: Written,
  operand: Expression,
  { fail }: Checking,
): void {
  if (written.type !== "logical" || operand.type !== "LogicalExpression") return;
  const isMixed = (operator === "??") !== (operand.operator === "??");
  if (isMixed) fail("?? needs parentheses beside || or &&");
}

/** JavaScript would insert a semicolon at a line break between these offsets. */
export function checkOneLine(from: number, to: number, { fail, locate }: Checking): void {
  if (locate(from).line !== locate(to).line) fail("a line break would end this early");
}

/** The strings with which a program or a function begins are its directives. */
export function withDirectives(body: Statement[], { state }: Checking): Statement[] {
  for (const statement of body) {
    const directive = state.bareStrings.get(statement);
    if (directive === undefined || statement.type !== "ExpressionStatement") break;
    statement.directive = directive;
  }
  return body;
}
