/** What can be folded away: the inside of a pair, and a token of several lines. */
import type { Span } from "../../runtime/scan/tokens.js";
import type { ParsedDocument } from "./document.js";
import { ERROR_KIND } from "./language.js";
import type { Mark } from "./marks.js";
import { partnerOf } from "./pairs.js";
import { type PlacedToken, placedToken, tokensBefore, tokensFrom } from "./tokens.js";

/** It begins on the line that stays in view. The fold of a pair ends where its closing token starts. */
export interface Fold extends Span {
  readonly kind: Mark["kind"] | "comment" | "token";
  /** With both sides of a pair. */
  readonly whole: Span;
}

/** A line longer than this is no one's heading, and is not searched to its end. */
const MOST_TOKENS_OF_LINE = 1000;

function isVisible({ text }: ParsedDocument, { kind, start, end }: PlacedToken): boolean {
  return !kind.isSkipped && /\S/.test(text.slice(start, end));
}

function visibleEndBefore(document: ParsedDocument, token: PlacedToken): number {
  for (const earlier of tokensBefore(document, token)) {
    if (isVisible(document, earlier)) return earlier.end;
  }
  return 0;
}

function foldOfPair(
  document: ParsedDocument,
  opener: PlacedToken,
  closer: PlacedToken,
  { kind }: Mark,
): Fold {
  const whole = { start: opener.start, end: closer.end };
  if (kind !== "indent") return { start: opener.end, end: closer.start, kind, whole };
  return {
    start: visibleEndBefore(document, opener),
    end: visibleEndBefore(document, closer),
    kind,
    whole,
  };
}

function foldOfToken({ text }: ParsedDocument, token: PlacedToken): Fold | undefined {
  const written = text.slice(token.start, token.end);
  const trimmed = written.trim();
  if (token.kind === ERROR_KIND || !/[\n\r]/.test(trimmed)) return undefined;
  const start = token.start + written.search(/\S/);
  const whole = { start, end: start + trimmed.length };
  return { ...whole, kind: token.kind.isSkipped ? "comment" : "token", whole };
}

function* foldsFrom(document: ParsedDocument, token: PlacedToken, line: Span): Generator<Fold> {
  for (const mark of token.kind.marks) {
    const closer = mark.opens && partnerOf(document, token, mark);
    if (closer) yield foldOfPair(document, token, closer, mark);
  }
  const own = token.end > line.end && foldOfToken(document, token);
  if (own) yield own;
}

/** The first fold that begins on a line and goes beyond it. */
export function foldAt(document: ParsedDocument, line: Span): Fold | undefined {
  let count = 0;
  for (const token of tokensFrom(document, line.start)) {
    // An indent belongs to the line before it.
    const isBeyond = token.start > line.end && isVisible(document, token);
    if (isBeyond || ++count > MOST_TOKENS_OF_LINE) break;
    if (token.start < line.start && token.kind.marks.length) continue;
    for (const fold of foldsFrom(document, token, line)) {
      if (fold.start >= line.start && fold.start <= line.end && fold.end > line.end) return fold;
    }
  }
  return undefined;
}

/** As `allFolds`, with a list for each segment, so that a caller can pause between them. */
export function* foldsBySegment(document: ParsedDocument): Generator<Fold[]> {
  const { segments } = document;
  const openers = new Map<string, PlacedToken[]>();
  for (const [segment, { stretch }] of segments.entries()) {
    const folds: Fold[] = [];
    for (let index = 0; index < stretch.kinds.length; index++) {
      const token = placedToken(segments, segment, index);
      for (const mark of token.kind.marks) {
        const waiting = openers.get(mark.pair) ?? [];
        openers.set(mark.pair, waiting);
        const opener = mark.opens ? undefined : waiting.pop();
        if (mark.opens) waiting.push(token);
        if (opener) folds.push(foldOfPair(document, opener, token, mark));
      }
      const own = foldOfToken(document, token);
      if (own) folds.push(own);
    }
    yield folds;
  }
}

/** Every token of several lines and every pair, also those within one line, in the order of their ends. */
export function* allFolds(document: ParsedDocument): Generator<Fold> {
  for (const folds of foldsBySegment(document)) yield* folds;
}
