/** The sets of characters that JavaScript has names for, whatever Unicode the engine knows. */
import { complement, normalise, type Ranges } from "../ranges.js";
import { BINARY_PROPERTIES, EXTENDED_SCRIPTS, GENERAL_CATEGORIES, SCRIPTS } from "./data.js";
import { unpackRanges } from "./packing.js";

type Values = Record<string, string>;

/** Where to look for the value behind each `name=`, and for one that stands alone. */
const VALUES = new Map<string, Values[]>([
  ["", [GENERAL_CATEGORIES, BINARY_PROPERTIES]],
  ["General_Category=", [GENERAL_CATEGORIES]],
  ["gc=", [GENERAL_CATEGORIES]],
  ["Script=", [SCRIPTS]],
  ["sc=", [SCRIPTS]],
  ["Script_Extensions=", [EXTENDED_SCRIPTS, SCRIPTS]],
  ["scx=", [EXTENDED_SCRIPTS, SCRIPTS]],
]);

const DIGITS: Ranges = [[0x30, 0x39]];
const WORD_CHARACTERS: Ranges = [...DIGITS, [0x41, 0x5a], [0x5f, 0x5f], [0x61, 0x7a]];
export const LINE_TERMINATORS: Ranges = [
  [0xa, 0xa],
  [0xd, 0xd],
  [0x2028, 0x2029],
];
/** What `\s` takes besides those and Unicode's spaces. */
const OTHER_SPACES: Ranges = [
  [0x9, 0xc],
  [0xfeff, 0xfeff],
];

const unpacked = new Map<string, Ranges>();

/** The characters of what stands in `\p{…}`, such as `L` or `Script=Greek`, if it is a property. */
export function propertyRanges(property: string): Ranges | undefined {
  const known = unpacked.get(property);
  if (known) return known;
  const valueStart = property.indexOf("=") + 1;
  const value = property.slice(valueStart);
  const entries = VALUES.get(property.slice(0, valueStart))?.flatMap(Object.entries<string>);
  const entry = entries?.find(([names]) => names.split(" ").includes(value));
  if (!entry) return undefined;
  const ranges = unpackRanges(entry[1]);
  unpacked.set(property, ranges);
  return ranges;
}

/** All that may stand in `\p{…}`. */
export function propertyNames(): string[] {
  const names = [...VALUES].flatMap(([prefix, tables]) => {
    const values = tables.flatMap(Object.keys).flatMap((key) => key.split(" "));
    return values.map((value) => prefix + value);
  });
  return [...new Set(names)];
}

export function hasProperty(code: number, property: string): boolean {
  return (propertyRanges(property) as Ranges).some(([from, to]) => from <= code && code <= to);
}

/** Whether the text begins with a letter, a number or `_`. */
export function beginsAsWord(text: string): boolean {
  const code = text.codePointAt(0) ?? 0;
  return code < 0x80 ? /^\w/.test(text) : hasProperty(code, "L") || hasProperty(code, "N");
}

function positiveRanges(letter: string, property: string | undefined): Ranges | undefined {
  if (property !== undefined) return letter === "p" ? propertyRanges(property) : undefined;
  if (letter === "d") return DIGITS;
  if (letter === "w") return WORD_CHARACTERS;
  if (letter !== "s") return undefined;
  return normalise([...(propertyRanges("Zs") as Ranges), ...LINE_TERMINATORS, ...OTHER_SPACES]);
}

/** What `\d`, `\w`, `\s`, `\p{…}` or one of their capitals matches. Anything else gives nothing. */
export function shorthandRanges(shorthand: string): Ranges | undefined {
  const match = /^\\([a-zA-Z])(?:\{(.*)\})?$/.exec(shorthand);
  if (!match) return undefined;
  const [, letter, property] = match;
  const ranges = positiveRanges(letter.toLowerCase(), property);
  const isNegated = letter !== letter.toLowerCase();
  return ranges && isNegated ? complement(ranges) : ranges;
}
