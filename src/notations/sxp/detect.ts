import type { Verdict } from "../shared/notation.js";
import type { Outline } from "../shared/outline.js";

export function detectSxp({ code }: Outline): Verdict {
  return /^\(\s*(\(|(rule|terminal|pass)\b)/.test(code) ? "certain" : "no";
}
