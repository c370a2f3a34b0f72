/** The values of TOML's strings, numbers and dates. The grammar has already checked their form. */
import type { Context, Token } from "../index.js";

export type Failing = Pick<Context, "fail">;

export type DateTimeKind = "offset-date-time" | "local-date-time" | "local-date" | "local-time";

/** A `Date` could hold neither a local time, nor an offset, nor more than milliseconds. */
export class TomlDateTime {
  readonly kind: DateTimeKind;
  /** As RFC 3339 writes it: with seconds, and with `T` and `Z` in upper case. */
  readonly text: string;

  constructor(kind: DateTimeKind, text: string) {
    this.kind = kind;
    this.text = text;
  }

  toJSON(): string {
    return this.text;
  }
}

const ESCAPE = /\\(?:x(..)|u(.{4})|U(.{8})|[ \t\r\n]+|(.))/g;
const ESCAPED: Record<string, string> = { b: "\b", e: "\x1b", f: "\f", n: "\n", r: "\r", t: "\t" };
const MULTILINE_OPENING = /^...(?:\r?\n)?/;
const MULTILINE_DELIMITER_LENGTH = 3;

function isScalarValue(code: number): boolean {
  return code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);
}

/** `start` is the offset of `body` in the input. */
function unescapeBody(body: string, start: number, context: Failing): string {
  if (!body.includes("\\")) return body;
  return body.replace(
    ESCAPE,
    (whole, byte?: string, short?: string, long?: string, letter?: string, index = 0) => {
      if (letter !== undefined) return ESCAPED[letter] ?? letter;
      const digits = byte ?? short ?? long;
      // A backslash that ends a line takes the white space behind it along.
      if (digits === undefined) return "";
      const code = Number.parseInt(digits, 16);
      if (isScalarValue(code)) return String.fromCodePoint(code);
      return context.fail(`${whole} is not a Unicode scalar value`, { start: start + index });
    },
  );
}

export function literalString({ value }: Token): string {
  return value.slice(1, -1);
}

export function basicString(token: Token, context: Failing): string {
  return unescapeBody(literalString(token), token.start + 1, context);
}

export function multilineLiteralString({ value }: Token): string {
  return value.slice(0, -MULTILINE_DELIMITER_LENGTH).replace(MULTILINE_OPENING, "");
}

export function multilineBasicString(token: Token, context: Failing): string {
  const body = multilineLiteralString(token);
  return unescapeBody(body, token.end - MULTILINE_DELIMITER_LENGTH - body.length, context);
}

function withoutUnderscores(text: string): string {
  return text.includes("_") ? text.replaceAll("_", "") : text;
}

export function bigInteger(token: Token, context: Failing): bigint {
  const value = BigInt(withoutUnderscores(token.value));
  if (value === BigInt.asIntN(64, value)) return value;
  return context.fail("this integer does not fit in 64 bits", token);
}

/** A number, unless that would lose digits. */
export function integer(token: Token, context: Failing): number | bigint {
  const value = Number(withoutUnderscores(token.value));
  if (!Number.isSafeInteger(value)) return bigInteger(token, context);
  // Integers have no negative zero.
  return value === 0 ? 0 : value;
}

export function float({ value }: Token): number {
  if (value.endsWith("inf")) return value.startsWith("-") ? -Infinity : Infinity;
  if (value.endsWith("nan")) return Number.NaN;
  return Number(withoutUnderscores(value));
}

const DATE_LENGTH = "2000-01-01".length;
const OFFSET_LENGTH = "00:00".length;
const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

interface Field {
  name: string;
  /** Where its two digits are in the token. */
  index: number;
  least?: number;
  most: number;
}

function readField(token: Token, field: Field, context: Failing): number {
  const { name, index, least = 0, most } = field;
  const value = Number(token.value.slice(index, index + 2));
  if (value >= least && value <= most) return value;
  const start = token.start + index;
  return context.fail(`the ${name} must be from ${least} to ${most}, not ${value}`, { start });
}

function daysIn(year: number, month: number): number {
  const isLeapYear = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return month === 2 && isLeapYear ? 29 : DAYS_IN_MONTH[month - 1];
}

function checkDate(token: Token, context: Failing): void {
  const year = Number(token.value.slice(0, 4));
  const month = readField(token, { name: "month", index: 5, least: 1, most: 12 }, context);
  readField(token, { name: "day", index: 8, least: 1, most: daysIn(year, month) }, context);
}

/** Checks the `hh:mm` at `index`, and returns the index behind it. */
function checkClock(token: Token, index: number, context: Failing): number {
  readField(token, { name: "hour", index, most: 23 }, context);
  readField(token, { name: "minute", index: index + 3, most: 59 }, context);
  return index + 5;
}

export function dateTime(token: Token, context: Failing): TomlDateTime {
  const kind = token.type as DateTimeKind;
  const text = token.value.toUpperCase().replace(" ", "T");
  if (kind !== "local-time") checkDate(token, context);
  if (kind === "local-date") return new TomlDateTime(kind, text);

  const clockEnd = checkClock(token, kind === "local-time" ? 0 : DATE_LENGTH + 1, context);
  const hasSeconds = text[clockEnd] === ":";
  // The sixtieth is a leap second.
  if (hasSeconds) readField(token, { name: "second", index: clockEnd + 1, most: 60 }, context);
  if (kind === "offset-date-time" && !text.endsWith("Z")) {
    checkClock(token, text.length - OFFSET_LENGTH, context);
  }
  const full = hasSeconds ? text : `${text.slice(0, clockEnd)}:00${text.slice(clockEnd)}`;
  return new TomlDateTime(kind, full);
}
