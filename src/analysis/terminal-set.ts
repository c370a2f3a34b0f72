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

export function members(set: TerminalSet): number[] {
  const digits = set.toString(2);
  const found: number[] = [];
  for (let at = digits.indexOf("1"); at >= 0; at = digits.indexOf("1", at + 1)) {
    found.push(digits.length - 1 - at);
  }
  return found.reverse();
}
