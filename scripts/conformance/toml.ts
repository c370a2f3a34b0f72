/** The TOML example against toml-test. */
import assert from "node:assert/strict";
import { compile } from "../../src/builder/index.js";
import { createTomlParser, parseToml } from "../../src/examples/toml.js";
import { type DateTimeKind, TomlDateTime } from "../../src/examples/toml-scalars.js";
import type { SharedData } from "../shared-data.js";
import { byName, type Checks, rejection } from "./checks.js";

const DATE_TIME_KINDS: Record<string, DateTimeKind> = {
  datetime: "offset-date-time",
  "datetime-local": "local-date-time",
  "date-local": "local-date",
  "time-local": "local-time",
};

/** The suite pads some fractions of a second: `.6` is expected as `.600`. */
function withoutPadding({ kind, text }: TomlDateTime): TomlDateTime {
  return new TomlDateTime(kind, text.replace(/(\.\d+?)0+(?!\d)/, "$1"));
}

function scalarOf(type: string, value: string): unknown {
  if (type === "string") return value;
  if (type === "bool") return value === "true";
  if (type === "integer") return BigInt(value);
  if (type === "float") return Number(value.replace("inf", "Infinity"));
  return new TomlDateTime(DATE_TIME_KINDS[type], value);
}

function mapMembers(holder: object, change: (member: unknown) => unknown): unknown {
  if (Array.isArray(holder)) return holder.map(change);
  return new Map(Object.entries(holder).map(([key, member]) => [key, change(member)]));
}

/** A value in a form that equals another's only if both mean the same. */
function comparable(value: unknown): unknown {
  if (value instanceof TomlDateTime) return withoutPadding(value);
  return typeof value === "object" ? mapMembers(value as object, comparable) : value;
}

function untagged(tagged: unknown): unknown {
  const { type, value } = tagged as Record<string, unknown>;
  const isScalar = typeof type === "string" && typeof value === "string";
  return isScalar ? comparable(scalarOf(type, value)) : mapMembers(tagged as object, untagged);
}

export function checkTomlValues(data: SharedData, checks: Checks): void {
  const parser = createTomlParser(compile(data.toml()), { bigints: true });
  const cases = data.suite("toml");
  const valid = cases.filter((item) => item.valid);
  checks.each(
    "the TOML example's verdicts",
    cases,
    ({ text, valid }) => assert.equal(!rejection(() => parseToml(parser, text)), valid),
    byName,
  );
  checks.each(
    "the TOML example's values",
    valid,
    ({ text, expected }) =>
      assert.deepEqual(comparable(parseToml(parser, text)), untagged(expected)),
    byName,
  );
  checks.each(
    "the TOML example's values, from a stream of single bytes",
    valid,
    ({ text, expected }) => {
      const stream = parser.stream();
      for (const byte of Buffer.from(text)) stream.write(Uint8Array.of(byte));
      assert.deepEqual(comparable(stream.end().document), untagged(expected));
    },
    byName,
  );
}
