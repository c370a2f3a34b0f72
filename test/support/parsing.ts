import { compile } from "../../src/builder/index.js";
import { createParser, ParseError } from "../../src/index.js";

export const SPACES = "\n@pass [#x9#xA#xD#x20]+\n";

export function parserOf(grammar, options?) {
  return createParser(compile(grammar, options));
}

/** The `ParseError` that `parse` throws, or nothing. */
export function failure(parse) {
  try {
    parse();
  } catch (error) {
    if (error instanceof ParseError) return error;
    throw error;
  }
}

export function accepted(parser, texts, options?) {
  // Most of the cost of a rejected text is its error's stack trace.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return texts.filter((text) => !failure(() => parser.parse(text, options)));
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** Emits each of the named terminals as `TYPE:value`. */
export function emitting(parser, ...names) {
  for (const name of names)
    parser.terminal(name, (_rule, { type, value }, _input, { emit }) => emit(`${type}:${value}`));
  return parser;
}

export function emitted(parser, text, options?) {
  const values = [];
  parser.parse(text, { ...options, onEmit: (value) => values.push(value) });
  return values;
}

/** A tree on one line: `type(field=child list=[child child])`, with each token as its text. */
export function outline(node) {
  if (Array.isArray(node)) return `[${node.map(outline).join(" ")}]`;
  if (typeof node.value === "string") return node.value;
  const fields = Object.entries(node).filter(([, value]) => typeof value === "object");
  return `${node.type}(${fields
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, value]) => `${name}=${outline(value)}`)
    .join(" ")})`;
}
