/** TOML 1.1 to values. The tables are those of the specification's toml.abnf with toml.extra.ebnf. */
import { createParser, type Input, type Parser, type Tables } from "../index.js";
import {
  basicString,
  bigInteger,
  dateTime,
  float,
  integer,
  literalString,
  multilineBasicString,
  multilineLiteralString,
} from "./toml-scalars.js";
import { TableBuilder, type TomlItem, type TomlTable, type TomlValue } from "./toml-tables.js";

/** Only the document, arrays and inline tables have frames. The outermost frame takes `document`. */
export interface TomlFrame {
  array: TomlValue[];
  builder: TableBuilder;
  document: TomlTable;
}

export interface TomlOptions {
  /** Makes every integer a `bigint`, and not only those beyond 2⁵³. Each `number` is then a float. */
  bigints?: boolean;
  /** Emits the tables of each outermost `[[array]]` once they are whole, and leaves the array empty. */
  emitsItems?: boolean;
}

export type TomlParser = Parser<Tables, TomlFrame, unknown, TomlItem>;

type Open = Partial<TomlFrame>;

const DATE_TIME_RULES = ["offset-date-time", "local-date-time", "local-date", "local-time"];
const BYTE_ORDER_MARK = "\uFEFF";

function add(frame: Open, value: TomlValue): void {
  if (frame.array) frame.array.push(value);
  else frame.builder?.assign(value);
}

function addString(rule: string, text: string, start: number, frame: Open): void {
  if (rule === "quoted-key") frame.builder?.addKeyPart(text, start);
  else add(frame, text);
}

export function createTomlParser(tables: Tables, options: TomlOptions = {}): TomlParser {
  const readInteger = options.bigints ? bigInteger : integer;
  const parser = createParser<Tables, TomlFrame, unknown, TomlItem>(tables)
    // The whole document
    .startProduction("toml", (input, data, context) => {
      data.builder = new TableBuilder(context, options.emitsItems ? context.emit : undefined);
      input.document = data.builder.table;
    })
    .production("toml", (_input, data) => data.builder?.end())
    // The `]` of `[a.b]`, and the `]]` of `[[a.b]]`
    .terminal("std-table-close", (_rule, _token, input) => input.builder?.openTable())
    .terminal("array-table-close", (_rule, _token, input) => input.builder?.openItem())
    // The parts of a key. A one-line string is one if it stands in `quoted-key`.
    .terminal("unquoted-key", (_rule, token, input) => {
      input.builder?.addKeyPart(token.value, token.start);
    })
    .terminal("basic-string", (rule, token, input, context) => {
      addString(rule, basicString(token, context), token.start, input);
    })
    .terminal("literal-string", (rule, token, input) => {
      addString(rule, literalString(token), token.start, input);
    })
    // The other scalars
    .terminal("ml-basic-string", (_rule, token, input, context) => {
      add(input, multilineBasicString(token, context));
    })
    .terminal("ml-literal-string", (_rule, token, input) => {
      add(input, multilineLiteralString(token));
    })
    .terminal("boolean", (_rule, token, input) => add(input, token.value === "true"))
    .terminal("integer", (_rule, token, input, context) => add(input, readInteger(token, context)))
    .terminal("float", (_rule, token, input) => add(input, float(token)))
    // `[1, 2]` and `{ a = 1 }` are added while still empty, which frees the key for those inside.
    .startProduction("array", (input, data) => {
      data.array = [];
      add(input, data.array);
    })
    .startProduction("inline-table", (input, data, context) => {
      data.builder = new TableBuilder(context);
      add(input, data.builder.table);
    });
  for (const name of DATE_TIME_RULES) {
    parser.terminal(name, (_rule, token, input, context) => add(input, dateTime(token, context)));
  }
  return parser;
}

/** The grammar does not mention a byte-order mark. Decoding drops it from bytes, and this from text. */
export function parseToml(parser: TomlParser, input: Input): TomlTable {
  const hasMark = typeof input === "string" && input.startsWith(BYTE_ORDER_MARK);
  return parser.parse(hasMark ? input.slice(1) : input).document as TomlTable;
}
