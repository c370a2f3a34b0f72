/** A set of terminals: bit n is terminal n. */
export type TerminalSet = bigint;

export function singleton(terminal: number): TerminalSet {
  return 1n << BigInt(terminal);
}

export function has(set: TerminalSet, terminal: number): boolean {
  return (set & singleton(terminal)) !== 0n;
}

export function intersect(a: TerminalSet, b: TerminalSet): boolean {
  return (a & b) !== 0n;
}

/** Reading digits is quickest for a set up to this wide. */
const NARROW_BITS = 256;
const NARROW_END = singleton(NARROW_BITS);

/** Adds the members, each raised by `offset`. Halving passes over empty stretches a word at a time. */
function collect(set: TerminalSet, offset: number, found: number[]): void {
  if (set === 0n) return;
  if (set < NARROW_END) {
    const digits = set.toString(2);
    for (let at = digits.length - 1; at >= 0; at--) {
      if (digits[at] === "1") found.push(offset + digits.length - 1 - at);
    }
    return;
  }
  let half = NARROW_BITS;
  while (set >> BigInt(2 * half) !== 0n) half *= 2;
  collect(BigInt.asUintN(half, set), offset, found);
  collect(set >> BigInt(half), offset + half, found);
}

/** In rising order. */
export function members(set: TerminalSet): number[] {
  const found: number[] = [];
  collect(set, 0, found);
  return found;
}

/** Gives back an operand where it can: a wide set that many symbols have is then stored once. */
export function union(a: TerminalSet, b: TerminalSet): TerminalSet {
  if (a === 0n) return b;
  return b === 0n || a === b ? a : a | b;
}
