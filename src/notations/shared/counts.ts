/** `{2,3}` and the like, as regular expressions count. */
import type { Bounds } from "../../grammar/expression.js";

/** In BNF `{0}`, `{1}` and `{ 2 }` are likelier to repeat a digit, so they are left out. */
export const LIKELY_COUNT = /\{ *(?:\d+ *, *\d*|, *\d+) *\}|(?<=[^\s|(=])\{(?:[2-9]|\d{2,})\}/;

const COUNT = /^\{ *(?=,? *\d)(\d*) *(?:(,) *(\d*) *)?\}/;

export interface Count extends Bounds {
  readonly text: string;
}

/** The count that a text begins with. */
export function countAt(start: string): Count | undefined {
  const match = COUNT.exec(start);
  if (!match) return undefined;
  const [text, least, comma, most] = match;
  const min = Number(least);
  if (!comma) return { text, min, max: min };
  return { text, min, max: most ? Number(most) : Infinity };
}
