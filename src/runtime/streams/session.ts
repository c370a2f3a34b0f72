import type { Input, ParseStream } from "../api.js";
import { ParseError } from "../errors/parse-error.js";
import type { Frame } from "../parse/steps.js";
import type { Run } from "../run/run.js";
import type { Shortage } from "../scan/tokens.js";
import { Decoder } from "./decode.js";
import { hasExcerpt, release } from "./history.js";

/** Text that is kept before the next token, for patterns that look behind. */
const LOOKBEHIND = 64;

function endsInHighSurrogate(text: string): boolean {
  const code = text.charCodeAt(text.length - 1);
  return code >= 0xd800 && code < 0xdc00;
}

/** Feeds a run with chunks, or with the whole input as one, and throws its errors. */
export class Session implements ParseStream<Frame> {
  readonly #run: Run;
  readonly #partial: () => unknown;
  #decoder: Decoder | undefined;
  /** What the run is waiting for. */
  #shortage: Shortage | undefined;
  /** Chunks that only lengthen an unfinished token. They are joined once, when it ends. */
  #waiting: string[] = [];
  /** The first half of a surrogate pair that a chunk ended in. */
  #surrogate = "";
  /** What was thrown, which further calls throw again. */
  #failure: unknown;
  #hasEnded = false;
  #excerptCount = 0;

  /** `partial` gives what an error shows of the result. */
  constructor(run: Run, partial = (): unknown => run.performer.root) {
    this.#run = run;
    this.#partial = partial;
  }

  write(chunk: Input): void {
    this.#feed(chunk, false);
  }

  end(chunk: Input = ""): Frame {
    this.#feed(chunk, true);
    this.#hasEnded = true;
    return this.#run.performer.root;
  }

  #feed(chunk: Input, isFinal: boolean): void {
    if (this.#hasEnded) throw new Error("The stream has ended.");
    if (this.#failure) throw this.#failure;
    try {
      const { log } = this.#run;
      const text = this.#decode(chunk, isFinal);
      const reason = this.#decoder?.failure;
      release(log.source, this.#firstNeeded());
      log.source.append(text);
      if (!log.isStopped) this.#parse(text, isFinal && !reason);
      if (reason && !log.isStopped) log.stop({ code: "encoding", reason, offset: log.source.end });
      const isReady = log.errors.length > 0 && this.#addExcerpts(isFinal || !!reason);
      if (isReady && (isFinal || log.isStopped)) throw new ParseError(log.errors, this.#partial());
    } catch (thrown) {
      this.#failure = thrown;
      throw thrown;
    }
  }

  /**
   * Gives the errors their excerpts, and tells whether all have one. An error waits for the rest of
   * its line, so that no split of the input changes its message.
   */
  #addExcerpts(isFinal: boolean): boolean {
    const { log } = this.#run;
    for (; this.#excerptCount < log.errors.length; this.#excerptCount++) {
      const error = log.errors[this.#excerptCount];
      if (!isFinal && !hasExcerpt(log.source, error.offset)) return false;
      log.addExcerpt(error);
    }
    return true;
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
    const isSplit = !isFinal && endsInHighSurrogate(text);
    this.#surrogate = isSplit ? text.slice(-1) : "";
    return isSplit ? text.slice(0, -1) : text;
  }

  #parse(text: string, isFinal: boolean): void {
    const { window } = this.#run;
    this.#waiting.push(text);
    if (!isFinal && this.#isStillShort(text)) return;
    const dropped = Math.max(0, this.#firstNeeded() - LOOKBEHIND - window.base);
    // Joining gives a flat string, which scans faster than what `+` gives.
    const isOnly = !window.text && this.#waiting.length === 1;
    window.text = isOnly ? text : [window.text.slice(dropped)].concat(this.#waiting).join("");
    window.base += dropped;
    window.isFinal = isFinal;
    this.#waiting = [];
    this.#shortage = this.#run.advance();
  }

  #firstNeeded(): number {
    const { tokens, performer } = this.#run;
    return Math.min(tokens.last.end, performer.textStart);
  }

  #isStillShort(text: string): boolean {
    const { cursor, log, limits } = this.#run;
    const { automaton } = cursor.machine;
    const { end } = log.source;
    const wanted = this.#shortage;
    if (!wanted || end - wanted.start > limits.maxTokenLength) return false;
    if (!wanted.row) return end < wanted.wantedEnd;
    const row = automaton.follow(wanted.row, text);
    this.#shortage = { ...wanted, row };
    return row > 0 && automaton.canContinue(row);
  }
}
