const BLOCK_SIZE = 65536;
const LONGEST_BOM = 3;
const STREAMING = { stream: true };

/** Each byte is the character with its number. Every encoding of `TextDecoder` moves or refuses some. */
export const BINARY = "binary";
/** Within any engine's limit on a call's arguments. */
const BINARY_BLOCK_SIZE = 8192;

function decodeBinary(bytes: Uint8Array): string {
  const parts: string[] = [];
  for (let from = 0; from < bytes.length; from += BINARY_BLOCK_SIZE) {
    parts.push(String.fromCharCode(...bytes.subarray(from, from + BINARY_BLOCK_SIZE)));
  }
  return parts.join("");
}

function encodingOfBom([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  return first === 0xef && second === 0xbb && third === 0xbf ? "utf-8" : undefined;
}

/** Decodes chunks of bytes, and at an invalid one gives the text before it instead of replacing it. */
export class Decoder {
  /** Why decoding stopped. */
  failure: string | undefined = undefined;
  readonly #encoding: string | undefined;
  /** The first bytes, while they are too few to rule out a byte-order mark. */
  #head: Uint8Array = new Uint8Array();
  /** A failure loses a decoder's state, so a second one follows a block behind the first. */
  #decoders: TextDecoder[] | undefined;

  constructor(encoding: string | undefined) {
    this.#encoding = encoding;
  }

  decode(chunk: Uint8Array, isFinal: boolean): string {
    if (this.#encoding === BINARY) return decodeBinary(chunk);
    let bytes = chunk;
    if (!this.#decoders) {
      if (this.#head.length) {
        bytes = new Uint8Array(this.#head.length + chunk.length);
        bytes.set(this.#head);
        bytes.set(chunk, this.#head.length);
      }
      if (bytes.length < LONGEST_BOM && !isFinal && (bytes[0] ?? 0xff) >= 0xef) {
        this.#head = Uint8Array.from(bytes);
        return "";
      }
      const encoding = encodingOfBom(bytes) ?? this.#encoding;
      this.#decoders = [0, 1].map(() => new TextDecoder(encoding, { fatal: true }));
    }
    const [ahead, behind] = this.#decoders;
    const parts: string[] = [];
    try {
      for (let from = 0; from < bytes.length; from += BLOCK_SIZE) {
        const block = bytes.subarray(from, from + BLOCK_SIZE);
        try {
          ahead.decode(block, STREAMING);
        } catch (error) {
          for (const byte of block) parts.push(behind.decode(Uint8Array.of(byte), STREAMING));
          throw error;
        }
        parts.push(behind.decode(block, STREAMING));
      }
      if (isFinal) parts.push(behind.decode());
    } catch {
      this.failure = `the bytes here are not valid ${behind.encoding.toUpperCase()}; set the encoding option (--encoding), for example to windows-1252`;
    }
    return parts.join("");
  }
}
