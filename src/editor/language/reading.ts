import type { ErrorCode } from "../../runtime/errors/parse-error.js";
import { Recovery } from "../../runtime/recovery/recovery.js";
import { Run } from "../../runtime/run/run.js";
import { Recorder, type TokenList } from "../../runtime/tokenize/recorder.js";
import { type Checkpoint, checkpointOf, restore } from "./checkpoint.js";
import { Gate } from "./gate.js";
import { type EditorLanguage, ERROR_KIND, type TokenKind } from "./language.js";

/** What a `RegExp` terminal can see before its token, as in a stream. */
export const LOOKBEHIND = 64;

const HIGH_SURROGATE = /[\ud800-\udbff]/;

/** A string, or an editor's document. */
export interface TextSource {
  readonly length: number;
  slice(start: number, end: number): string;
}

export interface Fault {
  readonly offset: number;
  readonly code: ErrorCode;
  readonly reason: string;
}

/** The parse of a stretch of text. Offsets count from its start, so it holds wherever that text moves. */
export interface Stretch extends TokenList<TokenKind> {
  readonly length: number;
  readonly faults: readonly Fault[];
  /** The first stretch has nothing before it, and the last nothing behind it. */
  readonly before: Checkpoint | undefined;
  readonly behind: Checkpoint | undefined;
}

/** A parse that is given a text piece by piece, as a stream is, from some offset on. */
export class Reading {
  /** Where its last stretch ended, and how far it has been given the text. */
  start: number;
  given: number;
  isOver = false;
  readonly #text: TextSource;
  /** The offset in the text that is 0 to the run. */
  readonly #origin: number;
  readonly #run: Run;
  readonly #gate: Gate;
  readonly #recorder = new Recorder(ERROR_KIND);
  #before: Checkpoint | undefined;

  constructor(language: EditorLanguage, text: TextSource, start: number, before?: Checkpoint) {
    const { machine, options, patterns } = language;
    this.start = this.given = this.#origin = start;
    this.#text = text;
    this.#before = before;
    // Only a stream limits its tokens.
    const isStream = options.maxTokenLength !== undefined;
    this.#run = new Run(machine, options, { isStream, patterns }, { Recovery });
    this.#run.performer.host = this.#recorder;
    this.#gate = new Gate(this.#run.tokens.source);
    this.#run.tokens.source = this.#gate;
    if (before) restore(this.#run, before);
  }

  /** The end of the last token that has been parsed. */
  get position(): number {
    return this.#origin + this.#run.tokens.last.end;
  }

  get depth(): number {
    return this.#run.cursor.stack.length;
  }

  /** Parses as far as the text before `limit` allows, but no more than about `most` characters. */
  readTo(limit: number, most: number): void {
    const { window, tokens, log } = this.#run;
    const gate = this.#gate;
    if (!gate.hasPaused) this.#give(limit);
    gate.moveOn(most, tokens.last.end);
    this.#run.advance();
    this.isOver = (window.isFinal && !gate.hasPaused) || log.isStopped;
  }

  #give(limit: number): void {
    const text = this.#text;
    const { window, tokens, performer } = this.#run;
    const needed = this.#origin + Math.min(tokens.last.end, performer.textStart);
    const from = Math.max(0, needed - LOOKBEHIND);
    let end = Math.min(limit, text.length);
    while (end < text.length && HIGH_SURROGATE.test(text.slice(end - 1, end))) end++;
    this.given = end;
    window.text = text.slice(from, this.given);
    window.base = from - this.#origin;
    window.isFinal = this.given === text.length;
  }

  /** Gives up what has been parsed since the last cut, if another reading could go on from here. */
  cut(): Stretch | undefined {
    const behind = this.isOver ? undefined : checkpointOf(this.#run);
    if (!behind && !this.isOver) return undefined;
    const end = this.isOver ? this.#text.length : this.position;
    const shift = this.#origin - this.start;
    const { kinds, ends } = this.#recorder.cut(end - this.#origin);
    const stretch: Stretch = {
      kinds,
      ends: ends.map((offset) => offset + shift),
      length: end - this.start,
      faults: this.#run.log.errors
        .splice(0)
        .map(({ offset, code = "fail", reason }) => ({ offset: offset + shift, code, reason })),
      before: this.#before,
      behind,
    };
    this.start = end;
    this.#before = behind;
    return stretch;
  }
}
