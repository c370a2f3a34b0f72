/** Upper and lower case as JavaScript has them, whatever Unicode the engine knows. */
import { append } from "../graph.js";
import { normalise, type Ranges } from "../ranges.js";
import { LOWER_CASE, SIMPLE_FOLDING, UPPER_CASE } from "./data.js";
import { unpackMapping } from "./packing.js";
import { hasProperty } from "./properties.js";

/** Every engine agrees on these, so most grammars unpack no data. */
const ASCII_ONLY = /^[\0-\x7f]*$/;
const CAPITAL_SIGMA = 0x3a3;
const FINAL_SIGMA = 0x3c2;

const unpacked = new Map<string, Map<number, number[]>>();

function mappingOf(packed: string): Map<number, number[]> {
  const mapping = unpacked.get(packed) ?? unpackMapping(packed);
  unpacked.set(packed, mapping);
  return mapping;
}

function codesOf(text: string): number[] {
  return [...text].map((character) => character.codePointAt(0) as number);
}

function textOf(codes: number[]): string {
  return codes.map((code) => String.fromCodePoint(code)).join("");
}

function hasCasedNeighbour(codes: number[], index: number, direction: 1 | -1): boolean {
  for (let at = index + direction; at >= 0 && at < codes.length; at += direction) {
    if (!hasProperty(codes[at], "Case_Ignorable")) return hasProperty(codes[at], "Cased");
  }
  return false;
}

/** As `toLowerCase`. */
export function lowerCase(text: string): string {
  if (ASCII_ONLY.test(text)) return text.toLowerCase();
  const codes = codesOf(text);
  const lowered = codes.flatMap((code, index) => {
    const isFinalSigma =
      code === CAPITAL_SIGMA &&
      hasCasedNeighbour(codes, index, -1) &&
      !hasCasedNeighbour(codes, index, 1);
    return isFinalSigma ? FINAL_SIGMA : (mappingOf(LOWER_CASE).get(code) ?? code);
  });
  return textOf(lowered);
}

/** As `toUpperCase`. */
export function upperCase(text: string): string {
  if (ASCII_ONLY.test(text)) return text.toUpperCase();
  return textOf(codesOf(text).flatMap((code) => mappingOf(UPPER_CASE).get(code) ?? code));
}

export function hasCase(text: string): boolean {
  return lowerCase(text) !== upperCase(text);
}

let foldingGroups: number[][] | undefined;

/** The sets of characters that simple case folding makes one. */
function groupsByFolding(): number[][] {
  const groups = new Map<number, number[]>();
  for (const [code, [folded]] of mappingOf(SIMPLE_FOLDING)) append(groups, folded, code);
  return [...groups].map(([folded, others]) => [folded, ...others]);
}

function includes(ranges: Ranges, code: number): boolean {
  let low = 0;
  for (let high = ranges.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (ranges[middle][1] < code) low = middle + 1;
    else high = middle;
  }
  return low < ranges.length && ranges[low][0] <= code;
}

/** What these characters match under the flags `iu` of a regular expression. */
export function inAnyCase(ranges: Ranges): Ranges {
  foldingGroups ??= groupsByFolding();
  const touched = foldingGroups.filter((group) => group.some((code) => includes(ranges, code)));
  return normalise([...ranges, ...touched.flat().map((code) => [code, code] as const)]);
}
