/** A grammar's files at one moment, and what is worked out from them once. */
import {
  type Location,
  LSPErrorCodes,
  type Position,
  type Range,
  ResponseError,
  type TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { FileEdit, GrammarSources } from "../../editor/grammar/edits.js";
import type { Survey } from "../../editor/grammar/survey.js";
import type { ReadOptions } from "../../notations/load.js";
import type { Background, JobInput, JobName, JobOutput } from "../background.js";
import { rangeOf, type Span } from "../positions.js";
import { refusal } from "../session.js";
import type { FileState, GrammarFiles } from "./files.js";

/** Two, so that a long check holds up no hover or completion. */
export interface Threads {
  readonly slow: Background;
  readonly quick: Background;
}

export function outdated(): ResponseError {
  return new ResponseError(LSPErrorCodes.ContentModified, "The grammar has changed meanwhile.");
}

/** Offsets in the grammar do not count a byte-order mark. The editor's positions do. */
function markLength({ text }: FileState): number {
  return text.startsWith("\ufeff") ? 1 : 0;
}

export class Snapshot {
  readonly files: readonly FileState[];
  readonly obstacle: string | undefined;
  /** Copies of the files that no later edit changes. */
  readonly texts: readonly TextDocument[];
  readonly #input: GrammarSources;
  readonly #threads: Threads;
  readonly #interest = new AbortController();
  #survey: Promise<Survey> | undefined;
  #diagnostics: Promise<Diagnostic[]> | undefined;
  #repair: Promise<JobOutput<"repair">> | undefined;

  constructor({ files, obstacle }: GrammarFiles, options: ReadOptions, threads: Threads) {
    this.files = files;
    this.obstacle = obstacle;
    this.texts = files.map(({ uri, text }) => TextDocument.create(uri, "", 0, text));
    const sources = files.map((file) => ({
      name: file.name,
      text: file.text.slice(markLength(file)),
    }));
    this.#input = { sources, options };
    this.#threads = threads;
  }

  get isDiscarded(): boolean {
    return this.#interest.signal.aborted;
  }

  /** Stops the work on it. */
  discard(): void {
    this.#interest.abort();
  }

  shows({ files, obstacle }: GrammarFiles): boolean {
    const isSame = ({ uri, version, text }: FileState, index: number): boolean => {
      const own = this.files[index];
      return own.uri === uri && own.version === version && own.text === text;
    };
    return obstacle === this.obstacle && files.length === this.files.length && files.every(isSame);
  }

  survey(): Promise<Survey> {
    this.#survey ??= this.run("survey", {});
    return this.#survey;
  }

  diagnostics(): Promise<Diagnostic[]> {
    this.#diagnostics ??= this.run("check", {}, this.#threads.slow);
    return this.#diagnostics;
  }

  repair(): Promise<JobOutput<"repair">> {
    this.#repair ??= this.run("repair", {}, this.#threads.slow);
    return this.#repair;
  }

  /** Runs a job on the grammar. It rejects with an error of the protocol. */
  async run<Name extends JobName>(
    name: Name,
    more: Omit<JobInput<Name>, keyof GrammarSources>,
    thread = this.#threads.quick,
  ): Promise<JobOutput<Name>> {
    if (this.obstacle) throw refusal(this.obstacle);
    try {
      const input = { ...this.#input, ...more } as JobInput<Name>;
      return await thread.run(name, input, this.#interest.signal);
    } catch (thrown) {
      if (this.isDiscarded) throw outdated();
      throw refusal(`The work on this grammar was given up: ${(thrown as Error).message}.`);
    }
  }

  /** The index of a file that a diagnostic names. The flags' directives are in none. */
  fileNamed(name: string): number | undefined {
    const index = this.files.findIndex((file) => file.name === name);
    return index < 0 ? undefined : index;
  }

  offsetOf(file: number, position: Position): number {
    return Math.max(0, this.texts[file].offsetAt(position) - markLength(this.files[file]));
  }

  /** In the offsets of the editor's text. */
  spanOf(file: number, { start, end }: Span): Span {
    const shift = markLength(this.files[file]);
    return { start: start + shift, end: end + shift };
  }

  rangeOf(file: number, span: Span): Range {
    return rangeOf(this.texts[file], this.spanOf(file, span));
  }

  locationOf(file: number, span: Span): Location {
    return { uri: this.files[file].uri, range: this.rangeOf(file, span) };
  }

  textEditOf(edit: FileEdit): TextEdit {
    return { range: this.rangeOf(edit.file, edit), newText: edit.text };
  }

  workspaceEditOf(edits: readonly FileEdit[]): WorkspaceEdit {
    const changes: Record<string, TextEdit[]> = {};
    for (const edit of edits) {
      const { uri } = this.files[edit.file];
      changes[uri] ??= [];
      changes[uri].push(this.textEditOf(edit));
    }
    return { changes };
  }
}
