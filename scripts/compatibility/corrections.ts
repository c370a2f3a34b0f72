/**
 * The results that differ from a release's on purpose, because the release was wrong. Any other
 * difference fails `npm run compatibility`, and so does an entry here that matches none.
 */
import type { Correction } from "./comparison.js";

export const CORRECTIONS: readonly Correction[] = [];
