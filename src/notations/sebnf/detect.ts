import type { Verdict } from "../shared/notation.js";
import type { Outline } from "../shared/outline.js";

export function detectSebnf({ mark }: Outline): Verdict {
  return /^-[lcos]>$/.test(mark) ? "perhaps" : "no";
}
