import { readGrammar } from "../../../src/builder/index.js";
import type { Completion } from "../../../src/index.js";
import { printable } from "../../../src/runtime/errors/excerpt.js";
import type { Correction, Difference } from "../comparison.js";
import { unlessRefused } from "../outcome.js";
import type { Pair } from "../product.js";

const SHORTER_HINT = /\. The shorter '.*?' would fit: .*? to the grammar/g;
const PASS_HINT = ". The grammar has no @pass, so it skips no whitespace";
const CUT_LIST = /expected .*? or (\d+) more/g;

function isMessage({ before, after }: Difference): boolean {
  return typeof before === "string" && typeof after === "string";
}

function sameWithout({ before, after }: Difference, ...patterns: RegExp[]): boolean {
  const strip = (message: unknown): string =>
    patterns.reduce((text, pattern) => text.replace(pattern, ""), `${message}`);
  return strip(before) === strip(after);
}

function onlyDropsPassHint(difference: Difference): boolean {
  const { before, after, grammar } = difference;
  if (!isMessage(difference) || !`${before}`.includes(PASS_HINT)) return false;
  const rest = { ...difference, before: `${before}`.replaceAll(PASS_HINT, "") };
  if (`${after}`.includes(PASS_HINT) || !sameWithout(rest, CUT_LIST, SHORTER_HINT)) return false;
  const read = unlessRefused(() => readGrammar(grammar?.files ?? []));
  return Boolean(read?.contextual || read?.characters);
}

function escapesReason(difference: Difference): boolean {
  const escaped = { ...difference, before: printable(`${difference.before}`) };
  if (!isMessage(difference) || escaped.before === difference.before) return false;
  const isSame = sameWithout(escaped, CUT_LIST, SHORTER_HINT) || onlyDropsPassHint(escaped);
  return /\.(reason|partial\b.*\.message)$/.test(difference.path) && isSame;
}

/** The answers of `complete` that hold the difference. */
function completions({ results, path }: Difference): Pair<Partial<Completion> | undefined> {
  const index = Number(/^\.returned\[(\d+)\]/.exec(path)?.[1]);
  const answer = (result: unknown): Completion | undefined =>
    (result as { returned?: Completion[] }).returned?.[index];
  return { before: answer(results.before), after: answer(results.after) };
}

export const RUNTIME_CORRECTIONS: readonly Correction[] = [
  {
    releases: ["0.1.0"],
    reason: "A message tells when a shorter literal would fit where a mark was taken whole.",
    example: { grammar: "s ::= '>' '>' | 'x' '>>'", inputs: [">>"] },
    matches: (difference) => isMessage(difference) && sameWithout(difference, SHORTER_HINT),
  },
  {
    releases: ["0.1.0"],
    reason: "A list of expected terminals that is cut begins with what closes the open rule.",
    example: {
      grammar: `s ::= '(' t ')'  t ::= (${[..."abcdefghijklmn"].map((letter) => `'${letter}'`).join(" | ")})* 'z'`,
      inputs: ["(?"],
    },
    matches: (difference) =>
      isMessage(difference) && sameWithout(difference, CUT_LIST, SHORTER_HINT),
  },
  {
    releases: ["0.1.0"],
    reason: "A message does not suggest @pass for ABNF or under @contextual.",
    example: { grammar: "line = 1*ALPHA CRLF\n", inputs: ["ab\n"] },
    matches: onlyDropsPassHint,
  },
  {
    releases: ["0.1.0"],
    reason: "Control characters are escaped in an error's reason, as in its message.",
    example: { grammar: "s ::= 'a' 'b'", inputs: ["a\n"] },
    matches: escapesReason,
  },
  {
    releases: ["0.1.0"],
    reason: "The root of a parse that stopped at an error covers its children.",
    example: { grammar: "s ::= N*  N ::= [0-9]", inputs: ["12?"] },
    matches: ({ action, path, before, after }) =>
      action.includes("parseTree") &&
      path === ".thrown.partial.end" &&
      Number(after) > Number(before),
  },
  {
    releases: ["0.1.0"],
    reason: "Completion sees a token that can still grow with RegExp terminals and with a lexer.",
    example: { grammar: "s ::= 'select' N  N ::= [0-9]+", inputs: ["select12"] },
    matches(difference) {
      const { action, kind, grammar } = difference;
      const hasExternals = !!grammar?.files.some(({ text }) => text.includes("@external"));
      const isAffected = /patterns|lexer/.test(`${kind} ${action}`) || hasExternals;
      const { before = {}, after = {} } = completions(difference);
      const wasEmpty = before.expected?.length === 0;
      const isEarlier = (after.partial?.start ?? Infinity) < (before.partial?.start ?? Infinity);
      const isAdded = wasEmpty || isEarlier;
      return action.includes("complete") && isAffected && isAdded;
    },
  },
];
