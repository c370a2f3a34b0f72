import type { Verdict } from "../shared/notation.js";
import type { Outline } from "../shared/outline.js";

/** What plain BNF does not have: a postfix operator, `%i`, a bare or numbered head, a C comment. */
const SIGN_OF_W3C = /[>)\]'][?*+](?=[\s|);]|$)|%i'|^[^\S\n\r]*(?:\[\w+\]\s*<>|[\w.]+)\s*::=|\/\*/m;
/** In BNF these braces would repeat a digit and a comma. */
const COUNTED_ITEM = /[>)\]']\{(?:\d+,\d*|[2-9]|\d{2,})\}/;

export function detectW3c({ text, code, mark, hasDirective }: Outline): Verdict {
  if (mark === ":=") return "perhaps";
  if (mark !== "::=" && mark !== "→") return "no";
  if (hasDirective) return "perhaps";
  if (mark === "→") return "no";
  const hasSign = SIGN_OF_W3C.test(text) || COUNTED_ITEM.test(code);
  return !code.startsWith("<") || hasSign ? "perhaps" : "no";
}
