import type { Position } from "./api.js";
import { EXCERPT_REACH, excerpt } from "./excerpt.js";

/** How far back a stream keeps its text, for positions and excerpts. */
const HISTORY = 65536;

/** The input, or a stream's recent part of it, with lines and columns worked out on demand. */
export class Source {
  text = "";
  /** The offset of `text` in the input. */
  start = 0;
  /** The last offset that was located, so that locating every token stays linear. */
  #offset = 0;
  #line = 1;
  #lineStart = 0;
  /** Where the line that holds `start` begins. */
  #firstLineStart = 0;

  locate(offset: number): Position {
    if (!(offset >= this.start)) throw new RangeError(`Offset ${offset} has left the stream.`);
    if (offset >= this.#offset) {
      const [count, lastEnd] = this.#breaks(this.#offset, offset);
      this.#line += count;
      if (count) this.#lineStart = lastEnd;
    } else if (offset < this.#lineStart) {
      this.#line -= this.#breaks(offset, this.#offset)[0];
      let index = offset - this.start;
      while (index > 0 && !this.#endsLine(index - 1)) index--;
      this.#lineStart = index ? this.start + index : this.#firstLineStart;
    }
    this.#offset = offset;
    return { line: this.#line, column: offset - this.#lineStart + 1 };
  }

  /** Whether more text could no longer change the excerpt at `offset`. */
  hasExcerpt(offset: number): boolean {
    const after = this.text.slice(offset - this.start);
    return after.length >= EXCERPT_REACH || /[\n\r]/.test(after);
  }

  excerpt(offset: number, line: number): string {
    return excerpt(this.text, offset - this.start, line);
  }

  /** Forgets text that lies well before `offset`. */
  release(offset: number): void {
    const start = offset - HISTORY;
    if (start - this.start < HISTORY) return;
    this.locate(start);
    this.#firstLineStart = this.#lineStart;
    this.text = this.text.slice(start - this.start);
    this.start = start;
  }

  #endsLine(index: number): boolean {
    const { text } = this;
    return text[index] === "\n" || (text[index] === "\r" && text[index + 1] !== "\n");
  }

  /** How many lines end between two offsets, and the offset after the last. */
  #breaks(from: number, to: number): [count: number, lastEnd: number] {
    const origin = from - this.start;
    const part = this.text.slice(origin, to - this.start);
    let count = 0;
    let last = 0;
    for (const mark of "\n\r") {
      for (let index = part.indexOf(mark); index >= 0; index = part.indexOf(mark, index + 1)) {
        if (mark === "\r" && !this.#endsLine(origin + index)) continue;
        count++;
        if (index > last) last = index;
      }
    }
    return [count, from + last + 1];
  }
}
