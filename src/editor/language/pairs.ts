/** Finds the other side of a bracket, a block's words or an indent. */
import type { ParsedDocument } from "./document.js";
import type { Mark } from "./marks.js";
import type { Stretch } from "./reading.js";
import { type PlacedToken, placedToken, tokenAt } from "./tokens.js";

interface Side {
  readonly index: number;
  readonly mark: Mark;
}

const looseSides = new WeakMap<Stretch, Side[]>();

/** The marks whose other side lies outside their stretch, in order. A long search looks only at these. */
function looseSidesOf(stretch: Stretch): Side[] {
  const known = looseSides.get(stretch);
  if (known) return known;
  const { kinds } = stretch;
  const sides: Side[] = [];
  for (let index = 0; index < kinds.length; index++) {
    for (const mark of kinds[index].marks) {
      const latest = mark.opens ? -1 : sides.findLastIndex((side) => side.mark.pair === mark.pair);
      if (latest < 0 || !sides[latest].mark.opens) sides.push({ index, mark });
      else if (latest === sides.length - 1) sides.pop();
      else sides.splice(latest, 1);
    }
  }
  looseSides.set(stretch, sides);
  return sides;
}

/** The marks beyond a token in one direction, without those that pair up in other segments. */
function* sidesBeyond(
  { segments }: ParsedDocument,
  token: PlacedToken,
  direction: 1 | -1,
): Generator<Side & { segment: number }> {
  const { kinds } = segments[token.segment].stretch;
  for (let index = token.index + direction; index in kinds; index += direction) {
    for (const mark of kinds[index].marks) yield { segment: token.segment, index, mark };
  }
  for (let segment = token.segment + direction; segment in segments; segment += direction) {
    const sides = looseSidesOf(segments[segment].stretch);
    for (const side of direction > 0 ? sides : [...sides].reverse()) yield { segment, ...side };
  }
}

export function partnerOf(
  document: ParsedDocument,
  token: PlacedToken,
  { pair, opens }: Mark,
): PlacedToken | undefined {
  let depth = 1;
  for (const { segment, index, mark } of sidesBeyond(document, token, opens ? 1 : -1)) {
    if (mark.pair !== pair) continue;
    depth += mark.opens === opens ? 1 : -1;
    if (depth === 0) return placedToken(document.segments, segment, index);
  }
  return undefined;
}

export interface Bracket {
  readonly token: PlacedToken;
  /** Nothing if it has none. */
  readonly partner: PlacedToken | undefined;
}

/** The bracket or block word that touches a cursor. One before the cursor goes first. */
export function bracketAt(document: ParsedDocument, offset: number): Bracket | undefined {
  for (const token of [tokenAt(document, offset - 1), tokenAt(document, offset)]) {
    const mark = token?.kind.marks.find(({ kind }) => kind === "bracket" || kind === "words");
    if (token && mark) return { token, partner: partnerOf(document, token, mark) };
  }
  return undefined;
}
