/** Keeps the parse and the diagnostics of each open document in step with it and with the grammar. */
import {
  type CancellationToken,
  FoldingRangeRefreshRequest,
  LSPErrorCodes,
  ResponseError,
  SemanticTokensRefreshRequest,
} from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Documents } from "../documents.js";
import { rangeOf } from "../positions.js";
import type { Session } from "../session.js";
import { diagnostics, remark } from "./diagnostics.js";
import { type GrammarSettings, LiveGrammar } from "./live-grammar.js";
import { inSlices, nextSlice, type Work } from "./slices.js";
import { Snapshot } from "./snapshot.js";

/** In characters. The tokens of a longer text might not fit in memory. */
export const LONGEST_DOCUMENT = 10_000_000;
const TOO_LONG = `This file is not checked, as it has over ${LONGEST_DOCUMENT.toLocaleString("en")} characters. \`ebnf-ll1 parse --quiet\` takes any size.`;

export class Workspace {
  readonly #session: Session;
  readonly #documents: Documents;
  readonly #grammar: LiveGrammar;
  readonly #snapshots = new Map<string, Snapshot>();

  constructor(session: Session, documents: Documents, settings: GrammarSettings) {
    this.#session = session;
    this.#documents = documents;
    this.#grammar = new LiveGrammar(session, settings, () => this.#reload());
    documents.onChange((document) => {
      const earlier = this.#withdraw(document.uri);
      this.#check(document, earlier);
    });
    documents.onClose(({ uri }) => {
      this.#withdraw(uri);
      session.publish(uri, []);
    });
  }

  /** Does the work for a request. With no grammar, or too long a text, the answer is `null`. */
  async answer<Result>(
    document: TextDocument,
    token: CancellationToken,
    work: (snapshot: Snapshot) => Work<Result>,
  ): Promise<Result | null> {
    const { uri, version } = document;
    if (!this.#grammar.language) await this.#grammar.started;
    const snapshot = this.#snapshots.get(uri);
    if (!snapshot) return null;
    const isCurrent = (): boolean =>
      this.#documents.get(uri) === document && document.version === version && !snapshot.isOutdated;
    const isAwaited = (): boolean =>
      !token.isCancellationRequested && this.#session.stage !== "ended";
    const result = await inSlices(work(snapshot), () => isCurrent() && isAwaited());
    if (result !== undefined) return result;
    throw isAwaited()
      ? new ResponseError(LSPErrorCodes.ContentModified, "The text or its grammar has changed.")
      : new ResponseError(LSPErrorCodes.RequestCancelled, "The request was cancelled.");
  }

  /** Ends all work on a document as it was. */
  #withdraw(uri: string): Snapshot | undefined {
    const snapshot = this.#snapshots.get(uri);
    if (snapshot) snapshot.isOutdated = true;
    this.#snapshots.delete(uri);
    return snapshot;
  }

  #check(document: TextDocument, earlier?: Snapshot): void {
    const session = this.#session;
    const { language } = this.#grammar;
    const { uri, version } = document;
    if (!language) return;
    if (document.getText().length > LONGEST_DOCUMENT) {
      session.publish(uri, [remark(rangeOf(document, { start: 0, end: 0 }), TOO_LONG)], version);
      return;
    }
    const snapshot = new Snapshot(document, language, earlier);
    this.#snapshots.set(uri, snapshot);
    const isWanted = (): boolean => !snapshot.isOutdated && session.stage === "running";
    session.guard(async () => {
      // Edits that have already arrived go first.
      await nextSlice();
      const found = await inSlices(diagnostics(snapshot), isWanted);
      if (found) session.publish(uri, found, version);
    });
  }

  #reload(): void {
    for (const document of this.#documents.all()) {
      this.#withdraw(document.uri);
      this.#check(document);
    }
    const { semanticTokens, foldingRange } = this.#session.client.workspace ?? {};
    if (semanticTokens?.refreshSupport) this.#session.ask(SemanticTokensRefreshRequest.method);
    if (foldingRange?.refreshSupport) this.#session.ask(FoldingRangeRefreshRequest.method);
  }
}
