/** Cuts a file into lexemes by its reader's own tokens, so that both agree on what a name is. */
import type { SourceFile } from "../../grammar/model.js";
import { tokenize } from "../../index.js";
import { pragmaPlaces } from "../../notations/comments.js";
import { isSyntaxError, type ReadFile } from "../../notations/load.js";
import type { Document } from "../../notations/shared/document.js";
import { DIALECTS, type Dialect } from "./dialects.js";
import { beginsLine, markBehind } from "./heads.js";
import {
  asDefinition,
  isMention,
  type Lexeme,
  mark,
  type Span,
  useAt,
  withPlainSpaces,
} from "./lexeme.js";

const BLANKS = ["SPACE", "_pass"];

/** Prose such as ABNF's `<a date>` declares a terminal of that name. */
function proseIn(text: string, { directives }: Document): Lexeme[] {
  return directives.flatMap(({ prose, declares = [] }) =>
    declares.flatMap(({ name, at }): Lexeme[] => {
      if (prose !== name || !at) return [];
      const use = useAt(text, at);
      const inner = text.slice(use.written.start, use.written.end);
      const start = use.written.start + inner.length - inner.trimStart().length;
      const written = { start, end: start + inner.trim().length };
      return use.isBracketed ? [{ ...use, role: "declaration", name, written }] : [];
    }),
  );
}

/** Of those that overlap, the first stays, and of those with one start the longest. */
function inOrder(lexemes: readonly Lexeme[]): Lexeme[] {
  const kept: Lexeme[] = [];
  for (const lexeme of lexemes.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    if (lexeme.start < lexeme.end && lexeme.start >= (kept.at(-1)?.end ?? 0)) kept.push(lexeme);
  }
  return kept;
}

/** While it recovers, a reader may pass over the head of a rule, or take its name for a use. */
function withLostHeads(lexemes: Lexeme[], text: string, { problems }: Document): Lexeme[] {
  const first = lexemes.find(({ role }) => role === "definition");
  const usualMark = first && markBehind(text, first.end)?.mark;
  if (!usualMark || !problems.some(isSyntaxError)) return lexemes;
  return lexemes.map((lexeme) => {
    if (!isMention(lexeme) || lexeme.role !== "use") return lexeme;
    const isHead =
      markBehind(text, lexeme.end)?.mark === usualMark && beginsLine(text, lexeme.start);
    return isHead ? asDefinition({ ...lexeme, otherwise: undefined }) : lexeme;
  });
}

/** A rule that is not whole reaches as far as the next rule or directive. */
function withRules(lexemes: readonly Lexeme[], source: SourceFile, document: Document): Lexeme[] {
  const places = [...document.rules, ...document.continuations].flatMap(({ at }) => at ?? []);
  const ends = new Map(places.filter((at) => at.source === source).map((at) => [at.start, at.end]));
  const lastEnd = (from: number): number => {
    let next = from + 1;
    while (next < lexemes.length && !["definition", "directive"].includes(lexemes[next].role))
      next++;
    const following = lexemes[next];
    const limit = (following && isMention(following) && following.rule?.start) || Infinity;
    const body = lexemes.slice(from, next);
    return (body.findLast(({ role, end }) => role !== "comment" && end <= limit) ?? body[0]).end;
  };
  return lexemes.map((lexeme, index) => {
    if (!isMention(lexeme) || !lexeme.rule) return lexeme;
    const { start } = lexeme.rule;
    return { ...lexeme, rule: { start, end: ends.get(start) ?? lastEnd(index) } };
  });
}

function lexemesOfDocument(source: SourceFile, document: Document, dialect: Dialect): Lexeme[] {
  if (!document.scan) return [];
  const { text } = source;
  const tokens = tokenize(document.scan.tables, document.scan.text)
    .filter(({ type }) => !BLANKS.includes(type))
    .map((token) => ({ ...token, value: text.slice(token.start, token.end) }));
  const lexemes = dialect
    .lexemesOf({ text, document, tokens })
    .map((lexeme) =>
      dialect.hasPlainSpaces && isMention(lexeme)
        ? { ...lexeme, name: withPlainSpaces(lexeme.name) }
        : lexeme,
    );
  const comments = document.comments.map(({ at }) => mark("comment", at));
  const ordered = inOrder([...proseIn(text, document), ...lexemes, ...comments]);
  return withRules(withLostHeads(ordered, text, document), source, document);
}

export interface FileLexemes {
  /** In order. Of a comment that is a pragma, only the marks around the pragma are here. */
  readonly own: Lexeme[];
  readonly inPragmas: Lexeme[];
  readonly pragmas: Span[];
}

export function lexemesOfFile({ source, notation, document, pragmas }: ReadFile): FileLexemes {
  const spans = pragmaPlaces(source, document).map(({ start, end }) => ({ start, end }));
  let next = 0;
  const own = lexemesOfDocument(source, document, DIALECTS[notation]).flatMap((lexeme) => {
    while (next < spans.length && spans[next].end < lexeme.start) next++;
    const pragma = spans[next];
    if (lexeme.role !== "comment" || !pragma || pragma.end > lexeme.end) return lexeme;
    if (pragma.start < lexeme.start) return lexeme;
    return inOrder([
      { ...lexeme, end: pragma.start },
      { ...lexeme, start: pragma.end },
    ]);
  });
  const inPragmas = pragmas ? lexemesOfDocument(source, pragmas, DIALECTS.w3c) : [];
  return { own, inPragmas, pragmas: spans };
}
