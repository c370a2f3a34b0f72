import { ref } from "../grammar/expression.js";
import type { Uses } from "../grammar/uses.js";
import type { Numbered } from "./numbering.js";
import type { Sets } from "./sets.js";

/** Whether `@tokens` can make this reachable rule one terminal. */
export function fitsToken(name: string, numbered: Numbered, sets: Sets, uses: Uses): boolean {
  const symbol = numbered.symbolOf(ref(name));
  const mayBeEmpty = numbered.start.includes(symbol);
  return (mayBeEmpty || !sets.nullable[symbol]) && !uses.irregular.has(name);
}
