import { Random } from "./grammars/random.js";

/** A function that gives whole numbers below its argument. */
export function seededRandom(seed) {
  const random = new Random(seed);
  return (limit) => random.below(limit);
}

export const pick = (random, items) => items[random(items.length)];

/** Raise it to search further: `ROUNDS=20 npm test`. */
export const seeds = (count) =>
  Array.from({ length: count * Number(process.env.ROUNDS ?? 1) }, (_, seed) => seed);

export function allStrings(letters, longest) {
  const strings = [""];
  for (const text of strings)
    if (text.length < longest) strings.push(...letters.map((letter) => text + letter));
  return strings;
}

export function randomSplit(random, whole) {
  const pieces = [];
  for (let from = 0; from < whole.length; ) {
    const to = from + random(random(3) ? 4 : 40);
    pieces.push(whole.slice(from, to));
    from = to;
  }
  return pieces;
}
