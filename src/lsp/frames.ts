/**
 * Cuts a stream into messages. The library's reader trusts each length, so after one wrong header it
 * never finds a message again. This one goes on at the next header.
 */

/** The length, any further fields, and the empty line. */
const HEADER =
  /content-length:[ \t]*(\d{1,20})[ \t]*\r?\n(?:[\w-]+:[^\r\n]{0,200}\r?\n){0,8}\r?\n/i;
/** No JSON holds this: a string cannot hold a line break, and nothing else a bare word. */
const LENGTH_LINE = /content-length:[ \t]*\d{1,20}[ \t]*\r?\n/i;
/** What may stand before the length: other fields. */
const FIELDS = /^\s*(?:(?!content-length)[\w-]+:[^\r\n]*\r?\n)*$/i;
/** So much is kept of a chunk, since a header may go on in the next. */
const LONGEST_HEADER = 2048;

export const LARGEST_MESSAGE = 128 * 2 ** 20;

export interface FrameListener {
  onBody(body: string): void;
  /** Some bytes were dropped. */
  onFault(cause: string): void;
}

interface Body {
  /** Missing if the message is too large to keep. */
  readonly parts: string[] | undefined;
  missing: number;
}

/** It holds bytes as Latin-1 strings, in which a regular expression can search. */
export class FrameReader {
  readonly #listener: FrameListener;
  #unread = "";
  #body: Body | undefined;

  constructor(listener: FrameListener) {
    this.#listener = listener;
  }

  push(chunk: Buffer): void {
    this.#unread += chunk.toString("latin1");
    let hasAdvanced = true;
    while (hasAdvanced) hasAdvanced = this.#body ? this.#readBody(this.#body) : this.#readHeader();
  }

  #readHeader(): boolean {
    const header = HEADER.exec(this.#unread);
    if (!header) {
      this.#unread = this.#unread.slice(-LONGEST_HEADER);
      return false;
    }
    const before = this.#take(header.index).slice(-LONGEST_HEADER);
    if (!FIELDS.test(before)) this.#listener.onFault("Text without a valid header was skipped.");
    this.#take(header[0].length);
    const length = Number(header[1]);
    this.#body = { parts: length <= LARGEST_MESSAGE ? [] : undefined, missing: length };
    return true;
  }

  #readBody(body: Body): boolean {
    const nextHeader = this.#unread.search(LENGTH_LINE);
    if (nextHeader >= 0 && nextHeader < body.missing) {
      this.#take(nextHeader);
      this.#body = undefined;
      this.#listener.onFault("A message is shorter than its Content-Length.");
      return true;
    }
    const isWhole = this.#unread.length >= body.missing;
    const part = this.#take(
      isWhole ? body.missing : Math.max(0, this.#unread.length - LONGEST_HEADER),
    );
    body.parts?.push(part);
    body.missing -= part.length;
    if (!isWhole) return false;
    this.#body = undefined;
    if (body.parts) this.#listener.onBody(Buffer.from(body.parts.join(""), "latin1").toString());
    else this.#listener.onFault(`A message of over ${LARGEST_MESSAGE / 2 ** 20} MB was skipped.`);
    return true;
  }

  #take(length: number): string {
    const taken = this.#unread.slice(0, length);
    this.#unread = this.#unread.slice(length);
    return taken;
  }
}
