import { expect, test } from "vitest";
import { check, compile, convert, readGrammar, toRegExp } from "../../../src/builder/index.js";
import { createParser } from "../../../src/index.js";
import { accepted, emitted, emitting } from "../../support/parsing.js";
import { pick, randomSplit, seededRandom, seeds } from "../../support/random.js";

/** With letters that fold unusually, astral ones with cases, and a lone surrogate. Unicode 13 has all. */
const CHARACTERS = [..."abAkK\u212asſßẞσςİı1_-/ \n\u2028é😀𐐀𐐨", "\udc00"];
const words = (strings) => strings.raw[0].split(" ");
const MEMBERS = words`a b A k s ß σ ı 1 \/ \n \x20 😀 \u{10400} \ud801\udc28 \d \D \w \W \s \S \p{Lu} \P{Ll} \p{sc=Greek}`;
const RANGES = words`a-k A-Z \0-\x7f \u{10400}-\u{10427} \ud800-\udfff`;
const COUNTS = words`? * + {2} {0,2} {1,} {2,3} {0}`;

function randomSource(random, depth) {
  const inner = () => randomSource(random, depth - 1);
  switch (random(depth ? 9 : 3)) {
    case 0:
      return random(4) ? pick(random, MEMBERS) : ".";
    case 1:
      return pick(random, MEMBERS);
    case 2: {
      const members = Array.from({ length: random(4) }, () =>
        pick(random, [...MEMBERS, ...RANGES]),
      );
      return `[${random(3) ? "" : "^"}${members.join("")}]`;
    }
    case 3:
      return `(${inner()}|${inner()})`;
    case 4:
    case 5:
      return `(?:${inner()})${pick(random, COUNTS)}`;
    case 6:
      return `(?${pick(random, ["!", "="])}${inner()})${inner()}`;
    default:
      return inner() + inner();
  }
}

const randomText = (random, characters, longest) =>
  Array.from({ length: random(longest + 1) }, () => pick(random, characters)).join("");

/** The mark keeps the terminal from being empty. */
function randomRegExp(random) {
  const source = `#${randomSource(random, 2)}`;
  const flags = pick(random, ["", "i", "i", "s", "is"]);
  const whole = new RegExp(`^(?:${source})$`, `${flags}u`);
  /** Whether it matches all but so many characters, which a lookahead may see. */
  const leaves = (text, count) =>
    new RegExp(`^(?:${source})[^]{${count}}$`, `${flags}u`).test(text);
  return { written: `/${source}/${flags}`, whole, leaves };
}

const textsFor = (random) => [
  ...CHARACTERS.map((character) => `#${character}`),
  ...Array.from({ length: 80 }, () => `#${randomText(random, CHARACTERS, 3)}`),
];

test("a regular expression matches the whole texts that the engine's RegExp does", () => {
  let matches = 0;
  for (const seed of seeds(40)) {
    const random = seededRandom(seed);
    const { written, whole } = randomRegExp(random);
    const grammar = seed % 2 ? `s ::= ${written}?` : `s ::= T\nT ::= ${written}`;
    const texts = textsFor(random);
    const wanted = texts.filter((text) => whole.test(text));
    matches += wanted.length;
    if (check(grammar).some(({ code }) => code === "unproductive")) {
      expect(wanted, written).toEqual([]);
      continue;
    }
    expect(accepted(createParser(compile(grammar)), texts), written).toEqual(wanted);
  }
  expect(matches).toBeGreaterThan(200);
});

test("so does what convert and toRegExp make of it", () => {
  const notations = ["w3c", "bnf", "iso", "abnf", "sebnf", "sxp"];
  for (const seed of seeds(12)) {
    const random = seededRandom(seed);
    const { written, whole } = randomRegExp(random);
    const grammar = `s ::= ${written}?\nT ::= ${written}`;
    if (check(grammar).some(({ code }) => code === "unproductive")) continue;
    const texts = textsFor(random);
    const wanted = texts.filter((text) => whole.test(text));
    const to = notations[seed % notations.length];
    const tables = compile(convert(grammar, { to }).text, { from: to });
    expect(accepted(createParser(tables), texts), `${written} as ${to}`).toEqual(wanted);
    const made = new RegExp(`^(?:${toRegExp("T", readGrammar(grammar)).source})$`);
    expect(
      texts.filter((text) => made.test(text)),
      written,
    ).toEqual(wanted);
  }
});

test("any chunking gives the same tokens, which are the longest matches", () => {
  for (const seed of seeds(12)) {
    const random = seededRandom(seed);
    const { written, leaves } = randomRegExp(random);
    const grammar = `s ::= (T | OTHER)*\nT ::= ${written}\nOTHER ::= /./s`;
    if (check(grammar).some(({ severity }) => severity === "error")) continue;
    const parser = emitting(createParser(compile(grammar)), "T", "OTHER");
    for (let round = 0; round < 8; round++) {
      const text = randomText(random, [...CHARACTERS, ..."########"], 24);
      const wanted = [];
      for (const rest = [...text]; rest.length; ) {
        const last = rest.findLastIndex((_, end) => leaves(rest.join(""), rest.length - end - 1));
        const value = rest.splice(0, Math.max(1, last + 1)).join("");
        wanted.push(`${last < 0 ? "OTHER" : "T"}:${value}`);
      }
      const tokens = [];
      const stream = parser.stream({ onEmit: (token) => tokens.push(token) });
      for (const piece of randomSplit(random, text)) stream.write(piece);
      stream.end();
      expect(emitted(parser, text), written).toEqual(wanted);
      expect(tokens, written).toEqual(wanted);
    }
  }
});
