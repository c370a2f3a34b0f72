import tables from "../../tables/json.js";
import { createParser, type Input, type Parser } from "../index.js";

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** Only objects and arrays have frames. The outermost frame takes the whole value. */
export interface JsonFrame {
  array: Json[];
  object: Record<string, Json>;
  key: string;
  value: Json;
}

const ESCAPED: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

export function unquote(text: string): string {
  let backslash = text.indexOf("\\");
  if (backslash < 0) return text.slice(1, -1);
  let result = "";
  let from = 1;
  for (; backslash >= 0; backslash = text.indexOf("\\", from)) {
    const letter = text[backslash + 1];
    result += text.slice(from, backslash);
    from = backslash + (letter === "u" ? 6 : 2);
    result +=
      letter === "u"
        ? String.fromCharCode(Number.parseInt(text.slice(backslash + 2, from), 16))
        : (ESCAPED[letter] ?? letter);
  }
  return result + text.slice(from, -1);
}

/** Plain assignment to `__proto__` would set the prototype instead. */
export function setMember(object: Record<string, Json>, key: string, value: Json): void {
  if (key !== "__proto__") object[key] = value;
  else
    Object.defineProperty(object, key, {
      value,
      writable: true,
      enumerable: true,
      configurable: true,
    });
}

function add(frame: Partial<JsonFrame>, value: Json): void {
  if (frame.object) setMember(frame.object, frame.key ?? "", value);
  else if (frame.array) frame.array.push(value);
  else frame.value = value;
}

export function createJsonParser(): Parser<typeof tables, JsonFrame> {
  return (
    createParser<typeof tables, JsonFrame>(tables)
      // member ::= key:STRING ':' value
      .terminal("STRING", (rule, token, input) => {
        if (rule === "member") input.key = unquote(token.value);
        else add(input, unquote(token.value));
      })
      .terminal("NUMBER", (_rule, token, input) => add(input, Number(token.value)))
      .terminal("'true'", (_rule, _token, input) => add(input, true))
      .terminal("'false'", (_rule, _token, input) => add(input, false))
      .terminal("'null'", (_rule, _token, input) => add(input, null))
      // object ::= '{' (member (',' member)*)? '}'
      .startProduction("object", (input, data) => {
        data.object = {};
        add(input, data.object);
      })
      // array ::= '[' (value (',' value)*)? ']'
      .startProduction("array", (input, data) => {
        data.array = [];
        add(input, data.array);
      })
  );
}

const parser = createJsonParser();

export function parseJson(input: Input): Json {
  return parser.parse(input).value ?? null;
}
