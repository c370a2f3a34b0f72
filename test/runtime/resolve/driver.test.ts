import { expect, test } from "vitest";
import { compile } from "../../../src/builder/index.js";
import { parseTree } from "../../../src/index.js";
import { emitting, failure, outline, parserOf } from "../../support/parsing.js";

const STATEMENTS = `
  file   ::= items:(assign | call)*
  assign ::= path '=' ID ';'
  call   ::= path '(' ')' ';'
  path   ::= ID ('.' ID)*
  ID     ::= [a-z]+
  @pass ' '
  @resolve file`;

function logging(grammar, rules, terminals) {
  const parser = emitting(parserOf(grammar), ...terminals);
  for (const rule of rules) {
    parser.startProduction(rule, (_input, _data, { emit }) => emit(`<${rule}`));
    parser.production(rule, (_input, _data, { emit }) => emit(`${rule}>`));
  }
  return parser;
}

/** What each chunk, and then the end, makes a stream emit. */
function emittedBy(parser, chunks, options?) {
  let values = [];
  const stream = parser.stream({ ...options, onEmit: (value) => values.push(value) });
  return [...chunks, undefined].map((chunk) => {
    values = [];
    if (chunk === undefined) stream.end();
    else stream.write(chunk);
    return values.join(" ");
  });
}

test("handlers fire once, in order, and never for an alternative that was dropped", () => {
  const parser = logging(STATEMENTS, ["assign", "call", "path"], ["ID"]);
  expect(emittedBy(parser, ["a.b(); c = d;"]).join(" ").trim()).toBe(
    "<call <path ID:a ID:b path> call> <assign <path ID:c path> ID:d assign>",
  );
});

test("a stream emits as soon as a choice is decided", () => {
  const parser = logging(STATEMENTS, ["assign", "call"], ["ID"]);
  expect(emittedBy(parser, ["a.b", ".c", "(", ");", "d ", "=", "e;"])).toEqual([
    "",
    "",
    "<call ID:a ID:b ID:c",
    "call>",
    "",
    "<assign ID:d",
    "ID:e assign>",
    "",
  ]);
});

test("a choice between parses that have come together is decided there", () => {
  const grammar = `s ::= ((one | two) ';')*\none ::= 'a'+\ntwo ::= 'a' 'a'\n@resolve all`;
  expect(emittedBy(logging(grammar, ["one", "two"], []), ["aa", ";", "a;"])).toEqual([
    "",
    "<one one>",
    "<one one>",
    "",
  ]);
});

test("skipped text reaches its handler once, wherever a stream over characters runs dry", () => {
  const grammar = `s ::= 'a' ('b' | 'bc') 'c'?\nGAP ::= ' '\n@tokens GAP\n@pass GAP\n@characters`;
  const parser = emitting(parserOf(grammar), "GAP");
  expect(emittedBy(parser, [..."a bc"]).filter(Boolean)).toEqual(["GAP: "]);
});

test("completion offers what any live parse can take", () => {
  const { expected, rules } = parserOf(STATEMENTS).complete("a.b ");
  expect([...expected].sort()).toEqual(["'('", "'.'", "'='"]);
  expect(rules).toEqual(["file", "assign", "path"]);
});

test("recovery repairs for all live parses, so what follows the error still chooses", () => {
  const text = "a..b(); c.=d; e();";
  const { errors, partial } = failure(() =>
    parseTree(compile(STATEMENTS), text, { recover: true }),
  );
  expect(errors.map(({ offset }) => offset)).toEqual([2, 10]);
  expect(partial.items.map(({ type }) => type)).toEqual(["call", "assign", "call"]);
});

test("recovery and completion give up a left-recursive rule without nesting it in itself", () => {
  const grammar = `s ::= (t | 'c') 'c' 'c'\nt ::= s 'b' 'b'\n@resolve all`;
  const { errors, partial } = failure(() => parseTree(compile(grammar), "c", { recover: true }));
  expect(errors).toHaveLength(1);
  expect(outline({ ...partial, _errors: undefined })).toBe("s(keyword=c)");
  expect(parserOf(grammar).complete("c").rules).toEqual(["s"]);
});

test("a turn of a counted repeat must consume something, unless it is required", () => {
  const turnsOf = (min, max) => {
    const files = [
      { name: "counted.sxp", text: `((rule s (rept ${min} ${max} t)))` },
      { name: "turn.ebnf", text: "t ::= () | A\nA ::= 'a'\n@resolve all" },
    ];
    return outline(parseTree(compile(files), "a").t);
  };
  expect(turnsOf(0, 3)).toBe("[t(A=a)]");
  expect(turnsOf(1, 3)).toBe("[t() t(A=a)]");
});

test("behind skipped text and an inserted terminal, scanning goes by what is then wanted", () => {
  const parser = parserOf(`s ::= 'a' 'b' word | 'a' 'c' 'c'
    word ::= [x-z]+
    @tokens word
    @pass ' '
    @characters
    @resolve all`);
  const { errors } = failure(() => parser.parse("a xy", { recover: true }));
  expect(errors.map(({ offset }) => offset)).toEqual([2]);
});

test("a rule that can derive itself still prefers its earlier alternative", () => {
  const grammar = `x ::= (y+ | B) | x*\ny ::= A?\nA ::= 'a'\nB ::= [ab]\n@resolve all`;
  expect(outline(parseTree(compile(grammar), "a").y)).toBe("[y(A=a)]");
});

test("a trace names a terminal that predicts the alternative, where several match", () => {
  const grammar = `s ::= first [ab] 'a'\nfirst ::= 'c'?\n@characters\n@resolve all`;
  const lookaheads = new Set();
  parserOf(grammar).parse("aa", { trace: ({ lookahead }) => lookaheads.add(lookahead) });
  expect([...lookaheads].filter(Boolean)).toEqual(["[ab]"]);
});

test("so do rules that derive each other", () => {
  const grammar = `s ::= u | y\nu ::= x | s\nx ::= 'b' 'c'\ny ::= 'b' 'c'\n@resolve all`;
  expect(parseTree(compile(grammar), "bc").type).toBe("x");
});

test("a tree that is one token is built over characters too", () => {
  const grammar = `v ::= int | word\nint ::= [0-9]+\nword ::= [a-z]+\n@characters\n@text int word`;
  expect(parseTree(compile(grammar), "42")).toEqual({ type: "int", value: "42", start: 0, end: 2 });
});
