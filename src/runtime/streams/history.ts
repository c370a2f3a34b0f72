/** The recent text of a stream, which positions and excerpts need. */
import { EXCERPT_REACH } from "../errors/excerpt.js";
import { markAfter, type Source } from "../errors/source.js";

/** How far back a stream keeps its text. */
const HISTORY = 65536;

/** Whether more text could no longer change the excerpt at `offset`. */
export function hasExcerpt(source: Source, offset: number): boolean {
  if (source.end - offset >= EXCERPT_REACH) return true;
  return /[\n\r]/.test(source.joined().slice(offset - source.start));
}

/** Forgets text that lies well before `offset`. */
export function release(source: Source, offset: number): void {
  const { pieces, start } = source;
  if (offset - start < 2 * HISTORY) return;
  let count = 0;
  for (let left = offset - HISTORY - start; left > 0; ) {
    const part = pieces[count].slice(0, left);
    pieces[count] = pieces[count].slice(left);
    if (!pieces[count]) count++;
    source.first = markAfter(source.first, part, pieces[count][0]);
    left -= part.length;
  }
  pieces.splice(0, count);
}
