/** Parses the language of `grammars/javascript.ebnf` straight to an ESTree. */
import tables from "../../tables/javascript.js";
import { type Context, type ParseFolder, parseFold } from "../index.js";
import type {
  BlockStatement,
  Expression,
  FunctionParts,
  Identifier,
  Literal,
  Parameter,
  Program,
  Property,
  Statement,
  VariableDeclaration,
  VariableDeclarator,
} from "./estree.js";
import { constantLiteral, identifier, numberLiteral, stringLiteral } from "./estree-leaves.js";
import {
  checkCoalescing,
  checkOneLine,
  checkOperand,
  checkReceiver,
  type State,
  target,
  withDirectives,
} from "./javascript-checks.js";

export interface Results {
  program: Program;
  item: Statement;
  statement: Statement;
  block: BlockStatement;
  variables: VariableDeclaration;
  declarator: VariableDeclarator;
  sequence: Expression;
  expr: Expression;
  property: Property;
  parameters: Parameter[];
  parameter: Parameter;
  NAME: Identifier;
  RESERVED: Identifier;
  NUMBER: Literal;
  STRING: Literal;
}

function functionParts(
  id: Identifier | null,
  head: Identifier | Parameter[],
  body: BlockStatement | Expression,
  context: Context<State>,
): FunctionParts {
  if (body.type === "BlockStatement") withDirectives(body.body, context);
  const params = Array.isArray(head) ? head : [head];
  const expression = body.type !== "BlockStatement";
  return { id, params, body, expression, generator: false, async: false };
}

function property(key: Identifier | Literal, value: Expression, shorthand: boolean): Property {
  return { type: "Property", key, value, kind: "init", shorthand, method: false, computed: false };
}

export const folder: ParseFolder<typeof tables, Results, State> = {
  program: ({ body }, _node, context) => ({
    type: "Program",
    body: withDirectives(body, context),
    sourceType: "module",
  }),

  declaration: ({ variables }) => variables,
  variables: ({ kind, declarators }, _node, { fail }) => {
    const lacksValue = declarators.some(({ init }) => init === null);
    if (kind.value === "const" && lacksValue) fail("a constant needs a value");
    return { type: "VariableDeclaration", kind: kind.value, declarations: declarators };
  },
  declarator: ({ name, init = null }) => ({ type: "VariableDeclarator", id: name, init }),
  functionDeclaration: ({ name, parameters, block }, _node, context) => ({
    type: "FunctionDeclaration",
    ...functionParts(name, parameters, block, context),
  }),

  block: ({ body }) => ({ type: "BlockStatement", body }),
  empty: () => ({ type: "EmptyStatement" }),
  if: ({ test, consequent, alternate = null }) => ({
    type: "IfStatement",
    test,
    consequent,
    alternate,
  }),
  while: ({ test, body }) => ({ type: "WhileStatement", test, body }),
  for: ({ init = null, test = null, update = null, body }) => ({
    type: "ForStatement",
    init,
    test,
    update,
    body,
  }),
  jump: ({ keyword }) => ({
    type: keyword.value === "break" ? "BreakStatement" : "ContinueStatement",
    label: null,
  }),
  return: ({ argument = null }, node, context) => {
    if (node.argument) checkOneLine(node.start, node.argument.start, context);
    return { type: "ReturnStatement", argument };
  },
  throw: ({ argument }, node, context) => {
    checkOneLine(node.start, node.argument.start, context);
    return { type: "ThrowStatement", argument };
  },
  expressionStatement: ({ expression }, node, { fail, state }) => {
    if (state.objectStarts.has(node.start) || state.functionStarts.has(node.start)) {
      fail("an object or a function needs parentheses to begin a statement");
    }
    const statement: Statement = { type: "ExpressionStatement", expression };
    if (node.expression.type === "STRING") {
      state.bareStrings.set(statement, node.expression.value.slice(1, -1));
    }
    return statement;
  },

  sequence: ({ expressions }) => ({ type: "SequenceExpression", expressions }),
  arrow: ({ head, body }, node, context) => {
    checkOneLine(node.head.end, node.arrow.start, context);
    if (context.state.objectStarts.has(node.body.start)) {
      context.fail("an object needs parentheses to begin the body of an arrow function");
    }
    return { type: "ArrowFunctionExpression", ...functionParts(null, head, body, context) };
  },
  assign: ({ left, operator, right }, _node, context) => ({
    type: "AssignmentExpression",
    operator: operator.value,
    left: target(left, context),
    right,
  }),
  conditional: ({ test, consequent, alternate }) => ({
    type: "ConditionalExpression",
    test,
    consequent,
    alternate,
  }),
  logical: ({ left, operator, right }, node, context) => {
    checkOperand(node.right, context);
    checkCoalescing(operator.value, node.left, left, context);
    checkCoalescing(operator.value, node.right, right, context);
    return { type: "LogicalExpression", operator: operator.value, left, right };
  },
  binary: ({ left, operator, right }, node, context) => {
    checkOperand(node.right, context);
    if (operator.value === "**" && node.left.type === "unary") {
      context.fail("a unary operator needs parentheses before **");
    }
    return { type: "BinaryExpression", operator: operator.value, left, right };
  },
  unary: ({ operator, argument }, node, context) => {
    checkOperand(node.argument, context);
    return { type: "UnaryExpression", operator: operator.value, argument, prefix: true };
  },
  prefix: ({ operator, argument }, _node, context) => ({
    type: "UpdateExpression",
    operator: operator.value,
    argument: target(argument, context),
    prefix: true,
  }),
  postfix: ({ operator, argument }, node, context) => {
    checkOneLine(node.argument.end, operator.start, context);
    return {
      type: "UpdateExpression",
      operator: operator.value,
      argument: target(argument, context),
      prefix: false,
    };
  },
  call: ({ callee, args }, node, context) => {
    checkReceiver(node.callee, context);
    return { type: "CallExpression", callee, arguments: args, optional: false };
  },
  member: ({ object, name }, node, context) => {
    checkReceiver(node.object, context);
    return { type: "MemberExpression", object, property: name, computed: false, optional: false };
  },
  index: ({ object, key }, node, context) => {
    checkReceiver(node.object, context);
    return { type: "MemberExpression", object, property: key, computed: true, optional: false };
  },
  group: ({ inner }) => inner,
  array: ({ elements }) => ({ type: "ArrayExpression", elements }),
  object: ({ properties }, node, { state }) => {
    state.objectStarts.add(node.start);
    return { type: "ObjectExpression", properties };
  },
  function: ({ name = null, parameters, block }, node, context) => {
    context.state.functionStarts.add(node.start);
    return { type: "FunctionExpression", ...functionParts(name, parameters, block, context) };
  },
  constant: ({ word }) => constantLiteral(word),
  this: () => ({ type: "ThisExpression" }),

  pair: ({ key, value }) => property(key, value, false),
  shorthand: ({ name }) => property(name, { ...name }, true),
  parameters: ({ list }) => list,
  parameter: ({ name, fallback }) =>
    fallback ? { type: "AssignmentPattern", left: name, right: fallback } : name,

  NAME: identifier,
  RESERVED: identifier,
  NUMBER: numberLiteral,
  STRING: stringLiteral,
};

/**
 * What depends on scopes is not checked, such as a name declared twice or a stray `return`. Nor are
 * the rules for `eval`, `arguments`, `__proto__` and `"use strict"`.
 */
export function parseJavaScript(text: string): Program {
  const state: State = {
    objectStarts: new Set(),
    functionStarts: new Set(),
    bareStrings: new Map(),
  };
  return parseFold(tables, text, folder, { state });
}
