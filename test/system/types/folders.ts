import {
  type Folder,
  fold,
  type ParseFolder,
  parseFold,
  parseTree,
  type RuleFolder,
  type SyntaxNode,
  type Tables,
  type Token,
} from "ebnf-ll1";
import type cycle from "./cycle.js";
import tables, { type ExprNode, type ProgramNode, type Types } from "./language.js";
import levels from "./levels.js";
import { same } from "./same.js";

type Identifier = { kind: "name"; name: string };
type Expr = Identifier | { kind: "number"; value: number } | { kind: "apply"; parts: Expr[] };
type Statement =
  | { kind: "let"; id: Identifier; value: Expr | undefined }
  | { kind: "run"; all: (Expr | Statement)[] };

export interface Ast {
  program: Statement[];
  statement: Statement;
  expr: Expr;
  NAME: Identifier;
}

const ast: RuleFolder<typeof tables, Ast> = {
  program: ({ statement }) => statement,
  declare: ({ name, value }, node) => {
    same<[typeof name, typeof value], [Identifier, Expr | undefined]>(true);
    same<typeof node.name, Token<"NAME">>(true);
    return { kind: "let", id: name, value };
  },
  block: ({ body }) => ({ kind: "run", all: body }),
  statement: ({ expr }) => ({ kind: "run", all: [expr] }),
  binary: ({ left, op, right }) => {
    same<typeof op.type, "'+'" | "'*'">(true);
    return { kind: "apply", parts: [left, right] };
  },
  negate: ({ operand }) => ({ kind: "apply", parts: [operand] }),
  call: ({ callee, args }) => ({ kind: "apply", parts: [callee, ...args] }),
  NUMBER: ({ value }) => ({ kind: "number", value: Number(value) }),
  NAME: ({ value }) => ({ kind: "name", name: value }),
};

const program = parseTree(tables, "");
const expr = parseTree(tables, "1", { start: "expr" });
const results = {
  foldedProgram: fold(program, ast),
  foldedExpr: fold(expr, ast),
  program: parseFold(tables, "", ast),
  expr: parseFold(tables, "1", ast, { start: "expr" }),
};
same<typeof results.foldedProgram | typeof results.program, Statement[]>(true);
same<typeof results.expr, Expr>(true);
results.foldedExpr satisfies Expr;
// @ts-expect-error an expression is no statement
results.foldedExpr satisfies Statement;

const { negate: _negate, ...withoutNegate } = ast;
export const mistakes: RuleFolder<typeof tables, Ast>[] = [
  // @ts-expect-error a missing handler
  withoutNegate,
  // @ts-expect-error a wrong field
  { ...ast, negate: ({ left }) => left },
  // @ts-expect-error a wrong result
  { ...ast, block: () => ({ kind: "number", value: 0 }) },
  // @ts-expect-error NAME must give an Identifier as well as an Expr
  { ...ast, NAME: () => ({ kind: "number", value: 0 }) },
  // @ts-expect-error an optional field may be absent
  { ...ast, declare: ({ value }) => ({ kind: "run", all: [value] }) },
  // @ts-expect-error a misspelt handler
  { ...ast, binray: ast.binary },
  // @ts-expect-error a union makes no node
  { ...ast, expr: ast.binary },
  // @ts-expect-error a handler for what is not declared, even in a spread
  { ...ast, ...{ "'+'": () => 0 } },
  // @ts-expect-error fold has no context
  { ...ast, negate: ({ operand }, _node, _context: unknown) => operand },
  {
    ...ast,
    // @ts-expect-error parseFold has folded the fields of a child by then
    negate: ({ operand }, node) => (node.operand.type === "call" && node.operand.callee) || operand,
  },
];
// @ts-expect-error a misspelt name in the results
export type Misspelt = RuleFolder<typeof tables, { exrp: Expr }>;

// What has no handler stays a node, with folded fields.
const numbers: RuleFolder<typeof tables, { expr: number }> = {
  binary: ({ left, right }) => left + right,
  negate: ({ operand }) => -operand,
  call: ({ args }) => args.length,
  NUMBER: ({ value }) => Number(value),
  NAME: () => 0,
};
const [first] = parseFold(tables, "", numbers).statement;
same<typeof first.type, "statement" | "declare" | "block">(true);
if (first.type === "declare") same<typeof first.name, number>(true);
const number = fold(expr, numbers);
same<typeof number, number>(true);
// @ts-expect-error fold needs a handler for each node
fold(program, numbers);

// Inline, with type arguments.
const inline = parseFold<typeof tables, { NUMBER: bigint }>(tables, "", {
  NUMBER: ({ value }, _token, { fail }) => (value ? BigInt(value) : fail("empty")),
});
same<typeof inline.type, "program">(true);
// @ts-expect-error a wrong result
parseFold<typeof tables, { NUMBER: bigint }>(tables, "", { NUMBER: ({ value }) => value });
fold<ExprNode, typeof tables, { expr: number }>(expr, {
  ...numbers,
  negate: ({ operand }) => operand,
}).toFixed();

// The context.
const counting: ParseFolder<typeof tables, { expr: number }, { seen: number }, string> = {
  ...numbers,
  NAME: ({ value }, _token, { state, emit }) => {
    emit(value);
    return state.seen++;
  },
};
const counted = parseFold(tables, "a", counting, {
  start: "expr",
  state: { seen: 0 },
  onEmit: (name) => same<typeof name, string>(true),
});
same<typeof counted, number>(true);
// @ts-expect-error the state has a type
parseFold(tables, "", counting, { state: { seen: "0" } });
// @ts-expect-error a state that lacks a field
parseFold(tables, "", counting, { state: {} });
// @ts-expect-error fold has no context
fold(expr, counting);
// @ts-expect-error not a start rule
parseFold(tables, "", ast, { start: "statement" });
// @ts-expect-error a folder for another grammar
parseFold(levels, "", ast);

// One result type for all.
// @ts-expect-error an inline folder is not taken for an untyped one
fold(expr, { NUMBER: () => 0 });
// @ts-expect-error nor by parseFold
parseFold(tables, "", { NUMBER: () => 0 });
const uniform: Folder<ExprNode, string> = {
  binary: ({ left, op, right }) => left + op.value + right,
  negate: ({ operand }) => operand,
  call: ({ callee }) => callee,
  NUMBER: ({ value }) => value,
  NAME: ({ value }) => value,
};
const texts = [fold(expr, uniform), parseFold(tables, "1", uniform, { start: "expr" })];
same<typeof texts, string[]>(true);
// @ts-expect-error it has no handlers for statements
parseFold(tables, "", uniform);
export const inferred: number = parseFold(levels, "1", {
  sum: ({ product }) => Math.max(...product),
  product: ({ atom }) => Math.min(...atom),
  atom: ({ sum = 0 }) => sum,
  NUMBER: ({ value }) => Number(value),
});

const programText: Folder<ProgramNode, string> = {
  ...uniform,
  program: ({ statement }) => statement.join(),
  statement: ({ expr }) => expr,
  declare: ({ name }) => name,
  block: ({ body }) => body.join(),
};
// A folder for the whole tree folds a part of it too.
fold(program.statement[0], programText).toUpperCase();
export function foldAny<Root extends SyntaxNode, Result>(
  root: Root,
  folder: Folder<Root, Result>,
): Result {
  return fold(root, folder);
}

// A declared rule covers all that can replace it, and one that always collapses needs no handler.
const evaluate: RuleFolder<typeof levels, { top: number }> = {
  sum: ({ product }) => product.reduce((a, b) => a + b),
  product: ({ atom }) => atom.reduce((a, b) => a * b),
  atom: ({ sum = 0 }) => sum,
  NUMBER: ({ value }) => Number(value),
};
const values = [parseFold(levels, "1", evaluate), fold(parseTree(levels, "1"), evaluate)];
same<typeof values, number[]>(true);

export const depth: RuleFolder<typeof cycle, { b: number }> = {
  group: ({ a }) => a + 1,
  c: ({ b }) => b,
  "'x'": () => 0,
  "'y'": () => 0,
};

// Untyped tables, and a module with no schema.
declare const untyped: Tables;
declare const stored: Tables<Omit<Types, "schema">>;
const loose: RuleFolder<Tables, { sum: number }> = {
  sum: ({ type }) => type.length,
  other: () => "",
};
const looseUniform: Folder<SyntaxNode, number> = { sum: () => 1 };
const looseStored: RuleFolder<typeof stored, { program: number }> = { program: () => 1 };
const looseResults = {
  unnamed: parseFold(untyped, "", loose),
  named: parseFold(untyped, "", loose, { start: "sum" }),
  folded: fold(parseTree(untyped, ""), loose),
  uniform: parseFold(untyped, "", looseUniform),
  inline: parseFold(untyped, "", { sum: (_folded, node, { locate }) => locate(node.start).line }),
  stored: parseFold(stored, "", looseStored),
  storedUniform: parseFold(stored, "", uniform, { start: "expr" }),
};
same<
  typeof looseResults,
  {
    unnamed: unknown;
    named: number;
    folded: unknown;
    uniform: number;
    inline: number;
    stored: number;
    storedUniform: string;
  }
>(true);
