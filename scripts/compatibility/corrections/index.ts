/**
 * The results that differ from a release's on purpose, because the release was wrong. Any other
 * difference fails `npm run compatibility`, and so does an entry here that matches none.
 */
import type { Release } from "../../releases.js";
import type { Correction } from "../comparison.js";
import { ADVICE_CORRECTIONS } from "./advice.js";
import { CHARACTER_CORRECTIONS } from "./characters.js";
import { CONVERT_CORRECTIONS } from "./convert.js";
import { FIX_CORRECTIONS } from "./fix.js";
import { READER_CORRECTIONS } from "./readers.js";
import { RUNTIME_CORRECTIONS } from "./runtime.js";

const CORRECTIONS: readonly Correction[] = [
  ...FIX_CORRECTIONS,
  ...READER_CORRECTIONS,
  ...RUNTIME_CORRECTIONS,
  ...CONVERT_CORRECTIONS,
  ...ADVICE_CORRECTIONS,
  ...CHARACTER_CORRECTIONS,
];

export function correctionsFor({ version }: Release): Correction[] {
  return CORRECTIONS.filter(({ releases }) => releases.includes(version));
}
