/** What must not compile in the JavaScript example's folder. `npm run typecheck` checks this file. */
import type { Expression, Program, Statement } from "../../src/examples/estree.js";
import { folder, type Results } from "../../src/examples/javascript.js";
import type { State } from "../../src/examples/javascript-checks.js";
import { type ParseFolder, parseFold } from "../../src/index.js";
import tables from "../../tables/javascript.js";

type Folder = ParseFolder<typeof tables, Results, State>;

export const wrongFields: Folder = {
  ...folder,
  // @ts-expect-error: `inner` is a field of `group`.
  unary: ({ inner }) => inner,
  // @ts-expect-error: a `return` may have no argument.
  return: ({ argument }) => ({ type: "ThrowStatement", argument }),
  // @ts-expect-error: the body is a statement.
  while: ({ body }) => ({ type: "WhileStatement", test: body, body }),
  // @ts-expect-error: `args` is an array.
  call: ({ args }) => args,
  // @ts-expect-error: the operator is a token.
  binary: ({ left, operator, right }) => ({ type: "BinaryExpression", operator, left, right }),
  // @ts-expect-error: once folded, a name is no token.
  member: ({ name }) => ({ type: "Identifier", name: name.value }),
  group: ({ inner }, node) => {
    // @ts-expect-error: no alternative has this name.
    return node.inner.type === "ternary" ? { type: "ThisExpression" } : inner;
  },
};

export const wrongResults: Folder = {
  ...folder,
  // @ts-expect-error: an expression is no statement.
  expressionStatement: ({ expression }) => expression,
  // @ts-expect-error: a statement is no expression.
  function: ({ block }) => block,
  // @ts-expect-error: a block must give a block, and not any statement.
  block: (): Statement => ({ type: "EmptyStatement" }),
  // @ts-expect-error: a name must give an identifier.
  NAME: (): Expression => ({ type: "ThisExpression" }),
};

const { call: _call, ...withoutCall } = folder;
// @ts-expect-error: `call` is an `expr`, so it needs a handler.
export const incomplete: Folder = withoutCall;

// @ts-expect-error: the grammar has no such alternative.
export const misspelt: Folder = { ...folder, cal: folder.call };

export const nameAsToken: Folder = {
  ...folder,
  member: (_folded, node) => ({ type: "Identifier", name: node.name.value }),
};

export function results(state: State): [Program, Statement] {
  const program = parseFold(tables, "", folder, { state });
  // @ts-expect-error: the root gives a program.
  return [program, program];
}
