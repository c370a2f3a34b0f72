/** Characters, and sets of them, as the source of a `RegExp` with no flags. */
import type { Ranges } from "../grammar/characters.js";

export function unit(code: number): string {
  const character = String.fromCharCode(code);
  if (/[!-~]/.test(character)) {
    return character.replace(/[$()*+./?[\\\]^{|}]/, "\\$&").replace("-", "\\x2d");
  }
  return `\\u${code.toString(16).padStart(4, "0")}`;
}

function unitClass(ranges: Ranges): string {
  const [[first, last]] = ranges;
  if (ranges.length === 1 && first === last) return unit(first);
  const members = ranges.map(([from, to]) =>
    from === to ? unit(from) : `${unit(from)}-${unit(to)}`,
  );
  return `[${members.join("")}]`;
}

export function either(sources: string[]): string {
  return sources.length === 1 ? sources[0] : `(?:${sources.join("|")})`;
}

function surrogatePairs(first: number, last: number): string[] {
  const high = (code: number): number => 0xd800 + ((code - 0x10000) >> 10);
  const low = (code: number): number => 0xdc00 + (code & 0x3ff);
  const isWhole = low(first) === 0xdc00 && low(last) === 0xdfff;
  if (isWhole || high(first) === high(last)) {
    return [unitClass([[high(first), high(last)]]) + unitClass([[low(first), low(last)]])];
  }
  // Cut off the part at one end that fills only some of a high surrogate's block.
  const cut = low(first) === 0xdc00 ? last & ~0x3ff : (first | 0x3ff) + 1;
  return [...surrogatePairs(first, cut - 1), ...surrogatePairs(cut, last)];
}

/** A set of code points in UTF-16 code units, since moo cannot mix /u patterns with others. */
export function setSource(ranges: Ranges): string {
  const clip = (from: number, to: number): Ranges =>
    ranges
      .filter(([first, last]) => first <= to && last >= from)
      .map(([first, last]) => [Math.max(first, from), Math.min(last, to)]);
  const plain = [...clip(0, 0xd7ff), ...clip(0xdc00, 0xffff)];
  const loneHigh = clip(0xd800, 0xdbff);
  const sources: string[] = [];
  if (plain.length) sources.push(unitClass(plain));
  for (const [first, last] of clip(0x10000, Infinity)) sources.push(...surrogatePairs(first, last));
  if (loneHigh.length) sources.push(`${unitClass(loneHigh)}(?![\\udc00-\\udfff])`);
  return sources.length ? either(sources) : "[]";
}
