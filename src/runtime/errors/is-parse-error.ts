import { ParseError } from "./parse-error.js";

/** `instanceof ParseError`, with the caller's word for what `partial` holds. */
export function isParseError<Built = unknown>(
  thrown: unknown,
): thrown is ParseError & { readonly partial: Built | undefined } {
  return thrown instanceof ParseError;
}
