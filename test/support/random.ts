export { seededRandom } from "../../src/sentences/random.js";

export const pick = (random, items) => items[random(items.length)];

/** Raise it to search further: `ROUNDS=20 npm test`. */
export const seeds = (count) =>
  Array.from({ length: count * Number(process.env.ROUNDS ?? 1) }, (_, seed) => seed);

/** W3C EBNF for a random expression over `atoms`. */
export function randomExpression(random, atoms, depth, operators = ["|", " ", " ", "?", "*", "+"]) {
  if (!depth || !random(4)) return pick(random, atoms);
  const inner = () => randomExpression(random, atoms, depth - 1, operators);
  const operator = pick(random, operators);
  if ("?*+".includes(operator)) return `(${inner()})${operator}`;
  const count = operator === "-" ? 2 : 2 + random(2);
  return `(${Array.from({ length: count }, inner).join(` ${operator} `)})`;
}

export const LETTERS = ["a", "b", "c", "d"];

/** A grammar of up to three rules, whose terminals are single letters. */
export function randomGrammar(random) {
  const names = ["s", "t", "u"].slice(0, 1 + random(3));
  const literals = LETTERS.map((letter) => `'${letter}'`);
  const atoms = [...literals, ...literals, ...names, ...names.slice(1)];
  return names
    .map((name) => `${name} ::= ${randomExpression(random, atoms, 2 + random(2))}`)
    .join("\n");
}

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
