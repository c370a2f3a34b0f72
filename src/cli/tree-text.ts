import { printable } from "../runtime/errors/excerpt.js";
import type { SyntaxNode } from "../runtime/trees/tree.js";
import { preorder } from "../runtime/trees/walk.js";

/** Deeper lines give their depth as a number, so that the output stays linear in size. */
const DEEPEST_INDENT = 200;

export function describeToken({ type, value }: { type: string; value: unknown }): string {
  return printable(type === `'${value}'` ? type : `${type} ${JSON.stringify(value)}`);
}

function indentFor(depth: number): string {
  if (depth <= DEEPEST_INDENT) return "  ".repeat(depth);
  return `${"  ".repeat(DEEPEST_INDENT)}(${depth}) `;
}

/** The tree for people: a line for each node and token, in source order. */
export function* indentedTree(root: SyntaxNode): Generator<string> {
  for (const { field, node, depth } of preorder(root)) {
    const { type, value, start, end } = node;
    const label = field && field !== type ? `${printable(field)}: ` : "";
    const text = typeof value === "string" ? describeToken({ type, value }) : printable(type);
    yield `${indentFor(depth)}${label}${text} ${start}..${end}\n`;
  }
}

/** As `JSON.stringify`, which overflows the stack on a deep tree. */
export function* jsonTree(root: SyntaxNode): Generator<string> {
  const pending: (string | object)[] = ["\n", root];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === "string") {
      yield next;
      continue;
    }
    const isArray = Array.isArray(next);
    const entries = Object.entries(next);
    yield isArray ? "[" : "{";
    pending.push(isArray ? "]" : "}");
    for (let index = entries.length - 1; index >= 0; index--) {
      const [key, value] = entries[index];
      pending.push(typeof value === "object" ? value : JSON.stringify(value));
      pending.push((index ? "," : "") + (isArray ? "" : `${JSON.stringify(key)}:`));
    }
  }
}
