import { type Shortage, shortage, type TextWindow } from "../../scan/tokens.js";
import type { Margin } from "./layout.js";

const TAB = 0x9;
const LINE_FEED = 0xa;
const FORM_FEED = 0xc;
const CARRIAGE_RETURN = 0xd;
const SPACE = 0x20;
const TAB_STOP = 8;

const BREAK = /[\n\r]/g;

/** Finds the line breaks and the indentation in the text in hand. */
export class Lines {
  readonly #window: TextWindow;
  /** The last stretch that was found to hold no break, so that a long line is searched once. */
  #clearStart = 0;
  #clearEnd = 0;

  constructor(window: TextWindow) {
    this.#window = window;
  }

  isBreak(offset: number): boolean {
    const code = this.#codeAt(offset);
    return code === LINE_FEED || code === CARRIAGE_RETURN;
  }

  /** The first break from `offset` on, or else the end of the text in hand. */
  nextBreak(offset: number): number {
    const { text, base, end } = this.#window;
    if (offset < this.#clearStart || offset > this.#clearEnd) {
      this.#clearStart = offset;
      this.#clearEnd = offset;
    }
    if (this.#clearEnd < end && !this.isBreak(this.#clearEnd)) {
      BREAK.lastIndex = this.#clearEnd - base;
      this.#clearEnd = BREAK.test(text) ? base + BREAK.lastIndex - 1 : end;
    }
    return this.#clearEnd;
  }

  /** The end of the break at `offset`. A carriage return waits for the character behind it. */
  breakEnd(offset: number): number | Shortage {
    const { end, isFinal } = this.#window;
    if (this.#codeAt(offset) === LINE_FEED) return offset + 1;
    if (offset + 1 === end && !isFinal) return shortage(offset, end + 1);
    return this.#codeAt(offset + 1) === LINE_FEED ? offset + 2 : offset + 1;
  }

  /** The end of the spaces, tabs and form feeds at `start`. */
  blanksEnd(start: number): number {
    let end = start;
    for (let code = this.#codeAt(end); code === SPACE || code === TAB || code === FORM_FEED; ) {
      code = this.#codeAt(++end);
    }
    return end;
  }

  /** The indentation that such blanks make. A form feed starts the count again. */
  measure(start: number, end: number): Margin {
    let width = 0;
    let length = 0;
    for (let offset = start; offset < end; offset++) {
      const code = this.#codeAt(offset);
      width += code === TAB ? TAB_STOP - (width % TAB_STOP) : 1;
      length++;
      if (code === FORM_FEED) {
        width = 0;
        length = 0;
      }
    }
    return { width, length };
  }

  #codeAt(offset: number): number {
    const { text, base } = this.#window;
    return offset - base < text.length ? text.charCodeAt(offset - base) : 0;
  }
}
