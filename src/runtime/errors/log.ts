import type { Cursor } from "../parse/cursor.js";
import { type ErrorCode, type ErrorDetails, ParseError } from "./parse-error.js";
import { Source } from "./source.js";

/** An error, before it is given its line, column and excerpt. */
export interface Cause {
  readonly code: ErrorCode;
  readonly reason: string;
  readonly offset: number;
  readonly found?: string;
  readonly expected?: string[];
  /** By default the innermost rule that cannot end. */
  readonly rule?: string;
}

/** The errors of one parse, and the text that they point into. */
export class ErrorLog {
  readonly source = new Source();
  readonly errors: ErrorDetails[] = [];
  /** An error has ended the parse. */
  isStopped = false;
  readonly #cursor: Cursor;
  readonly #file: string | undefined;
  readonly #maxErrors: number;
  /** What `raise` threw last, to tell it from the error of a parse inside a handler. */
  #raised: ParseError | undefined;

  constructor(cursor: Cursor, file: string | undefined, maxErrors: number) {
    this.#cursor = cursor;
    this.#file = file;
    this.#maxErrors = maxErrors;
  }

  /** Records an error that the parse may go on from, unless it is one too many. */
  add(cause: Cause): void {
    this.#record(this.#describe(cause));
  }

  stop(cause: Cause): void {
    this.add(cause);
    this.isStopped = true;
  }

  /** Throws an error through the handler that asked for it. */
  raise(cause: Cause): never {
    this.#raised = new ParseError([this.#describe(cause)]);
    throw this.#raised;
  }

  /** Records what `raise` threw, and rethrows anything else. */
  catch(thrown: unknown): void {
    if (!thrown || thrown !== this.#raised) throw thrown;
    this.#record({ ...this.#raised } as ErrorDetails);
  }

  /** Whether the parse could go on from one more error. */
  hasRoom(): boolean {
    return this.errors.length + 1 < this.#maxErrors;
  }

  /** An error gets its excerpt late, as in a stream the rest of its line may be yet to come. */
  addExcerpt(error: ErrorDetails): void {
    error.excerpt = this.source.excerpt(error.offset, error.line);
  }

  #record(details: ErrorDetails): void {
    if (!this.hasRoom()) this.isStopped = true;
    this.errors.push(details);
  }

  #describe({ code, reason, offset, found = "", expected = [], rule }: Cause): ErrorDetails {
    return {
      code,
      reason,
      file: this.#file,
      offset,
      ...this.source.locate(offset),
      found,
      expected,
      rule: rule || this.#cursor.rule(),
      excerpt: "",
    };
  }
}
