/** What may be typed at a cursor. */
import type { Completion } from "../../runtime/api.js";
import { complete } from "../../runtime/completion/complete.js";
import { ParseError } from "../../runtime/errors/parse-error.js";
import { EOF } from "../../runtime/format.js";
import type { Run } from "../../runtime/run/run.js";
import type { Span } from "../../runtime/scan/tokens.js";
import { Recorder } from "../../runtime/tokenize/recorder.js";
import { restore } from "./checkpoint.js";
import { endOf, type ParsedDocument, reachOf } from "./document.js";
import { ERROR_KIND } from "./language.js";
import { hasWordCharacter } from "./spelling.js";
import { defaultColour, tokenAt, tokensFrom } from "./tokens.js";

export interface Suggestion {
  readonly label: string;
  /** A `name` stands elsewhere in the document. A `placeholder` only names a terminal. */
  readonly kind: "keyword" | "mark" | "name" | "placeholder";
  /** It replaces the text from here to the cursor. */
  readonly start: number;
}

/** How far to each side of the cursor names are looked for. */
export const NEAR = 20_000;
const NOTHING: Completion = { expected: [], rules: [] };

/** Parses only from the last checkpoint that owes nothing to the text behind the cursor. */
function completionAt(document: ParsedDocument, offset: number): Completion {
  const { machine, options, patterns } = document.language;
  const stale = document.segments.findIndex((segment) => reachOf(segment) > offset);
  const segment = stale < 0 ? document.segments.at(-1) : document.segments[stale - 1];
  const origin = segment ? endOf(segment) : 0;
  const prepare = (run: Run): void => {
    run.performer.host = new Recorder(ERROR_KIND);
    if (segment?.stretch.behind) restore(run, segment.stretch.behind);
  };
  try {
    const found = complete(
      machine,
      document.text.slice(origin, offset),
      options,
      patterns,
      prepare,
    );
    const partial = found.partial && { ...found.partial, start: origin + found.partial.start };
    return { ...found, partial };
  } catch (thrown) {
    // A limit has been passed, which the diagnostics tell.
    if (thrown instanceof ParseError) return NOTHING;
    throw thrown;
  }
}

function isInComment(document: ParsedDocument, offset: number): boolean {
  const token = tokenAt(document, offset - 1);
  if (!token || defaultColour(document, token) !== "comment") return false;
  const { automaton } = document.language.machine;
  const typed = document.text.slice(token.start, offset);
  // The automaton knows only the openings of nested comments, and nothing of a `RegExp`.
  if (!automaton.follow(automaton.start, typed)) return offset < token.end;
  return automaton.follow(automaton.start, `${typed}x`) !== 0;
}

/** The texts of the names near a cursor that are one of these terminals, but for the one being typed. */
function namesNear(document: ParsedDocument, offset: number, types: string[]): Set<string> {
  const found = new Set<string>();
  for (const token of tokensFrom(document, offset - NEAR)) {
    const { kind, start, end } = token;
    if (start > offset + NEAR) break;
    if (!types.includes(kind.type) || (start < offset && offset <= end)) continue;
    if (defaultColour(document, token) === "name") found.add(document.text.slice(start, end));
  }
  return found;
}

function suggestionsFor(
  document: ParsedDocument,
  terminals: string[],
  start: number,
): Suggestion[] {
  const { machine, spell } = document.language;
  return terminals.flatMap((name): Suggestion[] => {
    const terminal = machine.symbols.numberOf(name) as number;
    const label = spell(terminal);
    if (label === undefined)
      return terminal === EOF ? [] : [{ label: name, kind: "placeholder", start }];
    if (!label.trim()) return [];
    return [{ label, kind: hasWordCharacter(label) ? "keyword" : "mark", start }];
  });
}

/** A keyword of any case goes on as it was begun, so `sel` becomes `select`. */
function inTypedCase({ language }: ParsedDocument, label: string, typed: string): string {
  if (label.startsWith(typed)) return label;
  const { automaton } = language.machine;
  const rest = label.slice(typed.length);
  const isUpper = !/\p{Ll}/u.test(typed);
  const spelt = typed + (isUpper ? rest.toUpperCase() : rest.toLowerCase());
  const terminalsOf = (text: string): readonly number[] => {
    const row = automaton.follow(automaton.start, text);
    return row ? automaton.accepted(row) : [];
  };
  const terminals = terminalsOf(spelt);
  return terminalsOf(label).every((terminal) => terminals.includes(terminal)) ? spelt : label;
}

function namesBeginning(document: ParsedDocument, typed: Span, types: string[]): Suggestion[] {
  const beginning = document.text.slice(typed.start, typed.end).toLowerCase();
  return [...namesNear(document, typed.end, types)]
    .filter((label) => label.toLowerCase().startsWith(beginning))
    .map((label) => ({ label, kind: "name", start: typed.start }));
}

/** Completion sees only the characters of a `@text` rule, so its names go by the token being typed. */
function namesOfTextRule(document: ParsedDocument, offset: number): Suggestion[] {
  const { symbols } = document.language.machine;
  const token = tokenAt(document, offset - 1);
  if (!token || (symbols.numberOf(token.kind.type) ?? 0) < symbols.terminalCount) return [];
  return namesBeginning(document, { start: token.start, end: offset }, [token.kind.type]);
}

/** What the token at the cursor can grow into. */
function continuations(
  document: ParsedDocument,
  offset: number,
  { start, literals }: NonNullable<Completion["partial"]>,
): Suggestion[] {
  const typed = document.text.slice(start, offset);
  const spelt = suggestionsFor(document, literals, start).map((one) =>
    one.kind === "keyword" ? { ...one, label: inTypedCase(document, one.label, typed) } : one,
  );
  const { expected } = completionAt(document, start);
  return [...spelt, ...namesBeginning(document, { start, end: offset }, expected)];
}

/** What can begin at the cursor. A word cannot right behind another. */
function beginnings(document: ParsedDocument, offset: number, expected: string[]): Suggestion[] {
  const names = [...namesNear(document, offset, expected)].map(
    (label): Suggestion => ({ label, kind: "name", start: offset }),
  );
  const all = [...suggestionsFor(document, expected, offset), ...names];
  return isBehindWord(document, offset) ? all.filter(({ kind }) => kind === "mark") : all;
}

export function isBehindWord({ text }: ParsedDocument, offset: number): boolean {
  const character = [...text.slice(Math.max(0, offset - 2), offset)].at(-1);
  return hasWordCharacter(character ?? "");
}

/** It works behind errors. It is quick once the document has been parsed as far as the cursor. */
export function suggestionsAt(document: ParsedDocument, offset: number): Suggestion[] {
  if (isInComment(document, offset)) return [];
  const { expected, partial } = completionAt(document, offset);
  const names = namesOfTextRule(document, offset);
  if (!partial) return [...names, ...beginnings(document, offset, expected)];
  const token = tokenAt(document, offset - 1);
  const isWhole = token?.kind !== ERROR_KIND && token?.end === offset;
  return [
    ...names,
    ...continuations(document, offset, partial),
    ...(isWhole ? beginnings(document, offset, expected) : []),
  ];
}
