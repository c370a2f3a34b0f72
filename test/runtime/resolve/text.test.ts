import { expect, test } from "vitest";
import { compile } from "../../../src/builder/index.js";
import { parseTree } from "../../../src/index.js";
import { emitted, emitting, failure, parserOf } from "../../support/parsing.js";

const GRAMMAR = `
  list ::= (path ';')*
  path ::= step ('.' step)*
  step ::= ID
  ID   ::= [a-z]+
  @pass ' '
  @text path`;

test("a text is one token, and nothing inside it reaches a handler", () => {
  const parser = emitting(parserOf(GRAMMAR), "path", "ID", null);
  parser.production("step", (_input, _data, { emit }) => emit("step"));
  expect(emitted(parser, " a . b ;")).toEqual(["path:a . b", "';':;"]);
});

test("a trace sees a text as one match", () => {
  const events = [];
  parserOf(GRAMMAR).parse("a.b;", { trace: (event) => events.push(event) });
  expect(events.flatMap(({ token }) => token?.value ?? [])).toEqual(["a.b", ";"]);
  expect(events.filter(({ rule }) => /path|step/.test(rule))).toEqual([]);
});

test("a stream keeps all of a text that is longer than what it otherwise holds", () => {
  const values = [];
  const stream = emitting(parserOf(GRAMMAR), "path").stream({ onEmit: (one) => values.push(one) });
  const path = `${"step.".repeat(200)}end`;
  for (const character of `${path};`) stream.write(character);
  stream.end();
  expect(values).toEqual([`path:${path}`]);
});

test("a text that holds a recovered error is not delivered", () => {
  const text = "a.b; c..d; e;";
  const values = [];
  const parser = emitting(parserOf(GRAMMAR), "path");
  failure(() => parser.parse(text, { recover: true, onEmit: (value) => values.push(value) }));
  expect(values).toEqual(["path:a.b", "path:e"]);
  const { partial } = failure(() => parseTree(compile(GRAMMAR), text, { recover: true }));
  expect(partial.path.map(({ value }) => value)).toEqual(["a.b", "e"]);
  expect(partial._errors).toHaveLength(1);
});
