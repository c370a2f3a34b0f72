import {
  ASCII_SIZE,
  type Automaton,
  DEAD_COLUMN,
  STAY_COLUMN,
  SURROGATE_COLUMN,
} from "./automaton.js";

const SIZE = 4096;
/** Stands behind the last character, so that a scan needs no check of bounds. */
const END_BYTE = ASCII_SIZE + DEAD_COLUMN;
/** Below this length, calling the encoder takes longer than a loop. */
const SHORTEST_ENCODED = 48;

let encoder: TextEncoder | undefined;

/**
 * A stretch of the text with one byte for each UTF-16 unit, which scans twice as fast as a string.
 * A byte is an ASCII code, or 128 plus a column of the automaton.
 */
export class Block {
  readonly bytes = new Uint8Array(SIZE + 1);
  /** The offset in the text of the first byte. */
  start = 0;
  length = 0;
  /** Text that was not ASCII lately seldom is now, so the encoder is then not tried. */
  #wasAscii = true;

  clear(): void {
    this.length = 0;
    this.#wasAscii = true;
  }

  /** Takes in the text from an offset on. */
  load(text: string, from: number, automaton: Automaton): void {
    const length = Math.min(SIZE, text.length - from);
    this.start = from;
    this.length = length;
    const mayEncode = this.#wasAscii && length >= SHORTEST_ENCODED;
    if (!mayEncode || !this.#copiesAscii(text.slice(from, from + length))) {
      this.#classify(text, automaton);
    }
    this.bytes[length] = END_BYTE;
  }

  /** Returns false if the text is not all ASCII. Some test environments have no encoder. */
  #copiesAscii(text: string): boolean {
    encoder ??= globalThis.TextEncoder && new TextEncoder();
    const result = encoder?.encodeInto(text, this.bytes);
    return result?.read === text.length && result.written === text.length;
  }

  #classify(text: string, automaton: Automaton): void {
    const { bytes, start, length } = this;
    const { columns } = automaton;
    let allBits = 0;
    for (let index = 0; index < length; index++) {
      const code = text.charCodeAt(start + index);
      let column = columns[code];
      allBits |= code;
      // Half of a pair at the block's end is left to the full scanner.
      if (column === SURROGATE_COLUMN && index + 1 < length) {
        const codePoint = text.codePointAt(start + index) as number;
        if (codePoint > code) {
          bytes[index++] = byteOf(automaton.columnOf(codePoint));
          column = STAY_COLUMN;
        }
      }
      bytes[index] = byteOf(column);
    }
    this.#wasAscii = allBits < ASCII_SIZE;
  }
}

/** A column that fits in no byte leads to the full scanner, as that of surrogates does. */
function byteOf(column: number): number {
  return ASCII_SIZE + (column < ASCII_SIZE ? column : SURROGATE_COLUMN);
}
