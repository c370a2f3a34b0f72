import type { Tables, Token } from "../index.js";

const HUE_COUNT = 5;

/** A default colour, as a class name, from the tables alone. */
export function tokenStyle({ type, value }: Token, { TERMINALS, SCANNER }: Tables): string {
  const terminal = TERMINALS.indexOf(type);
  if (terminal >= SCANNER.passOnly) return "comment";
  if (terminal > SCANNER.literals) return `hue-${(terminal - SCANNER.literals - 1) % HUE_COUNT}`;
  return /\w/.test(value) ? "keyword" : "muted";
}
