import type { Change } from "../../editor/language/document.js";

/** Comparing strings is far quicker than comparing their characters. */
const STEPS = [4096, 64, 1];

/** The greatest length up to `most` for which `isAlike` holds from 0 on. */
function alikeLength(most: number, isAlike: (from: number, to: number) => boolean): number {
  let length = 0;
  for (const step of STEPS) {
    while (length + step <= most && isAlike(length, length + step)) length += step;
  }
  return length;
}

/** One change that makes `after` of `before`. It serves also if a client sends the whole text. */
export function changesBetween(before: string, after: string): Change[] {
  if (before === after) return [];
  const shorter = Math.min(before.length, after.length);
  const head = alikeLength(shorter, (from, to) => before.slice(from, to) === after.slice(from, to));
  const fromEnd = (text: string, from: number, to: number): string =>
    text.slice(text.length - to, text.length - from);
  const tail = alikeLength(
    shorter - head,
    (from, to) => fromEnd(before, from, to) === fromEnd(after, from, to),
  );
  return [{ start: head, end: before.length - tail, length: after.length - tail - head }];
}
