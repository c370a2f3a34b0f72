import type { TerminalSet } from "../analysis/terminal-set.js";
import { SCANNER_RADIX, SET_RADIX, SET_RUNS, SET_SAME } from "../runtime/format.js";

/** A set of up to this many digits, which is 1,000 terminals, is always written as its bits. */
const LONGEST_PLAIN_SET = 200;

function bits(set: TerminalSet): string {
  return set ? [...set.toString(SET_RADIX)].reverse().join("") : "";
}

function runs(set: TerminalSet): string {
  const digits = set.toString(2);
  const lengths: string[] = [];
  let isMember = false;
  for (let end = digits.length; end > 0; isMember = !isMember) {
    const start = digits.lastIndexOf(isMember ? "0" : "1", end - 1) + 1;
    lengths.push((end - start).toString(SCANNER_RADIX));
    end = start;
  }
  return SET_RUNS + lengths.join(" ");
}

/** The rows for FIRST followed by FOLLOW. */
export function encodeSets(sets: readonly TerminalSet[]): string[] {
  // An engine hashes only the low bits of a bigint, so equal sets are found by their rows.
  const firstRows = new Map<string, number>();
  const plainLimit = BigInt(SET_RADIX) ** BigInt(LONGEST_PLAIN_SET);
  return sets.map((set, index) => {
    if (set < plainLimit) return bits(set);
    const asRuns = runs(set);
    const earlier = firstRows.get(asRuns);
    if (earlier !== undefined) return SET_SAME + earlier.toString(SCANNER_RADIX);
    firstRows.set(asRuns, index);
    const isScattered = asRuns.length > set.toString(SET_RADIX).length;
    return isScattered ? bits(set) : asRuns;
  });
}

export function needsFormat2(row: string): boolean {
  return row.startsWith(SET_RUNS) || row.startsWith(SET_SAME);
}
