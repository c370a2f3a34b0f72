import { alt, seq } from "../../grammar/expression.js";
import { createParser, type Tables, type Token } from "../../index.js";
import { joinRanges } from "./ellipsis.js";
import {
  compound,
  type Frame,
  keepToken,
  type Parts,
  placeOf,
  type Reader,
  type ReaderContext,
  type Reading,
  textOf,
} from "./handlers.js";

function commentLines(text: string): string[] {
  const isBlock = /^[/(]\*/.test(text);
  const body = isBlock
    ? text.slice(2, -2).replace(/^\*+(?!\S)/, "")
    : text.replace(/^(#|\/\/|;+)/, "");
  const lines = body
    .split(/\r\n?|\n/)
    .map((line, index) => (index ? line.replace(/^\s*\*(?!\S)/, "") : line).trim());
  while (lines.length > 1 && !lines[0]) lines.shift();
  while (lines.length > 1 && !lines.at(-1)) lines.pop();
  return lines;
}

export function keepComment(
  _rule: string,
  token: Token,
  _frame: Frame,
  context: ReaderContext,
): void {
  context.state.document.comments.push({
    lines: commentLines(textOf(token, context)),
    at: placeOf(token, context),
    isAnnotation: token.value.startsWith("["),
  });
}

const tablesByReader = new WeakMap<object, Tables>();

export function tablesOfReader<T extends Tables>(reader: Reader<T>): Tables {
  return tablesByReader.get(reader) as Tables;
}

/** A parser that keeps comments and literals. Every notation's grammar has a COMMENT. */
export function createReader<T extends Tables>(tables: T): Reader<T> {
  const reader = createParser<Tables, Parts, Reading>(tables);
  tablesByReader.set(reader, tables);
  return reader.terminal(null, keepToken).terminal("COMMENT", keepComment) as Reader<T>;
}

/** A reader for a notation whose grammar has the rules `choice` and `sequence` too. */
export function createExpressionReader<T extends Tables>(tables: T): Reader<T> {
  return createReader<Tables>(tables)
    .production(
      "choice",
      compound((items) => alt(joinRanges(items))),
    )
    .production(
      "sequence",
      compound((items) => seq(joinRanges(items))),
    ) as Reader<T>;
}
