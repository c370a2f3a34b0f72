/** Looks up the tokens and errors of a document, as far as it has been parsed. */
import type { ErrorCode } from "../../runtime/errors/parse-error.js";
import type { Span } from "../../runtime/scan/tokens.js";
import type { Colour } from "./colours.js";
import { endOf, type ParsedDocument, type Segment } from "./document.js";
import { colourOf, TELLING_LENGTH, type TokenKind } from "./language.js";

export interface PlacedToken extends Span {
  readonly kind: TokenKind;
  /** Its segment's index in the document, and its own in that. */
  readonly segment: number;
  readonly index: number;
}

export interface DocumentError extends Span {
  readonly code: ErrorCode;
  readonly reason: string;
}

/** The first index below `count` that passes a test which all later ones pass too, or else `count`. */
export function firstWhere(count: number, passes: (index: number) => boolean): number {
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function placedToken(segments: Segment[], segment: number, index: number): PlacedToken {
  const { start, stretch } = segments[segment];
  const { kinds, ends } = stretch;
  const from = index > 0 ? ends[index - 1] : 0;
  return { kind: kinds[index], start: start + from, end: start + ends[index], segment, index };
}

/** The tokens that end at `offset` or later, in order. */
export function* tokensFrom({ segments }: ParsedDocument, offset: number): Generator<PlacedToken> {
  let segment = firstWhere(segments.length, (at) => endOf(segments[at]) >= offset);
  for (; segment < segments.length; segment++) {
    const { start, stretch } = segments[segment];
    const { ends } = stretch;
    let index = firstWhere(ends.length, (at) => start + ends[at] >= offset);
    for (; index < ends.length; index++) yield placedToken(segments, segment, index);
  }
}

/** The tokens before one, nearest first. */
export function* tokensBefore(
  { segments }: ParsedDocument,
  token: PlacedToken,
): Generator<PlacedToken> {
  for (let { segment } = token; segment >= 0; segment--) {
    const count = segment === token.segment ? token.index : segments[segment].stretch.ends.length;
    for (let index = count - 1; index >= 0; index--) yield placedToken(segments, segment, index);
  }
}

/** The token that holds the character at an offset. */
export function tokenAt(document: ParsedDocument, offset: number): PlacedToken | undefined {
  const [token] = offset < 0 ? [] : tokensFrom(document, offset + 1);
  return token;
}

export function defaultColour({ text }: ParsedDocument, token: PlacedToken): Colour | undefined {
  const { kind, start, end } = token;
  // Skipped text may be any amount of space before its comment.
  const reach = kind.isSkipped ? end : Math.min(end, start + TELLING_LENGTH);
  return colourOf(kind, () => text.slice(start, reach));
}

/** An error covers what is left of its token's line. At a line's end it has no width. */
export function errorsOf(document: ParsedDocument, most: number): DocumentError[] {
  const errors: DocumentError[] = [];
  for (const segment of document.segments) {
    for (const { offset, code, reason } of segment.stretch.faults) {
      if (errors.length === most) return errors;
      const start = segment.start + offset;
      const reach = Math.min(tokenAt(document, start)?.end ?? start, start + TELLING_LENGTH);
      const width = document.text.slice(start, reach).search(/[\n\r]|$/);
      errors.push({ start, end: start + width, code, reason });
    }
  }
  return errors;
}
