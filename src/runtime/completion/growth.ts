import { matchEnd, type Patterns } from "../scan/patterns.js";

/** Stands behind the text, for the characters that have not been typed yet. */
const FUTURE = "\uffff";

/** The parts of a pattern's source: an escape, a class, an operator, or one character. */
const SOURCE_PART =
  /\\(?:[pPu]\{.*?\}|k<.*?>|u[\da-fA-F]{4}|x[\da-fA-F]{2}|c.|\d+|.)|\[(?:\\.|[^\]])*\]|\(\?(?:<?[=!]|<.*?>|:)|\{\d+,?\d*\}|./gsu;
const OPERATOR = /^(?:[()|?*+^$]|\{.)/;

/** An engine cannot tell that it ran out of text. Here each atom may match the future instead. */
function lenient({ source, flags }: RegExp): RegExp {
  const parts = source.replace(SOURCE_PART, (part) =>
    OPERATOR.test(part) ? part : `(?:${part}|${FUTURE}?(?![^]))`,
  );
  return new RegExp(parts, flags);
}

/** Gives the `RegExp` terminals that the text from an offset to its end can grow into. */
export function growthTest(
  patterns: Patterns | undefined,
  text: string,
): (from: number) => number[] {
  const tests = patterns?.all.map(({ terminal, sticky }) => ({ terminal, test: lenient(sticky) }));
  const extended = text + FUTURE;
  return (from) =>
    (tests ?? [])
      .filter(({ test }) => matchEnd(test, extended, from) === extended.length)
      .map(({ terminal }) => terminal);
}
