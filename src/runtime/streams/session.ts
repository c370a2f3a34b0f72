import type { Input, ParseStream } from "../api.js";
import { ParseError } from "../errors/parse-error.js";
import { drive } from "../parse/driver.js";
import type { Frame } from "../parse/machine.js";
import type { Run } from "../run/run.js";
import { Decoder } from "./decode.js";

/** Text that is kept before the next token, for patterns that look behind. */
const LOOKBEHIND = 64;

/** Feeds a run with chunks, or with the whole input as one, and throws its errors. */
export class Session implements ParseStream<Frame> {
  readonly #run: Run;
  readonly #partial: () => unknown;
  #decoder: Decoder | undefined;
  /** Chunks that only lengthen an unfinished token. They are joined once, when it ends. */
  #waiting: string[] = [];
  #waitingLength = 0;
  /** The first half of a surrogate pair that a chunk ended in. */
  #surrogate = "";
  #excerptCount = 0;
  /** What further calls throw, once the parse is over. */
  #outcome: unknown;

  /** `partial` gives what an error shows of the result. */
  constructor(run: Run, partial = (): unknown => run.root) {
    this.#run = run;
    this.#partial = partial;
  }

  write(chunk: Input): void {
    this.#feed(chunk, false);
  }

  end(chunk: Input = ""): Frame {
    this.#feed(chunk, true);
    this.#outcome = "The stream has ended.";
    return this.#run.root;
  }

  #feed(chunk: Input, isFinal: boolean): void {
    const outcome = this.#outcome;
    if (outcome) throw typeof outcome === "string" ? new Error(outcome) : outcome;
    try {
      const run = this.#run;
      const { source, scanner } = run;
      const text = this.#decode(chunk, isFinal);
      const failure = this.#decoder?.failure;
      source.release(scanner.base + run.position);
      source.append(text);
      if (!run.isStopped) this.#parse(text, isFinal && !failure);
      if (failure && !run.isStopped) {
        run.errors.push(run.describe(failure, source.end));
        run.isStopped = true;
      }
      if (run.errors.length) this.#report(isFinal || !!failure);
    } catch (error) {
      this.#outcome = error;
      throw error;
    }
  }

  #decode(chunk: Input, isFinal: boolean): string {
    let text = this.#surrogate;
    if (typeof chunk === "string") {
      if (this.#decoder && (chunk || isFinal)) text += this.#decoder.decode(new Uint8Array(), true);
      text += chunk;
    } else if (ArrayBuffer.isView(chunk)) {
      this.#decoder ??= new Decoder(this.#run.options.encoding);
      text += this.#decoder.decode(chunk, isFinal);
    } else {
      throw new TypeError("The input must be a string or a Uint8Array.");
    }
    const isSplit = !isFinal && text.charCodeAt(text.length - 1) >> 10 === 0xd800 >> 10;
    this.#surrogate = isSplit ? text.slice(-1) : "";
    return isSplit ? text.slice(0, -1) : text;
  }

  #parse(text: string, isFinal: boolean): void {
    const run = this.#run;
    const { scanner } = run;
    this.#waiting.push(text);
    this.#waitingLength += text.length;
    if (!isFinal && this.#isStillStarved(text)) return;
    const dropped = Math.max(0, run.position - LOOKBEHIND);
    // Joining gives a flat string, which scans faster than what `+` gives.
    const isOnly = !scanner.text && this.#waiting.length === 1;
    scanner.text = isOnly ? text : [scanner.text.slice(dropped)].concat(this.#waiting).join("");
    scanner.base += dropped;
    scanner.isFinal = isFinal;
    run.position -= dropped;
    this.#waiting = [];
    this.#waitingLength = 0;
    try {
      drive(run);
    } catch (error) {
      run.catch(error);
      run.isStopped = true;
    }
  }

  #isStillStarved(text: string): boolean {
    const { scanner } = this.#run;
    const { automaton, waitingRow } = scanner;
    const length = scanner.text.length + this.#waitingLength;
    if (length - scanner.start > scanner.maxTokenLength) return false;
    if (!waitingRow) return length < scanner.wantedLength;
    scanner.waitingRow = automaton.follow(waitingRow, text);
    return scanner.waitingRow > 0 && automaton.canContinue(scanner.waitingRow);
  }

  /** An error waits for the rest of its line, so that no split of the input changes its message. */
  #report(isFinal: boolean): void {
    const { errors, source, isStopped } = this.#run;
    for (; this.#excerptCount < errors.length; this.#excerptCount++) {
      const error = errors[this.#excerptCount];
      if (!isFinal && !source.hasExcerpt(error.offset)) return;
      error.excerpt = source.excerpt(error.offset, error.line);
    }
    if (isFinal || isStopped) throw new ParseError(errors, this.#partial());
  }
}
