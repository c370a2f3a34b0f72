import { expect, test } from "vitest";
import { compile } from "../../../src/builder/index.js";
import { createParser } from "../../../src/index.js";
import { failure } from "../../support/parsing.js";

const tables = compile(`
  e ::= e ('+' | '*' | '^') e -> binary | '(' e ')' -> group | N
  N ::= [0-9]+
  @pass ' '
  @precedence left '+'
  @precedence left '*'
  @precedence right '^'`);

function add(frame, part) {
  frame.parts = [...(frame.parts ?? []), part];
}

const bracketing = () =>
  createParser(tables)
    .terminal("N", (_rule, token, input) => add(input, token.value))
    .terminal(null, (rule, token, input) => rule === "binary" && add(input, token.value))
    .production("binary", (input, data) => add(input, `[${data.parts.join("")}]`));

test("an operator's frame holds its left operand, even through a group with no handler", () => {
  expect(bracketing().parse("(1 + 2) * 3 + 4 ^ 5 ^ 6").parts).toEqual(["[[[1+2]*3]+[4^[5^6]]]"]);
});

test("a start handler prepares the frame before the left operand is put there", () => {
  const parser = bracketing().startProduction("binary", (_input, data) => add(data, "="));
  expect(parser.parse("1 + 2 + 3").parts).toEqual(["[=[=1+2]+3]"]);
});

test("a rule's own handler fires for each operand and each operation", () => {
  const parser = bracketing().production("e", (input, data) => add(input, `<${data.parts}>`));
  expect(parser.parse("1 + 2").parts).toEqual(["<[<1>+<2>]>"]);
});

test("a production handler gets its span, and fail its place, though the call has waited", () => {
  const spans = [];
  const parser = createParser(tables)
    .production("binary", (_input, _data, context) => spans.push(context.span()))
    .terminal("N", (_rule, token, _input, { fail }) => token.value === "0" && fail("zero"));
  parser.parse(" (1 + 2) * 3 ");
  expect(spans).toEqual([
    { start: 2, end: 7 },
    { start: 1, end: 12 },
  ]);
  expect(failure(() => parser.parse("1 + 0 * 2"))).toMatchObject({ offset: 4, found: "N" });
});

test("the span of an empty rule lies right after the last token", () => {
  const spans = [];
  createParser(compile("s ::= 'a' t 'b'  t ::= 'c'?  @pass ' '"))
    .production("t", (_input, _data, context) => spans.push(context.span()))
    .parse("a  b");
  expect(spans).toEqual([{ start: 1, end: 1 }]);
});

test("a stream delivers a chain as it goes", () => {
  let count = 0;
  const stream = createParser(tables)
    .production("binary", () => count++)
    .stream();
  stream.write("1 + 2 + 3 + 4 + 5");
  expect(count).toBe(3);
});
