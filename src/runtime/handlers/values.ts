import type { Context, TerminalOptions } from "../api.js";
import type { TokenHook } from "../parse/steps.js";

const ESCAPE = /\\(?:u([\da-fA-F]{4})|U([\da-fA-F]{8})|([btnfr"'\\]))/g;
const CONTROLS: Record<string, string> = { b: "\b", t: "\t", n: "\n", f: "\f", r: "\r" };

function unescapeValue(value: string, { fail }: Context): string {
  return value.replace(ESCAPE, (whole, short?: string, long?: string, letter?: string) => {
    if (letter) return CONTROLS[letter] ?? letter;
    const code = Number.parseInt(`${short ?? long}`, 16);
    return code > 0x10ffff ? fail(`${whole} is beyond Unicode`) : String.fromCodePoint(code);
  });
}

/** A handler that sees the token's value as the options change it. */
export function withValueOptions(
  handler: TokenHook<Context>,
  options: TerminalOptions = {},
): TokenHook<Context> {
  const { map } = options;
  if (!map && !options.unescape) return handler;
  return (production, token, input, context) => {
    const key = map && token.value.toLowerCase();
    if (key && Object.hasOwn(map, key)) token.value = map[key];
    if (options.unescape) token.value = unescapeValue(token.value, context);
    handler(production, token, input, context);
  };
}
