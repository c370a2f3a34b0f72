import type { Expression } from "./model.js";
import { complement, LAST_CODE_POINT, normalise, type Ranges } from "./ranges.js";
import { lowerCase, upperCase } from "./unicode/cases.js";

export { complement, LAST_CODE_POINT, normalise, type Ranges };

const CLASS_MEMBER = /(#x[\da-fA-F]+|.)(?:-(#x[\da-fA-F]+|.))?/gsu;

/** The code of a character, or of `#x…`. A character is at most two UTF-16 units long. */
export function codeOf(character: string): number {
  const isHex = character.length > 2;
  return isHex ? Number.parseInt(character.slice(2), 16) : (character.codePointAt(0) as number);
}

export function hexText(code: number): string {
  return `#x${code.toString(16).toUpperCase()}`;
}

function isNegated(classText: string): boolean {
  return classText.startsWith("^") && classText.length > 1;
}

/** The members of a class as they are written, each with its text. */
export function classMembers(classText: string): { text: string; first: number; last: number }[] {
  const members = isNegated(classText) ? classText.slice(1) : classText;
  return [...members.matchAll(CLASS_MEMBER)].map(([text, first, last = first]) => ({
    text,
    first: codeOf(first),
    last: codeOf(last),
  }));
}

export function classRanges(classText: string): Ranges {
  const ranges = normalise(classMembers(classText).map(({ first, last }) => [first, last]));
  return isNegated(classText) ? complement(ranges) : ranges;
}

/** Writes ranges as the inside of a class, in hex wherever a character could be misread. */
export function classText(ranges: Ranges): string {
  let isAfterHex = false;
  const spell = (code: number): string => {
    const character = String.fromCodePoint(code);
    isAfterHex = !/[\dA-Za-z_]/.test(character) || (isAfterHex && /[\da-f]/i.test(character));
    return isAfterHex ? hexText(code) : character;
  };
  return ranges
    .map(([first, last]) => {
      const from = spell(first);
      if (first === last) return from;
      isAfterHex = false;
      return `${from}-${spell(last)}`;
    })
    .join("");
}

export function rangeExpression(first: number, last: number): Expression {
  return first === last
    ? { op: "hex", text: hexText(first) }
    : { op: "range", text: classText([[first, last]]) };
}

/** Ever less readable kinds of characters, down to all of them. */
const BY_READABILITY: Ranges[] = [
  [
    [0x30, 0x39],
    [0x41, 0x5a],
    [0x61, 0x7a],
  ],
  [[0x20, 0x7e]],
  [
    [0xc0, 0x24f],
    [0x4e00, 0x4eff],
  ],
  [[0x9, 0xa]],
  [
    [0, 0xd7ff],
    [0xe000, LAST_CODE_POINT],
  ],
  [[0, LAST_CODE_POINT]],
];

function intersection(a: Ranges, b: Ranges): Ranges {
  return complement(normalise([...complement(a), ...complement(b)]));
}

/** The members that read best in an example. */
export function readableMembers(ranges: Ranges): Ranges {
  return (
    BY_READABILITY.map((kind) => intersection(ranges, kind)).find(({ length }) => length) ?? ranges
  );
}

/** The character in each of its cases, where a case is a single character. */
export function caseVariants(character: string): string[] {
  const upper = upperCase(character);
  const variants = [character, lowerCase(character), upper, lowerCase(upper)];
  return [...new Set(variants)].filter((variant) => [...variant].length === 1);
}

/** The characters that an expression matches, if it matches single characters only. */
export function singleCharacters(
  expression: Expression,
  lookUp: (name: string) => Ranges | undefined,
): Ranges | undefined {
  switch (expression.op) {
    case "ref":
      return lookUp(expression.name);
    case "range":
      return classRanges(expression.text);
    case "hex":
      return [[codeOf(expression.text), codeOf(expression.text)]];
    case "literal":
      return [...expression.text].length === 1
        ? [[codeOf(expression.text), codeOf(expression.text)]]
        : undefined;
    case "alt":
    case "diff": {
      const parts = expression.items.map((item) => singleCharacters(item, lookUp));
      if (!parts.every((part) => part !== undefined)) return undefined;
      if (expression.op === "alt") return normalise(parts.flat());
      return intersection(parts[0], complement(parts[1]));
    }
    default:
      return undefined;
  }
}
