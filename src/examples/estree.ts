/** The nodes that the JavaScript example builds, as ESTree defines them, without positions. */
export interface Identifier {
  type: "Identifier";
  name: string;
}

export interface Literal {
  type: "Literal";
  value: string | number | boolean | null;
  raw: string;
}

export interface MemberExpression {
  type: "MemberExpression";
  object: Expression;
  property: Expression;
  computed: boolean;
  optional: false;
}

export type Target = Identifier | MemberExpression;

export type Parameter =
  Identifier | { type: "AssignmentPattern"; left: Identifier; right: Expression };

export interface Property {
  type: "Property";
  key: Identifier | Literal;
  value: Expression;
  kind: "init";
  shorthand: boolean;
  method: false;
  computed: false;
}

export interface FunctionParts {
  id: Identifier | null;
  params: Parameter[];
  body: BlockStatement | Expression;
  /** Whether the body is an expression. */
  expression: boolean;
  generator: false;
  async: false;
}

export type Expression =
  | Identifier
  | Literal
  | MemberExpression
  | ({ type: "FunctionExpression" | "ArrowFunctionExpression" } & FunctionParts)
  | { type: "ThisExpression" }
  | { type: "ArrayExpression"; elements: Expression[] }
  | { type: "ObjectExpression"; properties: Property[] }
  | { type: "SequenceExpression"; expressions: Expression[] }
  | { type: "CallExpression"; callee: Expression; arguments: Expression[]; optional: false }
  | { type: "UnaryExpression"; operator: string; argument: Expression; prefix: true }
  | { type: "UpdateExpression"; operator: string; argument: Target; prefix: boolean }
  | { type: "BinaryExpression"; operator: string; left: Expression; right: Expression }
  | { type: "LogicalExpression"; operator: string; left: Expression; right: Expression }
  | { type: "AssignmentExpression"; operator: string; left: Target; right: Expression }
  | {
      type: "ConditionalExpression";
      test: Expression;
      consequent: Expression;
      alternate: Expression;
    };

export interface VariableDeclarator {
  type: "VariableDeclarator";
  id: Identifier;
  init: Expression | null;
}

export interface VariableDeclaration {
  type: "VariableDeclaration";
  kind: string;
  declarations: VariableDeclarator[];
}

export interface BlockStatement {
  type: "BlockStatement";
  body: Statement[];
}

export type Statement =
  | BlockStatement
  | VariableDeclaration
  | ({ type: "FunctionDeclaration" } & FunctionParts)
  | { type: "EmptyStatement" }
  | { type: "ExpressionStatement"; expression: Expression; directive?: string }
  | { type: "IfStatement"; test: Expression; consequent: Statement; alternate: Statement | null }
  | { type: "WhileStatement"; test: Expression; body: Statement }
  | {
      type: "ForStatement";
      init: VariableDeclaration | Expression | null;
      test: Expression | null;
      update: Expression | null;
      body: Statement;
    }
  | { type: "BreakStatement" | "ContinueStatement"; label: null }
  | { type: "ReturnStatement"; argument: Expression | null }
  | { type: "ThrowStatement"; argument: Expression };

export interface Program {
  type: "Program";
  body: Statement[];
  sourceType: "module";
}
