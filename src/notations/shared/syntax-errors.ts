/** Words a reader's parse errors for the author of a grammar, from their data alone. */
import type { Place } from "../../grammar/model.js";
import { error, type Problem } from "../../grammar/problem.js";
import { adviceOf, type Remedy, replacing, rewrite } from "../../grammar/remedy.js";
import type { ParseError } from "../../index.js";
import { quotesRemedy } from "./quotes.js";

const LONGEST_SUSPECT_STRING = 200;
/** How many characters a hint sees on each side of an error. */
const HINT_CONTEXT = 80;

const TERMINAL_WORDS = new Map([
  ["HEAD", "start of a rule"],
  ["LIST_HEAD", "start of a list of tokens"],
  ["EQUAL_HEAD", "start of an equivalence"],
  ["BARE", "unquoted text"],
  ["_eof", "end of input"],
]);

/** The tokens that run up to a closing mark. */
const ENCLOSURES = [
  { opening: /^\/\*/, what: "comment", closer: "*/" },
  { opening: /^\(\*/, what: "comment", closer: "*)" },
  { opening: /^(%[is])?"/i, what: "literal", closer: '"' },
  { opening: /^(%i)?'/, what: "literal", closer: "'" },
  { opening: /^\[/, what: "class", closer: "]" },
  { opening: /^<\?\p{L}/u, what: "annotation", closer: "?>" },
  { opening: /^</, what: "name", closer: ">" },
  { opening: /^\|/, what: "name", closer: "|" },
  { opening: /^\?/, what: "special sequence", closer: "?" },
];

const OTHER_NOTATION: Remedy = {
  kind: "change-notation",
  title: "If this is another notation, name it with --from",
};

/** A syntax error's surroundings. */
export interface Site {
  readonly before: string;
  readonly after: string;
  /** Whether the grammar has `@escapes`. */
  readonly hasEscapes: boolean;
  /** The place between two distances from the error. */
  span(from: number, to: number): Place;
}

export interface Explanation {
  /** By default, what was found and what was expected. */
  readonly cause?: string;
  readonly advice: string;
  readonly remedies: readonly Remedy[];
  /** How many characters the mistake covers. Further errors in them only follow from it. */
  readonly length?: number;
}

/** Recognises the mistakes that are common in one notation. */
export type Hint = (site: Site) => Explanation | undefined;

function advising(remedies: readonly Remedy[], cause?: string): Explanation {
  return { cause, advice: adviceOf(remedies), remedies };
}

function wordsFor(terminal: string): string {
  return TERMINAL_WORDS.get(terminal) ?? terminal;
}

function listOf(terminals: readonly string[]): string {
  const words = terminals.map(wordsFor);
  const last = words.pop() ?? "nothing";
  return words.length ? `${words.join(", ")} or ${last}` : last;
}

function plainCause({ code, found, expected }: ParseError, { after }: Site): string {
  if (code === "unexpected") return `Unexpected ${wordsFor(found)}; expected ${listOf(expected)}.`;
  const enclosure = ENCLOSURES.find(({ opening }) => opening.test(after));
  if (code === "unterminated" && enclosure) {
    return `Unterminated ${enclosure.what}; expected a closing ${enclosure.closer}.`;
  }
  const token = enclosure?.what ?? `token after ${found}`;
  return `Malformed ${token}; expected ${listOf(expected)}.`;
}

function typographicQuote(
  { code, offset }: ParseError,
  text: string,
  at: Place,
): Explanation | undefined {
  // A string that a typographic quote closes is unterminated.
  const reach = code === "unterminated" ? LONGEST_SUSPECT_STRING : 1;
  const quote = /^[^\n\r]*?([\u2018-\u201f\xab\xbb])/.exec(text.slice(offset, offset + reach))?.[1];
  if (!quote) return undefined;
  return {
    cause: `${quote} is a typographic quote, as word processors write them.`,
    advice: `Replace it with a plain ' or ".`,
    remedies: [quotesRemedy(at)],
  };
}

function openBracket({ found, expected }: ParseError): Explanation | undefined {
  const closer = expected.find((name) => /^'[)\]}]'$/.test(name));
  if (!closer || !/^(HEAD|_eof|'[;.]')$/.test(found)) return undefined;
  return advising(
    [rewrite("Close it"), { kind: "remove", title: "Remove it" }],
    `A bracket is still open where the rule ends; expected ${closer}.`,
  );
}

/** A literal or class that was written for a grammar with no `@escapes`, as `'\'` is. */
function escapedCloser({ code }: ParseError, site: Site): Explanation | undefined {
  if (!site.hasEscapes || code === "unexpected") return undefined;
  const [line] = site.after.split(/[\n\r]/);
  const enclosure = ENCLOSURES.find(({ opening }) => opening.test(line));
  if (enclosure?.what !== "literal" && enclosure?.what !== "class") return undefined;
  const { what, closer } = enclosure;
  const pair = [...line.matchAll(/\\./g)].find(([text]) => text[1] === closer);
  if (!pair) return undefined;
  const remedy: Remedy = { kind: "keep-backslash", title: "Write \\\\ for a backslash" };
  return advising(
    [replacing(remedy, site.span(pair.index, pair.index + 1), "\\\\"), rewrite("Close it")],
    `Unterminated ${what}: under @escapes, \\${closer} does not end it.`,
  );
}

export function syntaxProblem(
  failure: ParseError,
  subject: { rule: string | undefined; at: Place },
  text: string,
  hint: Hint | undefined,
  hasEscapes = false,
): Problem {
  const { code, offset } = failure;
  const site: Site = {
    before: text.slice(Math.max(0, offset - HINT_CONTEXT), offset),
    after: text.slice(offset, offset + HINT_CONTEXT),
    hasEscapes,
    span: (from, to) => ({ source: subject.at.source, start: offset + from, end: offset + to }),
  };
  const { cause, advice, remedies, length } =
    typographicQuote(failure, text, subject.at) ??
    openBracket(failure) ??
    escapedCloser(failure, site) ??
    hint?.(site) ??
    advising(code === "unterminated" ? [rewrite("Close it"), OTHER_NOTATION] : [OTHER_NOTATION]);
  const at = length ? site.span(0, length) : subject.at;
  return error("syntax", { ...subject, at, remedies }, cause ?? plainCause(failure, site), advice);
}
