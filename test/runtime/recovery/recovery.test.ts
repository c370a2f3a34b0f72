import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { generate, readGrammar } from "../../../src/builder/index.js";
import { TurtleState, turtleParser } from "../../../src/examples/turtle.js";
import { createParser, parseTree, visit } from "../../../src/index.js";
import json from "../../../tables/json.js";
import turtle from "../../../tables/turtle.js";
import { failure, parserOf, SPACES } from "../../support/parsing.js";
import { pick, seededRandom, seeds } from "../../support/random.js";

const STATEMENTS = `file ::= statement*  statement ::= ID '=' N ';'  ID ::= [a-z]+  N ::= [0-9]+ ${SPACES}`;

function recovered(text, options?) {
  const parser = parserOf(STATEMENTS)
    .terminal("ID", (_rule, { value }, input) => Object.assign(input, { name: value }))
    .terminal("N", (_rule, { value }, input, { fail }) =>
      value === "13" ? fail("unlucky") : Object.assign(input, { value }),
    )
    .production(
      "statement",
      (input, data, { isBroken }) => {
        input[data.name] = isBroken(data) ? "broken" : data.value;
      },
      options,
    );
  const { errors, partial } = failure(() => parser.parse(text, { recover: true }));
  return [errors.map(({ offset }) => offset), partial];
}

test.each([
  ["a missing token", "a=1; b 2; c=3;", 7],
  ["a missing value", "a=1; b=; c=3;", 7],
  ["a missing terminator", "a=1; b=2 c=3;", 9],
  ["an extra token", "a=1; b==2; c=3;", 7],
  ["a wrong token", "a=1; b;2; c=3;", 6],
  ["text that is no token", "a=1; b=?#%2; c=3;", 7],
  ["a run of tokens", "a=1; b=2 3 4 = = 5; c=3;", 9],
  ["a handler's fail", "a=1; b=13; c=3;", 7],
])("after %s, whole rules fire and the broken one does not", (_name, text, offset) => {
  expect(recovered(text)).toEqual([[offset], { a: "1", c: "3" }]);
  expect(recovered(text, { recover: true })).toEqual([[offset], { a: "1", b: "broken", c: "3" }]);
});

test("an error between rules breaks neither", () => {
  expect(recovered("a=1; ; b=2;")).toEqual([[5], { a: "1", b: "2" }]);
});

test("a rule that an inserted token opens is broken", () => {
  expect(recovered("a=1; =2; c=3;")).toEqual([[5], { a: "1", c: "3" }]);
});

test("maxErrors ends the parse", () => {
  const text = "a=1; b=2; c=;".repeat(300);
  const count = (options) =>
    failure(() => parserOf(STATEMENTS).parse(text, { recover: true, ...options })).errors.length;
  expect([count({}), count({ maxErrors: 3 }), count({ maxErrors: Infinity })]).toEqual([
    100, 3, 300,
  ]);
});

test("the end of the input closes any depth with one error", () => {
  expect(failure(() => parseTree(json, "[".repeat(5e4), { recover: true })).errors).toHaveLength(1);
});

test("of 1,000 Turtle statements with 10 damaged, the other 990 are delivered", () => {
  const damages = [
    (n) => `<s${n}> <p> .`,
    (n) => `<s${n}> <p> <o>`,
    (n) => `<s${n}> <p> "open .`,
    (n) => `<s${n}> <p> <o> <o> <o> ] ) .`,
    (n) => `<s${n}> <p> [ <q> ( 1 .`,
    (n) => `<s${n}> ?? <p> <o> .`,
    (n) => `<s${n}> no:p <o> .`,
    (n) => `<s${n}> <p> , 1 .`,
    (n) => `<s${n}> <p> "a\\qb" .`,
    (n) => `<s${n}> 1 2 .`,
  ];
  const numbers = [...Array(1000).keys()];
  const text = numbers
    .map((n) => (n % 100 === 50 ? damages[(n - 50) / 100](n) : `<s${n}> <p> "v" .`))
    .join("\n");
  const subjects = [];
  const options = {
    recover: true,
    state: new TurtleState(),
    onEmit: (quad) => subjects.push(quad.subject.value),
  };
  expect(failure(() => turtleParser.parse(text, options)).errors).toHaveLength(10);
  expect(subjects).toEqual(numbers.filter((n) => n % 100 !== 50).map((n) => `s${n}`));
});

test("on any damage it ends, starts with the plain error, and gives a tree whose spans nest", () => {
  const { sentences } = generate(readGrammar(readFileSync("grammars/turtle.ebnf")));
  const parser = createParser(turtle);
  for (const seed of seeds(400)) {
    const random = seededRandom(seed);
    let text = pick(random, sentences) + pick(random, sentences);
    for (let edits = 1 + random(4); edits; edits--) {
      const at = random(text.length);
      text =
        text.slice(0, at) +
        pick(random, ["", '"', "[", ")", ".", "?", "<<", "\n"]) +
        text.slice(at + random(6));
    }
    const plain = failure(() => parser.parse(text));
    const error = failure(() => parseTree(turtle, text, { recover: true }));
    expect(error?.errors[0].message).toBe(plain?.message);
    if (!error) continue;
    let errorNodes = 0;
    visit(error.partial, {
      enter(node, parent = { start: 0, end: text.length }) {
        errorNodes += node.type === "_error";
        expect(
          [parent.start <= node.start, node.start <= node.end, node.end <= parent.end],
          text,
        ).toEqual([true, true, true]);
      },
    });
    expect(errorNodes, text).toBe(error.errors.length);
  }
});

test("after long damage in deep nesting, the parse goes on in the innermost rule", () => {
  const text = `${"[".repeat(300)}${"? : ".repeat(5000)}1, 2${"]".repeat(300)}`;
  const { errors, partial } = failure(() => parseTree(json, text, { recover: true }));
  const numbers = [];
  visit(partial, { enter: ({ type, value }) => type !== "NUMBER" || numbers.push(value) });
  expect([errors.length, numbers]).toEqual([1, ["1", "2"]]);
});
