/**
 * The results that differ from a release's on purpose, because the release was wrong. Any other
 * difference fails `npm run compatibility`, and so does an entry here that matches none.
 */
import type { Release } from "../releases.js";
import type { Correction } from "./comparison.js";

const CORRECTIONS: readonly Correction[] = [];

export function correctionsFor({ version }: Release): Correction[] {
  return CORRECTIONS.filter(({ releases }) => releases.includes(version));
}
