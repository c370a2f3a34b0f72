import { describe, expect, test } from "vitest";
import { hasCase, inAnyCase, lowerCase, upperCase } from "../../../src/grammar/unicode/cases.js";
import { UNICODE_VERSION } from "../../../src/grammar/unicode/data.js";
import {
  propertyNames,
  propertyRanges,
  shorthandRanges,
} from "../../../src/grammar/unicode/properties.js";

const holds = (ranges, code) => ranges.some(([first, last]) => first <= code && code <= last);
const codesIn = (ranges) =>
  ranges.flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, n) => first + n));

/** The ends of ranges at which the engine disagrees, or just outside which it does. */
function disagreements(shorthand) {
  const pattern = new RegExp(shorthand, "u");
  const matches = (code) =>
    code >= 0 && code <= 0x10ffff && pattern.test(String.fromCodePoint(code));
  return shorthandRanges(shorthand).filter(
    ([first, last]) => !matches(first) || !matches(last) || matches(first - 1) || matches(last + 1),
  );
}

test("the data is that of Unicode 17, whatever the engine's is", () => {
  expect(UNICODE_VERSION).toBe("17.0.0");
  expect(holds(propertyRanges("Script=Sidetic"), 0x10940)).toBe(true);
  expect(lowerCase("\u{16ea0}")).toBe("\u{16ebb}");
  expect(hasCase("\ua7ce")).toBe(true);
});

test.each(["\\d", "\\D", "\\w", "\\W", "\\s", "\\S"])("%s is JavaScript's", (shorthand) => {
  expect(disagreements(shorthand)).toEqual([]);
});

test.each(["\\p{Nonsense}", "\\p{Greek}", "\\p{sc=L}", "\\p{}", "\\p", "\\d{L}", "\\q", "d"])(
  "%s names nothing",
  (shorthand) => expect(shorthandRanges(shorthand)).toBeUndefined(),
);

test("a sigma that ends a word has a lower case of its own", () => {
  for (const text of ["ΟΔΟΣ", "Σ", "ΑΣΑ", "Α.Σ'", "ΑΣ'Α", "ΑΣ Α"]) {
    expect(lowerCase(text)).toBe(text.toLowerCase());
  }
});

describe.runIf(UNICODE_VERSION.startsWith(process.versions.unicode))("on the same Unicode", () => {
  test("each property has the engine's ranges", () => {
    const names = propertyNames().filter((name) => /^(sc=|scx=|[^=]*$)/.test(name));
    const distinct = new Map(names.map((name) => [`${propertyRanges(name)}`, name]));
    expect(distinct.size).toBeGreaterThan(300);
    const wrong = [...distinct.values()].filter((name) => disagreements(`\\p{${name}}`).length);
    expect(wrong).toEqual([]);
  });

  const cased = codesIn(propertyRanges("Cased")).map((code) => String.fromCodePoint(code));

  test("each character has the engine's cases", () => {
    expect(cased.map(lowerCase).join()).toBe(cased.map((one) => one.toLowerCase()).join());
    expect(cased.map(upperCase).join()).toBe(cased.map((one) => one.toUpperCase()).join());
  });

  test.each(["Lu", "Ll", "Lt", "ASCII", "Mn"])("%s folds as the engine folds it", (name) => {
    const ranges = inAnyCase(propertyRanges(name));
    const pattern = new RegExp(`\\p{${name}}`, "iu");
    const isWrong = (one) => pattern.test(one) !== holds(ranges, one.codePointAt(0));
    expect(cased.filter(isWrong)).toEqual([]);
  });
});
