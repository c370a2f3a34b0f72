/** Expressions to an AST, beside the hand-written jsep and a Peggy grammar. */
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { parseFormula } from "../../src/examples/formula.js";
import { Random } from "../../test/support/grammars/random.js";
import { peggyFormulas } from "./expressions-peer.js";
import { flat } from "./inputs.js";
import { type Result, race, type Settings, type Suite, speed } from "./measure.js";

type Parse = (text: string) => unknown;

// jsep's own declarations use `export =`, which an ES module's types may not.
const jsep: Parse = createRequire(import.meta.url)("jsep");

const NAMES = "a b i x total price count user items index isActive maxLength".split(" ");
const NUMBERS = "0 1 2 10 100 0.5 3.25 1e6".split(" ");
const WORDS = ["'open'", '"EUR"', "'not found'", String.raw`"a\n"`, "true", "false", "null"];
const COMMON = "+ + - - * * / && && || == === != < > <= >=".split(" ");
const RARE = "% ** | ^ & !== << >> >>>".split(" ");
const DEEPEST = 2;
const LONG_OPERANDS = 300;

function list(random: Random, depth: number): string {
  return Array.from({ length: random.below(3) }, () => expression(random, depth)).join(", ");
}

function operand(random: Random, depth: number): string {
  if (random.oneIn(12)) return random.pick([..."!!--+~"]) + operand(random, depth);
  if (random.oneIn(3)) return random.pick(random.oneIn(3) ? WORDS : NUMBERS);
  if (depth > 0 && random.oneIn(6)) return `(${expression(random, depth - 1)})`;
  if (depth > 0 && random.oneIn(30)) return `[${list(random, depth - 1)}]`;
  let text = random.pick(NAMES);
  while (random.oneIn(3)) {
    if (depth === 0 || random.oneIn(2)) text += `.${random.pick(NAMES)}`;
    else if (random.oneIn(3)) text += `[${expression(random, depth - 1)}]`;
    else text += `(${list(random, depth - 1)})`;
  }
  return text;
}

function chain(random: Random, depth: number, operands: number): string {
  let text = operand(random, depth);
  for (let count = 1; count < operands; count++) {
    text += ` ${random.pick(random.oneIn(10) ? RARE : COMMON)} ${operand(random, depth)}`;
  }
  return text;
}

function expression(random: Random, depth: number): string {
  const text = chain(random, depth, 1 + random.below(4));
  if (depth === 0 || !random.oneIn(8)) return text;
  return `${text} ? ${expression(random, depth - 1)} : ${expression(random, depth - 1)}`;
}

function inputs({ quick }: Settings): Record<"short" | "long", string[]> {
  const random = new Random(7);
  const many = (count: number, make: () => string): string[] =>
    Array.from({ length: quick ? count / 10 : count }, () => flat(make()));
  return {
    short: many(2000, () => expression(random, DEEPEST)),
    long: many(20, () => chain(random, DEEPEST, LONG_OPERANDS)),
  };
}

interface Peer {
  name: string;
  parse: Parse;
  atLeast: number;
}

function resultsBeside({ name, parse, atLeast }: Peer, settings: Settings): Result[] {
  return Object.entries(inputs(settings)).map(([kind, texts]) => {
    for (const text of texts) assert.deepEqual(parseFormula(text), parse(text), text);
    const all = (parseOne: Parse) => (): void => {
      for (const text of texts) parseOne(text);
    };
    const times = race({ ours: all(parseFormula), peer: all(parse) }, settings);
    const meanLength = Math.round(texts.join("").length / texts.length);
    const work = `Expressions to an AST, ${kind} (${meanLength} characters)`;
    return { work, unit: `× ${name}'s speed`, ...speed(times.peer, times.ours), atLeast };
  });
}

export const expressions: Suite = (settings) => {
  const headline = resultsBeside({ name: "jsep", parse: jsep, atLeast: 1 }, settings);
  if (settings.isHeadline) return headline;
  const peggy = { name: "Peggy", parse: peggyFormulas(), atLeast: 10 };
  return [...headline, ...resultsBeside(peggy, settings)];
};
