/** Parses a formula of `grammars/formula.ebnf` to the tree that jsep makes. */
import tables from "../../tables/formula.js";
import { parseFold, type RuleFolder } from "../index.js";
import type { Identifier, Literal } from "./estree.js";
import { constantLiteral, identifier, numberLiteral, stringLiteral } from "./estree-leaves.js";

export type Formula =
  | Identifier
  | Literal
  | { type: "ConditionalExpression"; test: Formula; consequent: Formula; alternate: Formula }
  | { type: "BinaryExpression"; operator: string; left: Formula; right: Formula }
  | { type: "UnaryExpression"; operator: string; argument: Formula; prefix: true }
  | { type: "CallExpression"; callee: Formula; arguments: Formula[] }
  | { type: "MemberExpression"; computed: boolean; object: Formula; property: Formula }
  | { type: "ArrayExpression"; elements: Formula[] };

const folder: RuleFolder<typeof tables, { expr: Formula }> = {
  conditional: ({ test, consequent, alternate }) => ({
    type: "ConditionalExpression",
    test,
    consequent,
    alternate,
  }),
  binary: ({ left, operator, right }) => ({
    type: "BinaryExpression",
    operator: operator.value,
    left,
    right,
  }),
  unary: ({ operator, argument }) => ({
    type: "UnaryExpression",
    operator: operator.value,
    argument,
    prefix: true,
  }),
  call: ({ callee, args }) => ({ type: "CallExpression", callee, arguments: args }),
  member: ({ object, property }) => ({
    type: "MemberExpression",
    computed: false,
    object,
    property,
  }),
  index: ({ object, property }) => ({ type: "MemberExpression", computed: true, object, property }),
  group: ({ inner }) => inner,
  array: ({ elements }) => ({ type: "ArrayExpression", elements }),
  constant: ({ word }) => constantLiteral(word),
  NAME: identifier,
  NUMBER: numberLiteral,
  STRING: stringLiteral,
};

export function parseFormula(text: string): Formula {
  return parseFold(tables, text, folder);
}
