/** Keeps the tables in step with the grammar's files, and tells the user when it cannot. */
import { MessageType } from "vscode-languageserver";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { EditorLanguage, type LanguageOptions } from "../../editor/language/language.js";
import type { GrammarFile } from "../../node/files.js";
import type { ReadOptions } from "../../notations/load.js";
import { printable } from "../../runtime/errors/excerpt.js";
import type { Background } from "../background.js";
import type { Session } from "../session.js";
import { type BuildOutcome, unpackTables } from "./build.js";
import { areSameFiles, readFiles, watchGrammar } from "./grammar-files.js";
import { nextSlice } from "./slices.js";

/** A token is read in one go, even if it is never closed, so this bounds the longest wait. */
const LONGEST_TOKEN = 1_000_000;

type ParseLimits = Pick<LanguageOptions, "maxTokenLength" | "maxPending" | "maxWork">;

export interface GrammarSettings {
  readonly paths: readonly string[];
  readonly options: ReadOptions & ParseLimits;
  readonly background: Background;
}

function describeErrors([{ file, line, column, message }, ...others]: Diagnostic[]): string {
  const [cause] = message.split("\n");
  const rest = others.length ? ` \`ebnf-ll1 check\` lists all ${others.length + 1} errors.` : "";
  return `${file}:${line}:${column}: ${cause}${rest}`;
}

/** A language, or else the reason why there is none. */
function languageOf(outcome: BuildOutcome, limits: ParseLimits): EditorLanguage | string {
  if ("errors" in outcome) return describeErrors(outcome.errors);
  const tables = unpackTables(outcome.packed);
  const externals = tables.SCANNER.externals.map((terminal) => tables.TERMINALS[terminal]);
  const { maxTokenLength = LONGEST_TOKEN, maxPending, maxWork } = limits;
  if (!externals.length) return new EditorLanguage(tables, { maxTokenLength, maxPending, maxWork });
  return `Only a program can supply the external terminals: ${externals.join(", ")}. To use the language server, define them in a later grammar file.`;
}

export class LiveGrammar {
  /** That of the last grammar that could be used. */
  language: EditorLanguage | undefined;
  /** Settles once the server has tables, or has said why not. */
  readonly started: Promise<void>;
  readonly #session: Session;
  readonly #settings: GrammarSettings;
  readonly #onReload: () => void;
  #markStarted = (): void => {};
  /** As they were last read. */
  #files: GrammarFile[] = [];
  #building = new AbortController();
  /** What the user was last told, while it holds. */
  #fault: string | undefined;

  constructor(session: Session, settings: GrammarSettings, onReload: () => void) {
    this.#session = session;
    this.#settings = settings;
    this.#onReload = onReload;
    this.started = new Promise((resolve) => {
      this.#markStarted = resolve;
    });
    const look = (): Promise<void> => session.guard(() => this.#look());
    const logError = ({ message }: Error): void => session.log(`Cannot watch: ${message}`);
    session.onEnd(watchGrammar(settings.paths, look, logError));
    session.onEnd(this.#markStarted);
    // The answer to `initialize` goes first.
    nextSlice().then(look);
  }

  async #look(): Promise<void> {
    let files: GrammarFile[];
    try {
      files = readFiles(this.#settings.paths);
    } catch (thrown) {
      this.#supersede([]);
      return this.#reject((thrown as Error).message);
    }
    if (areSameFiles(files, this.#files)) return;
    const signal = this.#supersede(files);
    const built = await this.#build(files, signal);
    if (signal.aborted) return;
    if (typeof built === "string") this.#reject(built);
    else this.#accept(built);
  }

  /** Gives up any build of older files. */
  #supersede(files: GrammarFile[]): AbortSignal {
    this.#files = files;
    this.#building.abort();
    this.#building = new AbortController();
    return this.#building.signal;
  }

  async #build(files: GrammarFile[], signal: AbortSignal): Promise<EditorLanguage | string> {
    const { paths, options, background } = this.#settings;
    try {
      const outcome = await background.run("buildLanguage", { files, options }, signal);
      return languageOf(outcome, options);
    } catch (thrown) {
      return `Cannot build ${paths[0]}: ${(thrown as Error).message}.`;
    }
  }

  #accept(language: EditorLanguage): void {
    const news = `Loaded ${printable(this.#files.map(({ name }) => name).join(", "))}.`;
    if (this.#fault) this.#session.show(news, MessageType.Info);
    else this.#session.log(news, MessageType.Info);
    this.#fault = undefined;
    this.language = language;
    this.#markStarted();
    this.#onReload();
  }

  #reject(fault: string): void {
    this.#markStarted();
    if (fault === this.#fault) return;
    this.#fault = fault;
    const outlook = this.language
      ? "The last good grammar stays in use."
      : "Nothing is checked until that is mended.";
    const type = this.language ? MessageType.Warning : MessageType.Error;
    this.#session.show(`${printable(fault)} ${outlook}`, type);
  }
}
