import { describe, expect, test } from "vitest";
import { accepted, emitted, emitting, failure, parserOf, SPACES } from "../../support/parsing.js";
import { randomSplit, seededRandom, seeds } from "../../support/random.js";

const TWO = `s ::= (A | B | 'if' | '+')*  @external A B ${SPACES}`;
const two = (a, b) => emitting(parserOf(TWO).terminal("A", a).terminal("B", b), "A", "B", null);

describe("RegExp terminals", () => {
  test.each([
    ["capture groups", /(['"])(?<body>.*?)\1/, `'a"b'`],
    ["the flag i", /[a-c]+/i, "aBC"],
    ["the flag s", /<.*>/s, "<\n>"],
    ["the flag u", /[\u{1F600}-\u{1F64F}\p{Script=Greek}]+/u, "😀α"],
    ["the flags g and y", /x+/gy, "xx"],
    ["line breaks", /<[^>]*>/, "<\n\n>"],
    ["lookbehind", /(?<= )x/, "x"],
  ])("work with %s, before and after a plain one", (_name, pattern, text) => {
    expect(emitted(two(pattern, /\d+/), `1 ${text} 2`)).toEqual(["B:1", `A:${text}`, "B:2"]);
    expect(emitted(two(/\d+/, pattern), `1 ${text} 2`)).toEqual(["A:1", `B:${text}`, "A:2"]);
  });

  test("$ keeps its meaning", () => {
    expect(emitted(two(/x$/, /x/), "x\nx")).toEqual(["B:x", "A:x"]);
  });

  test("the first registered wins among them, and the longest against the grammar", () => {
    expect(emitted(two(/\d/, /\d+|\+\+/), "12 ++ +")).toEqual(["A:1", "A:2", "B:++", "'+':+"]);
    expect(emitted(two(/[a-z]+/, /\d/), "1 if iffy")).toEqual(["B:1", "'if':if", "A:iffy"]);
  });

  test("a tie goes to what the parser accepts", () => {
    const parser = parserOf(`s ::= A B A 'if' C  C ::= [a-z]+  @external A B ${SPACES}`);
    emitting(parser.terminal("A", /[a-z]+/).terminal("B", /[a-z]+/), "A", "B", "C");
    expect(emitted(parser, "x y if if z")).toEqual(["A:x", "B:y", "A:if", "C:z"]);
  });

  test("an override replaces the definition, that of @pass too", () => {
    const grammar = "s ::= N*  N ::= [0-9]+  WS ::= ' '  @pass WS";
    const parser = parserOf(grammar)
      .terminal("N", /[0-3]|x/)
      .terminal("WS", /_*/);
    expect(accepted(parser, ["1__x2", "1 2", "1_9", "9"])).toEqual(["1__x2"]);
    expect(
      accepted(parserOf("s ::= 'a'* @pass ' '").terminal("_pass", /-/), ["a-a", "a a"]),
    ).toEqual(["a-a"]);
  });

  test("under @contextual only acceptable ones compete", () => {
    const parser = parserOf("s ::= B A  @external A B  @contextual")
      .terminal("A", /\w+/)
      .terminal("B", /\w/);
    expect(emitted(emitting(parser, "A", "B"), "xyz")).toEqual(["B:x", "A:yz"]);
  });

  test("an error has its own place, and recovery goes on behind it", () => {
    const { errors } = failure(() =>
      two(/\d/, /<[^>]*>/).parse("<\n>\n1 ? 2 3 4\n?", { recover: true }),
    );
    expect(errors.map(({ line, column, found }) => [line, column, found])).toEqual([
      [3, 3, "'?'"],
      [4, 1, "'?'"],
    ]);
  });

  test("a token that overflows the engine is an error at its place", () => {
    const error = failure(() => two(/"(?:[^"\\]|\\.)*"/, /\d/).parse(`1 "${"x".repeat(3e7)}"`));
    expect(error).toMatchObject({
      offset: 2,
      reason: expect.stringContaining("too long for its RegExp"),
    });
  });

  test("a missing or empty pattern is refused", () => {
    expect(() => parserOf(TWO).terminal("A", /a/).parse("")).toThrow('"B" is external');
    expect(() => parserOf(TWO).terminal("A", /a*/)).toThrow("matches the empty string");
  });

  test("a stream waits for the lookahead", () => {
    const parser = two(/\d+(?:\.\d+)?/, /"[^"]*"/);
    const text = `1.25 if "${"x".repeat(100)}" + 3 `.repeat(3);
    for (const seed of seeds(20)) {
      const values = [];
      const stream = parser.stream({ lookahead: 2, onEmit: (value) => values.push(value) });
      for (const piece of randomSplit(seededRandom(seed), text)) stream.write(piece);
      expect(values.length).toBeGreaterThan(5);
      stream.end();
      expect(values).toEqual(emitted(parser, text));
    }
  });
});
