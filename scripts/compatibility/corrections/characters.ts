/** ABNF had a longest match, which RFC 5234 has not. A text that was accepted keeps its results. */
import { compile, readGrammar } from "../../../src/builder/index.js";
import type { Completion } from "../../../src/index.js";
import type { Correction, Difference, GrammarFile } from "../comparison.js";
import { unlessRefused } from "../outcome.js";

const releases = ["0.1.0"];
const example = { grammar: 'method = %s"GET" / 1*ALPHA\n', inputs: ["GET", "GETALL", "PUT"] };

/** `@characters`, and the kinds of names in capitals, which depend on it; each with its wrapping. */
const ADDED_LINE =
  /(?:;\n {2}rdfs:comment "@characters"|\n?.*@(?:characters|rules|tokens)\b[^<\n]*)/g;

const overlaps = new WeakMap<readonly GrammarFile[], boolean>();

/** Whether today's tables were built from ABNF in which terminals overlap at some choice. */
function hasOverlap({ grammar, usesStoredModule }: Difference): boolean {
  if (!grammar || usesStoredModule) return false;
  const { files } = grammar;
  if (!overlaps.has(files)) {
    overlaps.set(files, unlessRefused(() => compile(files))?.RESOLVE?.competing === "characters");
  }
  return overlaps.get(files) as boolean;
}

function wasRejected({ results }: Difference): boolean {
  return JSON.stringify(results.before).includes('"reason":"unexpected ');
}

function offersNoLess({ results }: Difference): boolean {
  const [before, after] = [results.before, results.after].map(
    (result) => (result as { returned?: Completion[] }).returned ?? [],
  );
  const isKept = ({ expected }: Completion, index: number): boolean =>
    expected.every((terminal) => after[index]?.expected.includes(terminal));
  return before.length > 0 && before.every(isKept);
}

function onlyAddsDirective({ kind, path, before, after, results }: Difference): boolean {
  // Of several files, `fix` prints one in W3C EBNF.
  if (kind !== "convert" && kind !== "fix") return false;
  const [earlier, today] = [results.before, results.after].map(
    (result) => (result as { returned?: { text: string } }).returned?.text ?? "",
  );
  if (!today.includes("@characters")) return false;
  // The warning of the added pragma has the place of the first rule, and so the key of its warning.
  if (/warnings\.unsupported at .*\.rule$/.test(path)) return after === "" && before !== "";
  const rest = (text: string): string => text.replace(ADDED_LINE, "").trimEnd();
  return path === ".returned.text" && rest(earlier) === rest(today);
}

export const CHARACTER_CORRECTIONS: readonly Correction[] = [
  {
    releases,
    reason: "Where ABNF's terminals overlap, each is tried before a text is rejected.",
    example,
    matches: (difference) =>
      difference.input !== undefined && hasOverlap(difference) && wasRejected(difference),
  },
  {
    releases,
    reason: "Completion in ABNF also offers what a shorter match leads to.",
    example,
    matches: (difference) =>
      difference.action === "complete" && offersNoLess(difference) && hasOverlap(difference),
  },
  {
    releases,
    reason: "No terminal loses a tie in ABNF, so terminal-overlap is not reported there.",
    example: { grammar: "octet = DIGIT / %x31-39 DIGIT\n" },
    matches: ({ path, after, grammar }) =>
      path.includes(".warnings.terminal-overlap at ") &&
      after === undefined &&
      !!unlessRefused(() => readGrammar(grammar?.files ?? []))?.characters,
  },
  {
    releases,
    reason: "A conversion from ABNF says @characters, and one of @contextual to ABNF turns it off.",
    example,
    matches: onlyAddsDirective,
  },
];
