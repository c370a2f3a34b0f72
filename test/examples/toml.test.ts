/** TOML's grammar is outside data, so these drive the example's parts directly. Conformance runs it whole. */
import { expect, test } from "vitest";
import {
  basicString,
  bigInteger,
  dateTime,
  float,
  integer,
  multilineBasicString,
  multilineLiteralString,
} from "../../src/examples/toml-scalars.js";
import { TableBuilder } from "../../src/examples/toml-tables.js";

const context = {
  fail(message, at) {
    throw new Error(`${at.start}: ${message}`);
  },
};

function read(reader, value, type = "") {
  return reader({ type, value, start: 100, end: 100 + value.length }, context);
}

/** Each line is `[a.b]`, `[[a.b]]`, or a key that is given the line's index, which is its offset too. */
function build(lines, onItem?) {
  const builder = new TableBuilder(context, onItem);
  for (const [index, line] of lines.entries()) {
    for (const part of line.replace(/[[\]]/g, "").split(".")) builder.addKeyPart(part, index);
    if (line.startsWith("[[")) builder.openItem();
    else if (line.startsWith("[")) builder.openTable();
    else builder.assign(index);
  }
  builder.end();
  return builder.table;
}

test("strings lose their delimiters and escapes", () => {
  expect(read(basicString, String.raw`"\e\x41\u00e9\U0001F642\\n\""`)).toBe('\x1bAé🙂\\n"');
  expect(read(multilineBasicString, '"""\r\na \\ \n\n  b\\\\\n"""""')).toBe('a b\\\n""');
  expect(read(multilineLiteralString, "'''\n\n\\n''''")).toBe("\n\\n'");
  expect(() => read(multilineBasicString, '"""\nab\\uD800"""')).toThrow(
    "106: \\uD800 is not a Unicode scalar value",
  );
});

test("an integer keeps every digit, up to 64 bits", () => {
  const texts = ["-0", "+1_000", "0xfF", "0o17", "9007199254740993", "-9223372036854775808"];
  expect(texts.map((text) => read(integer, text))).toEqual([
    0,
    1000,
    255,
    15,
    2n ** 53n + 1n,
    -(2n ** 63n),
  ]);
  expect(read(bigInteger, "+7")).toBe(7n);
  for (const text of ["9223372036854775808", "-9223372036854775809", "0x8000000000000000"]) {
    expect(() => read(integer, text)).toThrow("100: this integer does not fit in 64 bits");
  }
});

test("floats have signed zeros and infinities", () => {
  const values = ["-0.0", "1_0e-1", "-inf", "+inf", "-nan"].map((text) => read(float, text));
  expect(values).toEqual([-0, 1, -Infinity, Infinity, Number.NaN]);
});

test("a date is written in full, and an error points at its field", () => {
  const offset = (text) => read(dateTime, text, "offset-date-time").text;
  expect(offset("2000-02-29 07:30z")).toBe("2000-02-29T07:30:00Z");
  expect(offset("2016-12-31t23:59:60.123456789-08:00")).toBe("2016-12-31T23:59:60.123456789-08:00");
  expect(() => offset("1900-02-29 07:30Z")).toThrow("108: the day must be from 1 to 28, not 29");
  expect(() => offset("2000-01-01 07:30+01:60")).toThrow("120: the minute must be from 0 to 59");
});

test("headers and dotted keys make tables", () => {
  expect(build(["[a.b.c]", "[a]", "d.e", "[a.d.f]", "[[g]]", "[g.h]", "[[g]]", "h"])).toEqual({
    a: { b: { c: {} }, d: { e: 2, f: {} } },
    g: [{ h: {} }, { h: 7 }],
  });
});

test.each([
  [["a", "a.b"], "1: a is already defined, as a value"],
  [["[a]", "[a]"], "1: a is already defined, as a table with a header"],
  [["[a.b]", "[a]", "b.c"], "2: b is already defined, as a table with a header"],
  [["a.b.c", "[a.b]"], "1: a.b is already defined, as a table made by dotted keys"],
  [["[a.b]", "[[a]]"], "1: a is already defined, as a table made by a longer header"],
  [["[[a]]", "[a]"], "1: a is already defined, as an array of tables"],
  [["\x1b\x9b", "\x1b\x9b"], '1: "\\u001b\\u009b" is already defined'],
])("%j is refused", (lines, message) => {
  expect(() => build(lines)).toThrow(message);
});

test("the names of Object's members are keys like any other", () => {
  const table = build(["constructor", "[__proto__]", "polluted"]);
  expect(JSON.stringify(table)).toBe('{"constructor":0,"__proto__":{"polluted":2}}');
  expect({}.polluted).toBeUndefined();
});

test("an item is handed over once no header can add to it", () => {
  const items = [];
  const lines = ["[[a.b]]", "[[c]]", "[[a.b.d]]", "[[a.b]]", "e"];
  const rest = build(lines, (item) => items.push(structuredClone(item)));
  expect(items).toEqual([
    { path: ["a", "b"], table: { d: [{}] } },
    { path: ["c"], table: {} },
    { path: ["a", "b"], table: { e: 4 } },
  ]);
  expect(rest).toEqual({ a: { b: [] }, c: [] });
});
