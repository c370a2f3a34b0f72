/** Lists of whole numbers as short text. Each digit holds five bits, and tells whether more follow. */
const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const BASE = 32;

export function packNumbers(numbers: readonly number[]): string {
  let text = "";
  for (let rest of numbers) {
    for (; rest >= BASE; rest = Math.floor(rest / BASE)) text += DIGITS[BASE + (rest % BASE)];
    text += DIGITS[rest];
  }
  return text;
}

export function unpackNumbers(text: string): number[] {
  const numbers: number[] = [];
  let number = 0;
  let weight = 1;
  for (const character of text) {
    const digit = DIGITS.indexOf(character);
    number += (digit % BASE) * weight;
    weight *= BASE;
    if (digit >= BASE) continue;
    numbers.push(number);
    number = 0;
    weight = 1;
  }
  return numbers;
}

/** Sorted ranges, each as the gap before it and its length. */
export function packRanges(ranges: readonly (readonly [number, number])[]): string {
  const gapBefore = (index: number): number => ranges[index][0] - (ranges[index - 1]?.[1] ?? 0);
  return packNumbers(ranges.flatMap(([first, last], index) => [gapBefore(index), last - first]));
}

export function unpackRanges(text: string): [number, number][] {
  const numbers = unpackNumbers(text);
  const ranges: [number, number][] = [];
  for (let index = 0, last = 0; index < numbers.length; index += 2) {
    const first = last + numbers[index];
    last = first + numbers[index + 1];
    ranges.push([first, last]);
  }
  return ranges;
}

/** A distance in either direction as a whole number: 0, -1, 1, -2… become 0, 1, 2, 3… */
function withoutSign(distance: number): number {
  return distance < 0 ? -2 * distance - 1 : 2 * distance;
}

function withSign(number: number): number {
  return number % 2 ? -(number + 1) / 2 : number / 2;
}

/** Each code point as the gap before it, the length of its result, and the distances to that. */
export function packMapping(mapping: ReadonlyMap<number, readonly number[]>): string {
  const entries = [...mapping].sort(([a], [b]) => a - b);
  return packNumbers(
    entries.flatMap(([code, result], index) => [
      code - (entries[index - 1]?.[0] ?? 0),
      result.length,
      ...result.map((target) => withoutSign(target - code)),
    ]),
  );
}

export function unpackMapping(text: string): Map<number, number[]> {
  const numbers = unpackNumbers(text);
  const mapping = new Map<number, number[]>();
  for (let index = 0, code = 0; index < numbers.length; ) {
    code += numbers[index];
    const end = index + 2 + numbers[index + 1];
    const result = numbers.slice(index + 2, end).map((distance) => code + withSign(distance));
    mapping.set(code, result);
    index = end;
  }
  return mapping;
}
