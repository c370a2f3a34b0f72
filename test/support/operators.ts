/** Grammars with named alternatives and levels, and a short way to write their trees. */
import { ParseError, parseTree } from "../../src/index.js";

export const EXPRESSIONS = `
expr ::= left:expr op:('+' | '-' | '*' | '^' | '<') right:expr -> binary
       | '-' operand:expr -> negate
       | callee:expr '(' args:(expr (',' expr)*)? ')' -> call
       | '(' inner:expr ')' -> group
       | N
N ::= [0-9]
@precedence none '<'
@precedence left '+' '-'
@precedence left '*'
@precedence right negate
@precedence right '^'
@precedence left call
`;

function write(value) {
  if (Array.isArray(value)) return `[${value.map(write).join(" ")}]`;
  if (typeof value.value === "string") return value.value;
  const { type, start, end, ...fields } = value;
  const parts = Object.entries(fields).map(([name, child]) => `${name}=${write(child)}`);
  return `${type}(${parts.sort().join(" ")})`;
}

/** The tree of a text, with its fields in alphabetical order; nothing if it is rejected. */
export function treeOf(tables, text) {
  try {
    return write(parseTree(tables, text));
  } catch (thrown) {
    if (thrown instanceof ParseError) return undefined;
    throw thrown;
  }
}
