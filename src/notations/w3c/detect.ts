import type { Verdict } from "../shared/notation.js";
import type { Outline } from "../shared/outline.js";

/** What plain BNF does not have: a postfix operator, `%i`, a bare or numbered head, a C comment. */
const SIGN_OF_W3C = /[>)\]'][?*+](?=[\s|);]|$)|%i'|^[^\S\n\r]*(?:\[\w+\]\s*<>|[\w.]+)\s*::=|\/\*/m;

export function detectW3c({ text, code, mark, hasDirective }: Outline): Verdict {
  if (mark === ":=") return "perhaps";
  if (mark !== "::=" && mark !== "→") return "no";
  if (hasDirective) return "perhaps";
  if (mark === "→") return "no";
  return !code.startsWith("<") || SIGN_OF_W3C.test(text) ? "perhaps" : "no";
}
