import tables, { type ProgramNode, type Token } from "../../tables/mini.js";
import { type Folder, fold, parseTree } from "../index.js";

interface Machine {
  readonly variables: Map<string, number>;
  readonly output: number[];
}

/**
 * A fold works from the leaves up, but a condition must not run both branches. So each node folds
 * into a function that runs it. A continuation such as `+ 2` also takes the value on its left, and
 * an operator takes both operands.
 */
type Code = (machine: Machine, left?: number, right?: number) => number;

const OPERATIONS: Record<string, (left: number, right: number) => number | boolean> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => Math.trunc(left / right),
  "%": (left, right) => left % right,
  "<": (left, right) => left < right,
  "<=": (left, right) => left <= right,
  "==": (left, right) => left === right,
  "!=": (left, right) => left !== right,
  ">=": (left, right) => left >= right,
  ">": (left, right) => left > right,
};

const nothing: Code = () => 0;

function operator({ content }: { content: Token }): Code {
  return (_machine, left = 0, right = 0) => Number(OPERATIONS[content.value](left, right));
}

/** Runs each piece with the value of the one before. */
function inTurn({ list }: { list: Code[] }): Code {
  return (machine, left = 0) => list.reduce((value, code) => code(machine, value), left);
}

function declared({ variables }: Machine, { value: name, start }: Token): number {
  const value = variables.get(name);
  if (value === undefined)
    throw new ReferenceError(`${name}, at offset ${start}, is not declared.`);
  return value;
}

function store({ variables }: Machine, name: Token, value: number): number {
  variables.set(name.value, value);
  return value;
}

const compiler: Folder<ProgramNode, Code> = {
  program: inTurn,
  statement: ({ content }) => content,
  // declaration -c> "let" _name maybeValue ";"
  declaration:
    ({ name, maybeValue }) =>
    (machine) =>
      store(machine, name, maybeValue(machine)),
  maybeValue: ({ initialiser }) => initialiser ?? nothing,
  initialiser: ({ expression }) => expression,
  // assignment -c> _name "=" expression ";"
  assignment:
    ({ name, expression }) =>
    (machine) => {
      declared(machine, name);
      return store(machine, name, expression(machine));
    },
  // condition -c> "if" comparison block maybeElse
  condition:
    ({ comparison, block, maybeElse }) =>
    (machine) =>
      (comparison(machine) ? block : maybeElse)(machine),
  maybeElse: ({ otherwise }) => otherwise ?? nothing,
  otherwise: ({ block }) => block,
  // loop -c> "while" comparison block
  loop:
    ({ comparison, block }) =>
    (machine) => {
      while (comparison(machine)) block(machine);
      return 0;
    },
  output:
    ({ expression }) =>
    (machine) =>
      machine.output.push(expression(machine)),
  block: ({ program }) => program,
  // comparison -c> expression relation expression
  comparison:
    ({ expression1, relation, expression2 }) =>
    (machine) =>
      relation(machine, expression1(machine), expression2(machine)),
  relation: operator,
  // expression -c> term additions
  expression:
    ({ term, additions }) =>
    (machine) =>
      additions(machine, term(machine)),
  additions: inTurn,
  addition:
    ({ addOperator, term }) =>
    (machine, left) =>
      addOperator(machine, left, term(machine)),
  addOperator: operator,
  // term -c> factor products
  term:
    ({ factor, products }) =>
    (machine) =>
      products(machine, factor(machine)),
  products: inTurn,
  product:
    ({ mulOperator, factor }) =>
    (machine, left) =>
      mulOperator(machine, left, factor(machine)),
  mulOperator: operator,
  factor: ({ content }) => content,
  number:
    ({ amount }) =>
    () =>
      Number(amount.value),
  variable:
    ({ name }) =>
    (machine) =>
      declared(machine, name),
  group: ({ expression }) => expression,
};

/** Runs a program of `grammars/mini.sebnf`, and returns what it prints. */
export function runProgram(source: string): number[] {
  const machine: Machine = { variables: new Map(), output: [] };
  fold(parseTree(tables, source), compiler)(machine);
  return machine.output;
}
