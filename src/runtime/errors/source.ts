import { excerpt } from "./excerpt.js";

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
export function markAfter(from: Mark, part: string, next: string | undefined): Mark {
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
  pieces: string[] = [];
  /** Where the kept text begins. */
  first: Mark = { offset: 0, line: 1, lineStart: 0 };
  /** The last offset that was located, so that locating every token stays linear. */
  #latest = this.first;

  /** The offset of the first character that is kept. */
  get start(): number {
    return this.first.offset;
  }

  append(text: string): this {
    if (text) this.pieces.push(text);
    this.end += text.length;
    return this;
  }

  locate(offset: number): Position {
    const { start } = this;
    if (!(offset >= start)) throw new RangeError(`Offset ${offset} has left the stream.`);
    const text = this.joined();
    const between = (from: Mark, to: number): Mark =>
      markAfter(from, text.slice(from.offset - start, to - start), text[to - start]);
    let from = this.#latest.offset < start ? this.first : this.#latest;
    if (offset < from.lineStart) {
      // Back to a line feed before the offset, and from there forwards again.
      const lineStart = start + text.lastIndexOf("\n", offset - start - 1) + 1;
      const guess = { offset: lineStart, line: 0, lineStart };
      const isKept = lineStart > start && lineStart <= offset;
      from = isKept ? { ...guess, line: from.line - between(guess, from.offset).line } : this.first;
    }
    if (offset > from.offset) from = between(from, offset);
    this.#latest = from;
    return { line: from.line, column: offset - from.lineStart + 1 };
  }

  excerpt(offset: number, line: number): string {
    return excerpt(this.joined(), offset - this.start, line);
  }

  /** All the kept text. */
  joined(): string {
    if (this.pieces.length !== 1) this.pieces = [this.pieces.join("")];
    return this.pieces[0];
  }
}
