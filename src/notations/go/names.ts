import { lowerCase } from "../../grammar/unicode/cases.js";

/** Whether a name begins with a capital. Any other names a lexical production. */
export function isUpperCase(name: string): boolean {
  return name[0] !== lowerCase(name[0]);
}
