import type { Context, Options, Position } from "../api.js";
import { reportUnexpected, unfinishedTerminal } from "../errors/explain.js";
import { type ErrorDetails, ParseError } from "../errors/parse-error.js";
import { Source } from "../errors/source.js";
import { Cursor } from "../parse/cursor.js";
import { type Action, CLOSE_ALWAYS, type Frame, type Machine } from "../parse/machine.js";
import { MOVED, recover, UNDECIDED } from "../recovery/recovery.js";
import { createScanner } from "../scan/lexer.js";
import type { Patterns } from "../scan/patterns.js";
import { PASSED, type Scanner, STARVED, TOO_LONG } from "../scan/scanner.js";

/** `brokenDepth` while an inserted token is parsed: even the frames that it opens are broken. */
const ALL_BROKEN = 2 ** 29;

/** The state of one parse. Handlers see it as their `context`. */
export class Run implements Context {
  readonly options: Options;
  readonly state: unknown;
  readonly isStream: boolean;
  readonly maxDepth: number;
  readonly cursor: Cursor;
  readonly scanner: Scanner;
  readonly source = new Source();
  readonly errors: ErrorDetails[] = [];
  /** An error has ended the parse. */
  isStopped = false;

  readonly root: Frame = {};
  frame = this.root;
  /** The frames around `frame`, innermost last. */
  readonly frames: Frame[] = [];
  /** Frames up to this depth were open at an error. */
  brokenDepth = 0;
  #broken: Set<unknown> | undefined;

  /** Where in the scanner's text the next token is looked for. */
  position = 0;
  /** Offsets of the last matched token, and of the lookahead. */
  lastStart = 0;
  lastEnd = 0;
  nextStart = 0;
  /** The action in hand, which tells `fail` the rule and the terminal. */
  action: Action | undefined = undefined;
  /** The offset of the error under repair, or -1. */
  damageStart = -1;
  /** A token that also opens a longer one which never ends, as `""` opens `"""…`. */
  opening: { start: number; end: number; terminal: number } | undefined = undefined;
  /** The offset up to which the driver has scanned in vain. It never scans there again. */
  #scannedEnd = 0;
  /** What `fail` threw last, to tell it from the error of a parse inside a handler. */
  #raised: ParseError | undefined;

  constructor(machine: Machine, options: Options, isStream: boolean, patterns?: Patterns) {
    this.options = options;
    this.state = options.state;
    this.isStream = isStream;
    this.maxDepth = options.maxDepth ?? 100_000;
    this.cursor = new Cursor(machine, machine.begin(options.start));
    this.scanner = createScanner(machine, options, isStream, patterns);
  }

  readonly emit = (value: unknown): void => this.options.onEmit?.(value);

  readonly locate = (offset: number): Position => this.source.locate(offset);

  readonly fail = (message: string, at?: { start: number }): never => {
    const offset = at?.start ?? this.lastStart;
    const isKept = offset >= this.source.start;
    const details = this.describe(message, isKept ? offset : this.nextStart, this.action?.terminal);
    this.#raised = new ParseError([{ ...details, rule: this.action?.rule || details.rule }]);
    throw this.#raised;
  };

  readonly isBroken = (frame: object): boolean => !!this.#broken?.has(frame);

  /** Marks every open frame as holding an error. The driver keeps `current` to itself. */
  breakFrames(current: unknown): void {
    this.brokenDepth = this.frames.length;
    this.#broken ??= new Set();
    for (const frame of [...this.frames, current]) this.#broken.add(frame);
  }

  describe(reason: string, offset: number, found = "", expected: string[] = []): ErrorDetails {
    const { file } = this.options;
    const rule = this.cursor.rule();
    return { reason, file, offset, ...this.locate(offset), found, expected, rule, excerpt: "" };
  }

  /** Records what `fail` threw, and rethrows anything else. */
  catch(thrown: unknown): void {
    if (!thrown || thrown !== this.#raised) throw thrown;
    this.errors.push({ ...this.#raised } as ErrorDetails);
  }

  refuseDepth(): never {
    const reason = `more than ${this.maxDepth} rules are open; raise maxDepth to nest deeper`;
    return this.fail(reason, { start: this.nextStart });
  }

  matched(start: number, end: number): void {
    this.lastStart = start;
    this.lastEnd = end;
  }

  /** Closes a frame that holds an error, and returns the one around it. */
  closeBroken({ kind, onFrame }: Action, data: Frame): Frame {
    const input = this.frames.pop() as Frame;
    if (this.brokenDepth < ALL_BROKEN) this.brokenDepth = this.frames.length;
    this.#broken?.add(data).add(input);
    if (kind === CLOSE_ALWAYS) onFrame?.(input, data, this);
    return input;
  }

  /** How far the driver may scan by itself after the token that `nextToken` gave it. */
  fastEnd(): number {
    const { scanner } = this;
    const isFree = scanner.base + scanner.end >= this.#scannedEnd && this.brokenDepth < ALL_BROKEN;
    return isFree ? scanner.fastEnd() : 0;
  }

  /**
   * Finds the next acceptable token, recovering on the way if that is allowed. Returns a negative
   * number if there is none for now. `scannedEnd` is where the driver's own scan gave up.
   */
  nextToken(scannedEnd: number): number {
    const { scanner, cursor } = this;
    const { base } = scanner;
    this.#scannedEnd = Math.max(this.#scannedEnd, base + scannedEnd);
    if (this.brokenDepth === ALL_BROKEN) this.breakFrames(this.frame);
    while (!this.isStopped) {
      const type = scanner.scan(this.position, cursor);
      if (type === STARVED) break;
      if (type === TOO_LONG) {
        this.#refuseToken();
      } else if (type === PASSED) {
        this.#pass();
      } else {
        if (type > 0 && scanner.stop > scanner.end) this.#noteOpening();
        if (this.damageStart < 0) {
          if (type >= 0 && cursor.accepts(type)) return type;
          reportUnexpected(this, type);
          this.damageStart = base + scanner.start;
          this.isStopped = this.errorsLeft() <= 0;
          if (this.isStopped) break;
        }
        const inserted = recover(this);
        if (inserted === UNDECIDED) break;
        if (inserted !== MOVED) {
          scanner.start = scanner.end = this.position;
          this.brokenDepth = ALL_BROKEN;
          return inserted;
        }
      }
    }
    return STARVED;
  }

  #refuseToken(): void {
    const { base, start, end, maxTokenLength } = this.scanner;
    const reason =
      end === Infinity
        ? "a token is too long for its RegExp; define it in the grammar"
        : `a token is longer than ${maxTokenLength} characters; close it, or raise maxTokenLength`;
    this.errors.push(this.describe(reason, base + start));
    this.isStopped = true;
  }

  errorsLeft(): number {
    return (this.options.recover ? (this.options.maxErrors ?? 100) : 1) - this.errors.length;
  }

  #pass(): void {
    const { text, base, start, end, passed, value } = this.scanner;
    const { passHooks, symbols } = this.cursor.machine;
    this.position = end;
    this.action = undefined;
    passHooks.get(passed)?.(
      symbols.names[this.cursor.point.owner],
      {
        type: symbols.names[passed],
        value: value ?? ` ${text.slice(start, end)}`.slice(1),
        start: base + start,
        end: base + end,
      },
      this.frame,
      this,
    );
  }

  #noteOpening(): void {
    const { text, base, start, end, stop } = this.scanner;
    const isDelimiter = stop === text.length && !/\w/.test(text.slice(start, end));
    const terminal = isDelimiter && unfinishedTerminal(this);
    if (terminal) this.opening = { start: base + start, end: base + end, terminal };
  }
}
