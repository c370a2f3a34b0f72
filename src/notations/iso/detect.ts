import type { Verdict } from "../shared/notation.js";
import type { Outline } from "../shared/outline.js";

export function detectIso({ mark }: Outline): Verdict {
  return mark === "=" ? "perhaps" : "no";
}
