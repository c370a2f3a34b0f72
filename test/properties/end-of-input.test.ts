import { expect, test } from "vitest";
import { check, compile, convert, generate } from "../../src/builder/index.js";
import { createParser, ParseError, parseTree } from "../../src/index.js";
import { allStrings, pick, randomSplit, seededRandom, seeds } from "../support/random.js";

const NAMES = ["s", "t", "u"];
const LETTERS = ["a", "b"];

/** `ends` gives the offsets at which a part can end, given those at which each rule can. */
function randomPart(random, depth) {
  const kind = random(depth ? 9 : 4);
  if (kind < 2) {
    const letter = LETTERS[kind];
    return { text: `'${letter}'`, ends: (input, at) => (input[at] === letter ? [at + 1] : []) };
  }
  if (kind === 2) return { text: "_eof", ends: (input, at) => (at === input.length ? [at] : []) };
  if (kind === 3) {
    const name = pick(random, NAMES);
    return { text: name, ends: (_input, at, known) => [...known[name][at]] };
  }
  const [x, y] = [randomPart(random, depth - 1), randomPart(random, depth - 1)];
  if (kind < 6) {
    const ends = (input, at, known) =>
      x.ends(input, at, known).flatMap((middle) => y.ends(input, middle, known));
    return { text: `(${x.text} ${y.text})`, ends };
  }
  if (kind < 8) {
    return {
      text: `(${x.text} | ${y.text})`,
      ends: (...all) => [...x.ends(...all), ...y.ends(...all)],
    };
  }
  const loops = random(2) === 1;
  const ends = (input, at, known) => {
    const reached = new Set([at]);
    for (const from of loops ? reached : [at]) {
      for (const end of x.ends(input, from, known)) reached.add(end);
    }
    return [...reached];
  };
  return { text: `(${x.text})${loops ? "*" : "?"}`, ends };
}

function isSentence(bodies, input) {
  const offsets = [...Array(input.length + 1).keys()];
  const known = Object.fromEntries(NAMES.map((name) => [name, offsets.map(() => new Set())]));
  for (let hasGrown = true; hasGrown; ) {
    hasGrown = false;
    for (const [index, name] of NAMES.entries()) {
      for (const at of offsets) {
        for (const end of bodies[index].ends(input, at, known)) {
          hasGrown ||= !known[name][at].has(end);
          known[name][at].add(end);
        }
      }
    }
  }
  return known.s[0].has(input.length);
}

function errorOf(parse) {
  try {
    parse();
    return undefined;
  } catch (thrown) {
    if (thrown instanceof ParseError) return thrown;
    throw thrown;
  }
}

test.each(["", "@resolve all", "@resolve all\n@characters"])(
  "random grammars with _eof accept what they describe, under %j",
  (directives) => {
    let built = 0;
    for (const seed of seeds(directives ? 10 : 40)) {
      const random = seededRandom(seed);
      const bodies = NAMES.map(() => randomPart(random, 3));
      const rules = NAMES.map((name, index) => `${name} ::= ${bodies[index].text}\n`);
      const grammar = `${rules.join("")}@rules s t u\n${directives}`;
      if (check(grammar).some(({ severity }) => severity === "error")) continue;
      const tables = compile(grammar);
      if (!tables.ENDINGS) continue;
      built++;
      const parser = createParser(tables);
      const inputs = allStrings(LETTERS, 3);
      for (const input of inputs) {
        const about = `${grammar}\non ${JSON.stringify(input)}`;
        const isValid = isSentence(bodies, input);
        expect(!errorOf(() => parseTree(tables, input)), about).toBe(isValid);
        expect(!errorOf(() => parseTree(tables, input, { recover: true })), about).toBe(isValid);
        expect(parser.complete(input).expected.includes("_eof"), about).toBe(isValid);
        const streamed = errorOf(() => {
          const stream = parser.stream();
          for (const chunk of randomSplit(random, input)) stream.write(chunk);
          stream.end();
        });
        expect(!streamed, about).toBe(isValid);
      }
      if (!inputs.some((input) => isSentence(bodies, input))) continue;
      for (const sentence of generate(grammar, { count: 3, maxTokens: 5 }).sentences) {
        expect(isSentence(bodies, sentence), `${grammar}\ngave ${sentence}`).toBe(true);
      }
    }
    expect(built).toBeGreaterThan(2);
  },
);

const CSV = `file ::= row*
row ::= field (',' field)* (NL | _eof)
field ::= TEXT?
TEXT ::= [a-z]+
NL ::= #xA`;

test("rows that end at the end check clean, and no empty row follows the last", () => {
  for (const grammar of [CSV, `${CSV}\n@resolve all`, convert(CSV, { to: "sxp" }).text]) {
    expect(check(grammar)).toEqual([]);
    const tables = compile(grammar);
    const rowCounts = ["", "a", "a\n", "a\n\n", "a\n,"].map(
      (text) => parseTree(tables, text).row.length,
    );
    expect(rowCounts).toEqual([0, 1, 1, 2, 2]);
  }
  expect(generate(CSV).uncovered).toEqual([]);
});

test.each(["abnf", "iso", "bnf", "sebnf"])("%s keeps _eof", (to) => {
  const parser = createParser(compile(convert(CSV, { to }).text, { from: to }));
  const verdicts = ["a", "a\n,", "a?"].map((text) => !errorOf(() => parser.parse(text)));
  expect(verdicts).toEqual([true, true, false]);
});

test("generate ends only the last of many rows with _eof", () => {
  const grammar = `s ::= ${"row ".repeat(30)}\nrow ::= 'a' (_eof | ';')`;
  const sentences = new Set(generate(grammar, { maxTokens: 100 }).sentences);
  expect(sentences).toEqual(new Set([`${"a;".repeat(29)}a`, "a;".repeat(30)]));
});

test.each([
  ["s ::= 'a' (t | _eof)\nt ::= ';' | _eof", "first-first", "begin with _eof"],
  ["s ::= _eof s", "unproductive", "recurses"],
  ["s ::= A\nA ::= 'a' _eof\n@tokens A", "unsupported", "!/./s"],
  ["s ::= 'a'\n@pass '#' [a-z]* (#xA | _eof)", "unsupported", "!/./s"],
  ["s ::= 'a'\nNOTE ::= '#' [a-z]* (#xA | _eof)\n@pass NOTE", "unsupported", "!/./s"],
])("%j is refused as %s", (grammar, code, words) => {
  expect(check(grammar)).toMatchObject([{ code, message: expect.stringContaining(words) }]);
});
