import { expect, test } from "vitest";
import { emitted, emitting, failure, parserOf, SPACES } from "../../support/parsing.js";
import { pick, seededRandom, seeds } from "../../support/random.js";

const BLOCK = 4096;
const WORDS = `all ::= (WORD | NUMBER | FACE | STRING)*
WORD   ::= [a-z#xE9#x4E00-#x4E09]+
NUMBER ::= [0-9]+ ('.' [0-9]+)?
FACE   ::= [#x1F600-#x1F60F]
STRING ::= '"' [^"]* '"'${SPACES}`;
const words = () => emitting(parserOf(WORDS), "WORD", "NUMBER", "FACE", "STRING");

test.each([
  ["WORD", "abcdef"],
  ["WORD", "aé一b"],
  ["NUMBER", "12.75"],
  ["FACE", "😀"],
  ["STRING", '"😀😀"'],
  ["STRING", '"\ud83d x \ude00\ud83d"'],
])("%s %s is whole wherever a block ends in it", (type, value) => {
  const parser = words();
  for (let before = BLOCK - value.length - 1; before <= BLOCK + 1; before++) {
    const alone = " ".repeat(before) + value;
    expect(emitted(parser, alone)).toEqual([`${type}:${value}`]);
    const behindOthers = `${"a".padEnd(before)}${value} z`;
    expect(emitted(parser, behindOthers)).toEqual(["WORD:a", `${type}:${value}`, "WORD:z"]);
  }
});

test("a token may be longer than several blocks", () => {
  const string = `"${"x".repeat(BLOCK)}${"😀é".repeat(BLOCK)}"`;
  expect(emitted(words(), `a ${string} b`)).toEqual(["WORD:a", `STRING:${string}`, "WORD:b"]);
});

test("half of a pair is an error at its place", () => {
  const parser = words();
  for (const offset of [0, 60, BLOCK - 1, BLOCK]) {
    expect(failure(() => parser.parse(`${" ".repeat(offset)}\ud83d a`)).offset).toBe(offset);
  }
});

test("handlers hear of no token behind an error, though it has been scanned", () => {
  const heard = [];
  const parser = emitting(parserOf(`pair ::= A B\nA ::= 'a'\nB ::= 'b'${SPACES}`), "A", "B");
  const error = failure(() => parser.parse("a a b b", { onEmit: (value) => heard.push(value) }));
  expect([error.offset, heard]).toEqual([2, ["A:a"]]);
});

test("a handler may parse another text, and the first parse goes on", () => {
  const inner = words();
  const outer = emitting(parserOf(WORDS), "WORD").terminal("STRING", (_rule, token, _input, to) =>
    to.emit(emitted(inner, token.value.slice(1, -1))),
  );
  expect(emitted(outer, 'a "1 b" c "😀" d')).toEqual([
    "WORD:a",
    ["NUMBER:1", "WORD:b"],
    "WORD:c",
    ["FACE:😀"],
    "WORD:d",
  ]);
});

test("a grammar may tell more kinds of character apart than a byte holds", () => {
  const letters = Array.from({ length: 300 }, (_, index) => String.fromCodePoint(0x4e00 + index));
  const names = letters.map((_, index) => `T${index}`);
  const rules = letters.map((letter, index) => `${names[index]} ::= '${letter}'+`);
  const parser = emitting(
    parserOf(`all ::= (${names.join(" | ")})*\n${rules.join("\n")}`),
    ...names,
  );
  expect(emitted(parser, letters.map((letter) => letter + letter).join(""))).toEqual(
    letters.map((letter, index) => `T${index}:${letter}${letter}`),
  );
});

test("a token that is skipped only in some places is taken in the others", () => {
  const parser = emitting(
    parserOf("all ::= (WORD | '!' NOTE)*\nWORD ::= [a-z]+\nNOTE ::= '#' [0-9]\n@pass ' ' | NOTE"),
    "WORD",
  );
  expect(emitted(parser, "a #1 ! #2 b ".repeat(500))).toEqual(
    Array(500).fill(["WORD:a", "WORD:b"]).flat(),
  );
});

test.each(seeds(8))("random tokens come back as they were written: seed %i", (seed) => {
  const random = seededRandom(seed);
  const run = (letters) =>
    Array.from({ length: 1 + random(random(40) ? 8 : 900) }, () => pick(random, letters)).join("");
  // Long stretches of ASCII alternate with others, as blocks of the two are loaded differently.
  const tokens = Array.from({ length: 3000 }, (_, index) => {
    const isAscii = index % 1000 < 700;
    return pick(random, [
      () => ["WORD", run(isAscii ? ["a", "z"] : ["a", "é", "一"])],
      () => ["NUMBER", `${run(["0", "9"])}.5`],
      () => ["STRING", `"${run(isAscii ? ["x", " "] : ["x", "😀", "\ud83d"])}"`],
      () => (isAscii ? ["NUMBER", "1"] : ["FACE", "😃"]),
    ])();
  });
  const text = tokens.map(([, value]) => value).join(" ");
  expect(emitted(words(), text)).toEqual(tokens.map(([type, value]) => `${type}:${value}`));
});
