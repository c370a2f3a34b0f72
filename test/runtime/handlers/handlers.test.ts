import { expect, test } from "vitest";
import { createParser, ParseError } from "../../../src/index.js";
import { layeredCalc as calc } from "../../support/layered-calc.js";
import { emitted, failure, parserOf } from "../../support/parsing.js";

const LIST = "list ::= item*  item ::= ID tail  tail ::= '!'?  ID ::= [a-z]";

function logging(parser, ...rules) {
  for (const rule of rules) {
    parser.startProduction(rule, (_input, _data, { emit }) => emit(`<${rule}`));
    parser.production(rule, (_input, _data, { emit }) => emit(`${rule}>`));
  }
  return parser;
}

test("frames nest, and rules with no handler are transparent", () => {
  const parser = parserOf(LIST)
    .terminal("ID", (rule, token, input) => Object.assign(input, { rule, token }))
    .startProduction("list", (_input, data) => Object.assign(data, { items: [] }))
    .production("item", (input, data) => input.items.push(data))
    .production("list", (input, data) => Object.assign(input, data));
  expect(parser.parse("a!b")).toEqual({
    items: [
      { rule: "item", token: { type: "ID", value: "a", start: 0, end: 1 } },
      { rule: "item", token: { type: "ID", value: "b", start: 2, end: 3 } },
    ],
  });
});

test("a repetition fires once, and a rule that matches nothing fires too", () => {
  const parser = logging(parserOf(LIST), "list", "tail");
  expect(emitted(parser, "ab").join(" ")).toBe("<list <tail tail> <tail tail> list>");
  expect(emitted(parser, "").join(" ")).toBe("<list list>");
});

test("generated rules take handlers, and turns of a loop do not nest", () => {
  const parser = logging(createParser(calc), "_Sum_1", "_Sum_3");
  expect(emitted(parser, "1+2-3").join(" ")).toBe(
    "<_Sum_1 <_Sum_3 _Sum_3> <_Sum_3 _Sum_3> _Sum_1>",
  );
  expect(emitted(parser, `${"1+".repeat(1000)}1`, { maxDepth: 10 })).toHaveLength(2002);
});

test("terminal(null) takes the literals that have no handler of their own", () => {
  const parser = createParser(calc)
    .terminal(null, (_rule, { value }, _input, { emit }) => emit(value))
    .terminal("'*'", (_rule, _token, _input, { emit }) => emit("times"));
  expect(emitted(parser, "(1 + 2) * 3")).toEqual(["(", "+", ")", "times"]);
});

test("@left gives left-to-right production calls", () => {
  const parser = parserOf("sum ::= sum '-' N | N  N ::= [0-9]  @left sum")
    .terminal("N", (_rule, token, input) => Object.assign(input, { right: Number(token.value) }))
    .production("sum", (input, { sum, right }, { emit }) => {
      input.sum = sum === undefined ? right : sum - right;
      emit(input.sum);
    });
  expect(emitted(parser, "8-3-2")).toEqual([8, 5, 3]);
  expect(parser.parse("8-3-2").sum).toBe(3);
});

test("a parser is re-entrant, and each parse has its own state", () => {
  const parser = parserOf("s ::= (N | Q)*  N ::= [0-9]  Q ::= '<' [0-9x]* '>'");
  parser
    .terminal("N", (_rule, { value }, _input, { state }) => state.push(value))
    .terminal("Q", (_rule, { value }, _input, { state }) => {
      state.push([]);
      parser.parse(value.slice(1, -1), { state: state.at(-1) });
    });
  const state = [];
  parser.parse("1<23>4", { state });
  expect(state).toEqual(["1", ["2", "3"], "4"]);
  const inner = failure(() => parser.parse("11111<2x>", { state: [], recover: true }));
  expect([inner.offset, inner.found]).toEqual([1, "'x'"]);
});

test("other exceptions pass through unchanged, and leave the parser usable", () => {
  const problem = new RangeError("mine");
  const parser = createParser(calc).terminal("NUMBER", (_rule, { value }, input) => {
    if (value === "0") throw problem;
    input.last = value;
  });
  for (const recover of [false, true])
    expect(() => parser.parse("1+(0)", { recover })).toThrow(problem);
  expect(parser.parse("1+2")).toEqual({ last: "2" });
});

test("fail gives a positioned error", () => {
  const parser = createParser(calc)
    .terminal("NUMBER", (_rule, token, _input, { fail, state }) => {
      state.first ??= token;
      if (token.value === "13") fail("unlucky");
      if (token.value === "7") fail("look back", state.first);
    })
    .production("Value", (_input, _data, { fail, state }) => state.refuses && fail("no"));
  const error = failure(() => parser.parse("1 +\n 13", { state: {} }));
  expect(error).toBeInstanceOf(ParseError);
  expect(error).toMatchObject({
    line: 2,
    column: 2,
    reason: "unlucky",
    rule: "Value",
    found: "NUMBER",
  });
  expect(failure(() => parser.parse(" 1 +\n 7", { state: {} }))).toMatchObject({
    line: 1,
    column: 2,
  });
  expect(failure(() => parser.parse("  5", { state: { refuses: true } }))).toMatchObject({
    offset: 2,
    rule: "Value",
  });
});

test("locate works out positions in any order", () => {
  const text = "1\r\n+ 2\r+3\n\n+4";
  const offsets = [13, 0, 5, 12, 8, 3, 10, 1, 7];
  const parser = createParser(calc).production("Sum", (_input, _data, { emit, locate }) =>
    emit(offsets.map(locate)),
  );
  const expected = offsets.map((offset) => {
    const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
    return { line: lines.length, column: lines.at(-1).length + 1 };
  });
  expect(emitted(parser, text)).toEqual([expected]);
});

test("map and unescape change the value", () => {
  const emit = (_rule, { value }, _input, context) => context.emit(value);
  const parser = parserOf(`s ::= (W | Q)*  W ::= [A-Za-z_]+  Q ::= '"' [^"]* '"'  @pass ' '`)
    .terminal("W", emit, { map: { true: "TRUE" } })
    .terminal("Q", emit, { unescape: true });
  expect(emitted(parser, String.raw`tRue constructor "\n\u00e9\U0001F600\\n\u005Cn\q"`)).toEqual([
    "TRUE",
    "constructor",
    '"\né😀\\n\\n\\q"',
  ]);
  expect(failure(() => parser.parse(String.raw`a "\U00110000"`)).offset).toBe(2);
});

test("a handler registered after a parse takes effect", () => {
  const parser = createParser(calc);
  expect(emitted(parser, "1")).toEqual([]);
  expect(emitted(logging(parser, "Sum"), "1")).toEqual(["<Sum", "Sum>"]);
});

test("misuse fails at once, with the remedy", () => {
  const parser = createParser(calc);
  const nothing = () => {};
  expect(() => parser.production("Prodcut", nothing)).toThrow('Did you mean "Product"?');
  expect(() => parser.terminal("+", nothing)).toThrow(`Did you mean "'+'"?`);
  expect(() => parser.terminal("Sum", nothing)).toThrow("Use production()");
  expect(() => parser.production("constructor", nothing)).toThrow("no rule");
  expect(() => parser.production("Sum")).toThrow("must be a function");
  expect(() => parser.parse("1", { start: "Value" })).toThrow("Add it to @start");
  expect(() => parser.parse(undefined)).toThrow("must be a string or a Uint8Array");
  expect(() => createParser({ ...calc, formatVersion: 99 })).toThrow(/version 99.*Upgrade/);
  expect(() => createParser({ default: calc })).toThrow("default export");
  expect(() => createParser(undefined)).toThrow("default export");
});

test("trace shows predictions and matches", () => {
  const events = [];
  parserOf("s ::= 'a' t  t ::= 'b' | 'c'").parse("ac", { trace: (event) => events.push(event) });
  expect(events).toEqual([
    { kind: "predict", rule: "s", lookahead: "'a'", symbols: ["'a'", "t"], offset: 0 },
    { kind: "match", token: { type: "'a'", value: "a", start: 0, end: 1 } },
    { kind: "predict", rule: "t", lookahead: "'c'", symbols: ["'c'"], offset: 1 },
    { kind: "match", token: { type: "'c'", value: "c", start: 1, end: 2 } },
  ]);
});

test("the context has just its documented members", () => {
  const keys = [];
  const parser = parserOf("s ::= 'a'").production("s", (_input, _data, context) => {
    keys.push(
      Object.getPrototypeOf(context) === Object.prototype && Reflect.ownKeys(context).join(),
    );
  });
  for (const options of [{}, { recover: true }, { trace() {} }]) parser.parse("a", options);
  expect(keys).toEqual(Array(3).fill("state,emit,fail,locate,isBroken,span"));
});
