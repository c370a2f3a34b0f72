import { EXCERPT_REACH, excerpt } from "./excerpt.js";

/** How far back a stream keeps its text, for positions and excerpts. */
const HISTORY = 65536;

/** Both count from 1. A column counts UTF-16 code units, as offsets do. */
export interface Position {
  line: number;
  column: number;
}

interface Mark {
  offset: number;
  line: number;
  lineStart: number;
}

/** The mark after `part`, which begins at `from` and has the character `next` behind it. */
function markAfter(from: Mark, part: string, next: string | undefined): Mark {
  let { line } = from;
  let last = -1;
  for (const ending of "\n\r") {
    for (let index = part.indexOf(ending); index >= 0; index = part.indexOf(ending, index + 1)) {
      if (ending === "\r" && (part[index + 1] ?? next) === "\n") continue;
      line++;
      if (index > last) last = index;
    }
  }
  const lineStart = last < 0 ? from.lineStart : from.offset + last + 1;
  return { offset: from.offset + part.length, line, lineStart };
}

/** The input, or a stream's recent part of it, with lines and columns worked out on demand. */
export class Source {
  /** The offset after the last character that has arrived. */
  end = 0;
  /** The kept text, which is joined only when a position is asked for. */
  #pieces: string[] = [];
  #first: Mark = { offset: 0, line: 1, lineStart: 0 };
  /** The last offset that was located, so that locating every token stays linear. */
  #latest = this.#first;

  /** The offset of the first character that is kept. */
  get start(): number {
    return this.#first.offset;
  }

  append(text: string): this {
    if (text) this.#pieces.push(text);
    this.end += text.length;
    return this;
  }

  locate(offset: number): Position {
    const { start } = this;
    if (!(offset >= start)) throw new RangeError(`Offset ${offset} has left the stream.`);
    const text = this.#text();
    const between = (from: Mark, to: number): Mark =>
      markAfter(from, text.slice(from.offset - start, to - start), text[to - start]);
    let from = this.#latest.offset < start ? this.#first : this.#latest;
    if (offset < from.lineStart) {
      // Back to a line feed before the offset, and from there forwards again.
      const lineStart = start + text.lastIndexOf("\n", offset - start - 1) + 1;
      const guess = { offset: lineStart, line: 0, lineStart };
      const isKept = lineStart > start && lineStart <= offset;
      from = isKept
        ? { ...guess, line: from.line - between(guess, from.offset).line }
        : this.#first;
    }
    if (offset > from.offset) from = between(from, offset);
    this.#latest = from;
    return { line: from.line, column: offset - from.lineStart + 1 };
  }

  /** Whether more text could no longer change the excerpt at `offset`. */
  hasExcerpt(offset: number): boolean {
    return (
      this.end - offset >= EXCERPT_REACH || /[\n\r]/.test(this.#text().slice(offset - this.start))
    );
  }

  excerpt(offset: number, line: number): string {
    return excerpt(this.#text(), offset - this.start, line);
  }

  /** Forgets text that lies well before `offset`. */
  release(offset: number): void {
    if (offset - this.start < 2 * HISTORY) return;
    const pieces = this.#pieces;
    let count = 0;
    for (let left = offset - HISTORY - this.start; left > 0; ) {
      const part = pieces[count].slice(0, left);
      pieces[count] = pieces[count].slice(left);
      if (!pieces[count]) count++;
      this.#first = markAfter(this.#first, part, pieces[count][0]);
      left -= part.length;
    }
    pieces.splice(0, count);
  }

  #text(): string {
    if (this.#pieces.length !== 1) this.#pieces = [this.#pieces.join("")];
    return this.#pieces[0];
  }
}
