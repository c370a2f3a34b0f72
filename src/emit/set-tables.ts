import { members, singleton, type TerminalSet } from "../analysis/terminal-set.js";
import { SCANNER_RADIX, SET_DIGIT_BITS, SET_RADIX, SET_RUNS, SET_SAME } from "../runtime/format.js";

/** A set of up to this many digits, which is 1,000 terminals, is always written as its bits. */
const LONGEST_PLAIN_SET = 200;

function bits(set: TerminalSet): string {
  return set ? [...set.toString(SET_RADIX)].reverse().join("") : "";
}

function runs(set: TerminalSet): string {
  // A bit of this is set wherever membership changes, so a long run costs no more than a short one.
  const edges = members(set ^ (set << 1n));
  const lengths = edges.map((edge, index) => edge - (edges[index - 1] ?? 0));
  return SET_RUNS + lengths.map((length) => length.toString(SCANNER_RADIX)).join(" ");
}

/** The rows for FIRST followed by FOLLOW. */
export function encodeSets(sets: readonly TerminalSet[]): string[] {
  // An engine hashes only the low bits of a bigint, so equal sets are found by their rows.
  const firstRows = new Map<string, number>();
  const plainLimit = BigInt(SET_RADIX) ** BigInt(LONGEST_PLAIN_SET);
  let asRuns = "";
  return sets.map((set, index) => {
    if (set < plainLimit) return bits(set);
    if (set !== sets[index - 1]) asRuns = runs(set);
    const earlier = firstRows.get(asRuns);
    if (earlier !== undefined) return SET_SAME + earlier.toString(SCANNER_RADIX);
    firstRows.set(asRuns, index);
    const isScattered = set < singleton(SET_DIGIT_BITS * (asRuns.length - 1));
    return isScattered ? bits(set) : asRuns;
  });
}

export function needsFormat2(row: string): boolean {
  return row.startsWith(SET_RUNS) || row.startsWith(SET_SAME);
}
