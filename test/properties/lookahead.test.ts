import { expect, test } from "vitest";
import {
  check,
  compile,
  convert,
  generate,
  readGrammar,
  toRegExp,
} from "../../src/builder/index.js";
import { createParser } from "../../src/index.js";
import { Random } from "../support/grammars/random.js";
import { accepted, emitted, emitting, failure } from "../support/parsing.js";
import { errorsOf } from "../support/property.js";
import { seeds } from "../support/random.js";

const LETTERS = ["a", "b", "c"];

/** A part as its text, and as a function from a start to the ends of its matches. */
function randomPart(random, depth) {
  const kind = depth ? random.below(9) : 0;
  if (kind < 2) {
    const letter = random.pick(LETTERS);
    return { source: `'${letter}'`, ends: (text, at) => (text[at] === letter ? [at + 1] : []) };
  }
  const a = randomPart(random, depth - 1);
  const b = randomPart(random, depth - 1);
  const then = (part, text, starts) => [...new Set(starts.flatMap((at) => part.ends(text, at)))];
  const repeated = (text, starts) => {
    const ends = new Set(starts);
    for (const end of ends) for (const next of a.ends(text, end)) ends.add(next);
    return [...ends];
  };
  const [source, ends] = [
    [`${a.source} ${b.source}`, (text, at) => then(b, text, a.ends(text, at))],
    [`${a.source} | ${b.source}`, (text, at) => [...a.ends(text, at), ...b.ends(text, at)]],
    [`${a.source}*`, (text, at) => repeated(text, [at])],
    [`${a.source}+`, (text, at) => repeated(text, a.ends(text, at))],
    [`!${a.source}`, (text, at) => (a.ends(text, at).length ? [] : [at])],
    [`&${a.source}`, (text, at) => (a.ends(text, at).length ? [at] : [])],
    [
      `${a.source} - ${b.source}`,
      (text, at) => a.ends(text, at).filter((end) => !b.ends(text, at).includes(end)),
    ],
  ][kind - 2];
  return { source: `(${source})`, ends };
}

/** The longest match at each place; the first terminal wins a tie. */
function naiveTokens(terminals, text) {
  const tokens = [];
  for (let start = 0; start < text.length; ) {
    const ends = terminals.map(({ ends }) => Math.max(start, ...ends(text, start)));
    const end = Math.max(...ends);
    const index = end > start ? ends.indexOf(end) : "";
    tokens.push(`T${index}:${text.slice(start, Math.max(end, start + 1))}`);
    start = Math.max(end, start + 1);
  }
  return tokens;
}

function randomTerminal(random) {
  const first = random.pick(LETTERS);
  const [before, behind] = [randomPart(random, 3), randomPart(random, 3)];
  const ends = (text, at) =>
    before
      .ends(text, at)
      .flatMap((middle) => (text[middle] === first ? behind.ends(text, middle + 1) : []));
  return { source: `${before.source} '${first}' ${behind.source}`, ends };
}

test("tokens with lookahead are those of a naive scanner, in any chunks", () => {
  let looking = 0;
  for (const seed of seeds(80)) {
    const random = new Random(seed);
    const terminals = [randomTerminal(random), randomTerminal(random)];
    const rules = terminals.map(({ source }, index) => `T${index} ::= ${source}`);
    const mode = random.pick(["", "@contextual", "@text s2"]);
    const grammar = `s ::= (T0 | T1 | T | s2)*\ns2 ::= '.'\n${rules.join("\n")}\nT ::= [a-c]\n${mode}`;
    if (errorsOf(check(grammar)).length) continue;
    const tables = compile(grammar);
    if (tables.TOKENS) looking++;
    const parser = emitting(createParser(tables), "T0", "T1", "T");
    for (let round = 0; round < 15; round++) {
      const text = Array.from({ length: random.below(12) }, () => random.pick(LETTERS)).join("");
      const expected = naiveTokens(terminals, text);
      expect(emitted(parser, text), `${grammar}\n${text}`).toEqual(expected);
      const streamed = [];
      const stream = parser.stream({ onEmit: (token) => streamed.push(token) });
      for (const chunk of text.match(random.pick([/./g, /.{1,3}/g])) ?? []) stream.write(chunk);
      stream.end();
      expect(streamed, `${grammar}\n${text}`).toEqual(expected);
    }
  }
  expect(looking).toBeGreaterThan(12);
});

const RANGE = "r ::= N ('..' N)?\nN ::= [0-9]+ ('.' !'.' [0-9]*)? | '#' &[a-f]";

test.each(["w3c", "bnf", "iso", "abnf", "sxp", "sebnf"])("lookahead survives %s", (to) => {
  const parser = createParser(compile(convert(RANGE, { to }).text, { from: to }));
  expect(accepted(parser, ["1..5", "1.", "1...5", "#"])).toEqual(["1..5", "1."]);
});

test("a RegExp and generated sentences keep to the lookahead", () => {
  expect(toRegExp("N", readGrammar(RANGE)).exec("1..5")[0]).toBe("1");
  const sentences = generate(RANGE, { count: 30 }).sentences;
  expect(accepted(createParser(compile(RANGE)), sentences)).toEqual(sentences);
});

test("vetoes that read far give the same answers from their checkpoints", () => {
  const tables = compile("s ::= (A | B)*  A ::= 'a' &('a'* '!')  B ::= [a?!]");
  const parser = emitting(createParser(tables), "A", "B");
  expect(new Set(emitted(parser, `${"a".repeat(500)}?`))).toEqual(new Set(["B:a", "B:?"]));
  expect(new Set(emitted(parser, `${"a".repeat(500)}!`))).toEqual(new Set(["A:a", "B:!"]));
});

test.each(["", "@contextual", "@characters", "@resolve all"])("@reserve holds under %j", (mode) => {
  const grammar = `s ::= (%i'let' ID '=' ID+ ';' | 'in' ';' | 'insert' ';' | 'get' ';')*
    ID ::= [a-zA-Z]+  @tokens ID  @reserve ID except 'get'  @pass ' '  ${mode}`;
  expect(check(grammar)).toEqual([]);
  const parser = createParser(compile(grammar));
  const good = ["let get = letter ins;", "LET a = In; in;"];
  const bad = ["let let = a;", "let a = LeT;", "leta = b;", "let a = insert;", "let a = in;"];
  expect(accepted(parser, [...good, ...bad])).toEqual(good);
  expect(failure(() => parser.parse("let a = insert;")).offset).toBe(8);
});

test("a rule that nothing reaches reserves its words, unless it spells a terminal", () => {
  const grammar =
    "s ::= ID+  future ::= 'goto'  ID ::= letter+  letter ::= 'g' | 'o' | 't'  @reserve ID";
  expect(accepted(createParser(compile(grammar)), ["g", "got", "goto", "gotoo"])).toEqual([
    "g",
    "got",
    "gotoo",
  ]);
});

test("where all terminals compete, @reserve needs no part of the scanner", () => {
  expect(compile("s ::= 'if' ID  ID ::= [a-z]+  @reserve ID  @pass ' '").TOKENS).toBeUndefined();
});

test.each([
  ["s ::= 'if' t  t ::= 'a'+  @reserve t", "t is an ordinary rule"],
  ["s ::= 'if' ID  @external ID  @reserve ID", "ID is not defined there"],
  ["s ::= '+' ID  ID ::= [a-z]+  @reserve ID", "it matches no literal"],
  [
    "s ::= 'if' '+' ID  ID ::= [a-z]+  @reserve ID except 'fi'",
    "excepts 'fi', which is no literal",
  ],
  ["s ::= ID  ID ::= [a-z]+  @reserve ID except", "@reserve takes names of terminals"],
  ["s ::= 'a' !'b'", "Use it inside a terminal"],
])("%s is told what is wrong", (grammar, message) => {
  expect(
    check(grammar)
      .map((found) => found.message)
      .join(),
  ).toContain(message);
});

test("a free keyword keeps its end, and a reserved one is named in the error", () => {
  const grammar =
    "s ::= ('get' | 'if') N  N ::= [a-z]+  @reserve N except 'get'  @contextual  @pass ' '";
  const parser = createParser(compile(grammar));
  expect(accepted(parser, ["get get", "geta"])).toEqual(["get get"]);
  expect(failure(() => parser.parse("if if")).reason).toMatch(/^unexpected 'if'/);
});

test("the letter of an escape is no keyword", () => {
  const grammar = `s ::= N | str  str ::= '"' (T | '\\' 'n')* '"'  T ::= [^"\\]+  N ::= [a-z]+
    @no-pass str  @reserve N  @pass ' '`;
  const texts = ['"a\\nb"', "n"];
  expect(accepted(createParser(compile(grammar)), texts)).toEqual(texts);
});

test("a sentence is generated where one token must touch the next", () => {
  const { sentences } = generate("p ::= K ':' V  K ::= [a-z]+ &':'  V ::= [0-9]+  @pass ' '");
  expect(sentences[0]).toMatch(/^[a-z]+:/);
});
