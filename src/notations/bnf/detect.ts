import type { Verdict } from "../shared/notation.js";
import type { Outline } from "../shared/outline.js";

function hasBraces(code: string): boolean {
  const withoutClasses = code.replace(/\[[^\s\]]*\]/g, "");
  return /\{[^{}\]]*\}/.test(withoutClasses);
}

export function detectBnf({ code, mark, hasDirective }: Outline): Verdict {
  if (hasDirective) return "no";
  if (mark === "→") return "perhaps";
  return mark === "::=" && (code.startsWith("<") || hasBraces(code)) ? "perhaps" : "no";
}
