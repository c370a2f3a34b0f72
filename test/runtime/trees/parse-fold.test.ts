import { expect, test } from "vitest";
import { compile } from "../../../src/builder/index.js";
import { parseFold } from "../../../src/index.js";
import { failure, outline } from "../../support/parsing.js";

const tables = compile(`
  e ::= left:e op:('+' | '/') right:e -> binary | '(' inner:e ')' -> group
      | 'let' name:ID 'in' body:e -> let | N | ID
  N ::= [0-9]+
  ID ::= [a-z]+
  @pass SPACE
  SPACE ::= ' '
  @precedence right let
  @precedence left '+'
  @precedence left '/'`);

const calculator = {
  N: ({ value }) => Number(value),
  group: ({ inner }) => inner,
  binary({ left, op, right }, node, context) {
    if (op.value === "+") return left + right;
    return right === 0 ? context.fail("division by zero", node.right) : left / right;
  },
};

test("handlers get folded children, and a result may be anything", () => {
  expect(parseFold(tables, "(1 + 5) / 2 + 1", calculator)).toBe(4);
  expect(parseFold(tables, "1", { N: () => null })).toBe(null);
  expect(parseFold(tables, "(1)", { group: () => undefined })).toBe(undefined);
});

test("what has no handler stays as it is", () => {
  const result = parseFold(tables, "(a) + 1", { group: calculator.group });
  expect(outline(result)).toBe("binary(left=a op=+ right=1)");
});

test("the second argument has a name as it was, though its token has a handler", () => {
  const folder = { ID: () => "value", let: ({ body }, node) => `${node.name.value}:${body}` };
  expect(parseFold(tables, "let x in y", folder)).toBe("x:value");
});

test("fail is at the given child, or else at the node", () => {
  expect(failure(() => parseFold(tables, "1 + 2 / (0)", calculator)).offset).toBe(8);
  const folder = { group: (_folded, _node, { fail }) => fail("no") };
  expect(failure(() => parseFold(tables, "1 + (2 + 3)", folder)).offset).toBe(4);
});

test("with recovery, the nodes that hold an error stay, and the rest is folded", () => {
  const error = failure(() =>
    parseFold(tables, "(1 / 0) + (4 / 2) + (3 + )", calculator, { recover: true }),
  );
  expect(error.errors.map(({ code }) => code)).toEqual(["fail", "unexpected"]);
  const { left, right } = error.partial;
  expect(left.left.inner).toMatchObject({ left: 1, right: 0, _errors: [{ type: "_error" }] });
  expect(left.right).toBe(2);
  expect(right.inner).toMatchObject({ type: "binary", left: 3 });
});

test("an error behind a whole result leaves that result alone", () => {
  expect(failure(() => parseFold(tables, "(1) )", calculator, { recover: true })).partial).toBe(1);
});

test("state and emit reach the handlers", () => {
  const seen = [];
  const folder = { N: ({ value }, _token, { emit, state }) => emit(state + value) };
  parseFold(tables, "1 + 2", folder, { state: "n", onEmit: (value) => seen.push(value) });
  expect(seen).toEqual(["n1", "n2"]);
});

test("a folder that has changed is read again", () => {
  const folder = { N: () => 1 };
  parseFold(tables, "0", folder);
  folder.N = () => 2;
  expect(parseFold(tables, "0", folder)).toBe(2);
});

test.each([
  [{ binery() {} }, 'which the grammar lacks. Did you mean "binary"?'],
  [{ e() {} }, 'a handler for "e", which makes no node or token'],
  [{ SPACE() {} }, "which makes no node or token"],
  [{ N: 1 }, "must be a function"],
  [undefined, "must be a plain object"],
  [new Map(), "must be a plain object"],
])("a folder that could never be called as meant is refused: %#", (folder, message) => {
  expect(() => parseFold(tables, "1", folder)).toThrow(message);
});
