import moo from "moo";
import { makeLexer } from "moo-ignore";
import IndentationLexer from "moo-indentation-lexer";
import { describe, expect, test } from "vitest";
import { compile } from "../../../src/builder/index.js";
import { createParser, fold, parseTree } from "../../../src/index.js";
import { emitted, emitting, failure, parserOf } from "../../support/parsing.js";
import { randomSplit, seededRandom, seeds } from "../../support/random.js";

function streamed(parser, text, options, seed) {
  const values = [];
  const stream = parser.stream({ lookahead: 3, ...options, onEmit: (value) => values.push(value) });
  for (const piece of randomSplit(seededRandom(seed), text)) stream.write(piece);
  const early = values.length;
  stream.end();
  return { values, early };
}

function spanning(grammar, ...names) {
  const parser = parserOf(grammar);
  for (const name of names) {
    parser.terminal(name, (_rule, { type, value, start, end }, _input, { emit }) =>
      emit(`${type}:${value}:${start}-${end}`),
    );
  }
  return parser;
}

describe("the lexer option", () => {
  const tables = compile(`
    sum      ::= term ('+' term)*
    term     ::= name | template
    template ::= '\`' (chars | '\${' sum '}')* '\`'
    @external name chars space
    @pass space`);
  const lexer = moo.states({
    main: {
      space: { match: /\s+/, lineBreaks: true },
      name: { match: /[a-z]+/, value: (text) => text.toUpperCase() },
      plus: "+",
      open: { match: "`", push: "template" },
      close: { match: "}", pop: 1 },
    },
    template: {
      hole: { match: "${", push: "main" },
      end: { match: "`", pop: 1 },
      chars: { match: /(?:[^$`]|\$(?!\{))+/, lineBreaks: true },
    },
  });
  const parser = emitting(createParser(tables, { lexer }), "name", "chars");
  const text = "a + `x $ #{b + `+#{c}`} y`".replaceAll("#", "$");
  const values = ["name:A", "chars:x $ ", "name:B", "chars:+", "name:C", "chars: y"];

  test("parses nested template strings", () => {
    expect(emitted(parser, text)).toEqual(values);
    expect(emitted(emitting(createParser(tables), "name", "chars"), text, { lexer })).toEqual(
      values,
    );
  });

  test("keeps its states across chunks", () => {
    for (const seed of seeds(20)) {
      const found = [];
      const stream = parser.stream({ lookahead: 2, onEmit: (value) => found.push(value) });
      for (const piece of randomSplit(seededRandom(seed), text)) stream.write(piece);
      stream.end();
      expect(found).toEqual(values);
    }
  });

  test("gives our errors, recovers, and starts afresh", () => {
    const { errors } = failure(() => parser.parse("a +\n? b + `c` + d d + `", { recover: true }));
    expect(errors.map(({ offset }) => offset)).toEqual([4, 18, 23]);
    expect(emitted(parser, "a")).toEqual(["name:A"]);
  });

  test("takes fallback tokens, and stops at an error token", () => {
    const grammar = "s ::= (text | '*')*  @external text";
    const fallback = moo.compile({ star: "*", text: moo.fallback });
    expect(emitted(emitting(parserOf(grammar), "text"), "a*bc*d", { lexer: fallback })).toEqual([
      "text:a",
      "text:bc",
      "text:d",
    ]);
    const strict = moo.compile({ star: "*", text: /[a-z]+/, oops: moo.error });
    expect(failure(() => parserOf(grammar).parse("a*1bc", { lexer: strict })).found).toBe("'1'");
  });
});

describe("lexers other than moo's own", () => {
  const WORDS = "s ::= (word | '=')*  @external word";

  /** Splits at spaces, which it drops. */
  function splitter(toToken) {
    let words = [];
    return {
      reset(text) {
        words = text.split(" ").filter(Boolean);
      },
      next: () => (words.length ? toToken(words.shift()) : undefined),
    };
  }

  test.each([
    ["only reset and next", (text) => ({ type: "word", value: text, text })],
    ["tokens with no text, as nearley allows", (value) => ({ type: "word", value })],
  ])("one with %s", (_name, toToken) => {
    const parser = spanning(WORDS, "word", "'='");
    const lexer = splitter(toToken);
    const wanted = ["word:ab:0-2", "'=':=:4-5", "word:ab:6-8"];
    expect(emitted(parser, "ab  = ab ", { lexer })).toEqual(wanted);
    // With no `save`, a stream is read when it ends.
    expect(streamed(parser, "ab  = ab ", { lexer }, 1)).toEqual({ values: wanted, early: 0 });
  });

  test("one that gives up in silence does not make the rest of the text pass", () => {
    const lexer = splitter((text) => (text === "$" ? undefined : { type: "word", text }));
    expect(failure(() => parserOf(WORDS).parse("a b $ c", { lexer }))).toMatchObject({
      offset: 4,
      found: "'$'",
    });
  });

  test("a fault in its own code passes through", () => {
    const lexer = splitter((text) => text.missing.field);
    expect(() => parserOf(WORDS).parse("a", { lexer })).toThrow(TypeError);
  });

  test("a value that is not the text is no literal, and keeps its offset", () => {
    const lexer = splitter((text) => ({
      type: "word",
      value: text[1],
      offset: text === "'='" ? 0 : 4,
    }));
    expect(emitted(spanning(WORDS, "word"), "'=' 'b'", { lexer })).toEqual([
      "word:=:0-0",
      "word:b:4-4",
    ]);
  });

  test("tokens with no type are known by their text", () => {
    const parser = spanning("s ::= N '+' N  N ::= [0-9]+", "N");
    const lexer = splitter((value) => ({ value }));
    expect(emitted(parser, "1 + 23", { lexer })).toEqual(["N:1:0-1", "N:23:4-6"]);
  });

  test("moo-ignore, whose errors lie behind the text that it drops", () => {
    const rules = {
      space: { match: /\s+/, lineBreaks: true },
      note: /#.*/,
      word: /[a-z]+/,
      is: "=",
    };
    const lexer = makeLexer(rules, ["space", "note"]);
    const parser = spanning(WORDS, "word");
    const text = "a # a\n = bc\n".repeat(20);
    const wanted = emitted(parser, text, { lexer });
    expect(wanted.slice(0, 3)).toEqual(["word:a:0-1", "word:bc:9-11", "word:a:12-13"]);
    for (const seed of seeds(10)) {
      const { values, early } = streamed(parser, text, { lexer }, seed);
      expect([values, early > 0]).toEqual([wanted, true]);
    }
    const { errors } = failure(() => parser.parse("a # b\n ? a b c !", { lexer, recover: true }));
    expect(errors.map(({ offset, found }) => [offset, found])).toEqual([
      [7, "'?'"],
      [15, "'!'"],
    ]);
  });

  test("moo-indentation-lexer, whose tokens have no width, also at the end", () => {
    const lexer = new IndentationLexer({
      lexer: moo.compile({ WS: /[ \t]+/, word: /[a-z]+/, NL: { match: "\n", lineBreaks: true } }),
      indentationType: "WS",
      newlineType: "NL",
    });
    const parser = emitting(
      parserOf(
        "block ::= (word NL (indent block dedent)?)+  @external word NL WS indent dedent @pass WS",
      ),
      "word",
      "indent",
      "dedent",
    );
    const text = "a\n  b\n    c\n  d\ne\n  f\n".repeat(5);
    const once =
      "word:a indent: word:b indent: word:c dedent: word:d dedent: word:e indent: word:f dedent:";
    const wanted = Array(5).fill(once.split(" ")).flat();
    expect(emitted(parser, text, { lexer })).toEqual(wanted);
    expect(parser.complete("a\n  b", { lexer }).expected).toEqual(["NL"]);
    for (const seed of seeds(40))
      expect(streamed(parser, text, { lexer }, seed).values).toEqual(wanted);
  });
});

describe("what a moo token is", () => {
  test("a value that is no string stays as it is, in a stream and in a fold", () => {
    const lexer = moo.compile({ N: { match: /\d+/, value: Number }, comma: "," });
    const tables = compile("s ::= N (',' N)*  @external N");
    const parser = createParser(tables).terminal("N", (_rule, { value }, _input, { emit }) =>
      emit(value),
    );
    const text = "1234567890123,0";
    expect(streamed(parser, text, { lexer }, 1).values).toEqual([1234567890123, 0]);
    const sum = fold(parseTree(tables, text, { lexer }), { s: ({ N }) => N[0].value + N[1].value });
    expect(sum).toBe(1234567890123);
  });

  test("a keyword type that the grammar lacks is an error", () => {
    const lexer = moo.compile({ ID: { match: /[a-z]+/, type: moo.keywords({ IF: "if" }) } });
    const parser = parserOf("s ::= ID  ID ::= [a-z]+");
    expect(failure(() => parser.parse("iffy", { lexer }))).toBeUndefined();
    expect(failure(() => parser.parse("if", { lexer }))).toMatchObject({
      offset: 0,
      found: "'if'",
    });
  });

  test("an error token that the grammar names arrives", () => {
    const lexer = moo.compile({ word: /[a-z]+/, rest: moo.error });
    const parser = emitting(parserOf("s ::= word rest?  @external word rest"), "rest");
    expect(emitted(parser, "ab?c d", { lexer })).toEqual(["rest:?c d"]);
  });

  test("a handler may start another parse with the same lexer", () => {
    const lexer = moo.compile({ word: /[a-z]+/, quoted: /"[^"]*"/, comma: "," });
    const parser = emitting(
      parserOf("s ::= (word | quoted | ',')*  @external word quoted"),
      "word",
    );
    parser.terminal("quoted", (_rule, { value }, _input, { emit }) =>
      emit(emitted(parser, value.slice(1, -1), { lexer })),
    );
    expect(emitted(parser, 'a"b,c"d', { lexer })).toEqual([
      "word:a",
      ["word:b", "word:c"],
      "word:d",
    ]);
  });
});
