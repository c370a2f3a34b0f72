/** The texts that the editor has open. */
import {
  type CancellationToken,
  DidChangeTextDocumentNotification,
  type DidChangeTextDocumentParams,
  DidCloseTextDocumentNotification,
  type DidCloseTextDocumentParams,
  DidOpenTextDocumentNotification,
  type DidOpenTextDocumentParams,
  type RequestType,
  type TextDocumentIdentifier,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { type Fields, hasUri, isRange, isString, listOf, optional, shaped } from "./params.js";
import type { Session } from "./session.js";

type Listener = (document: TextDocument) => void;

const isChange = shaped({ text: isString, range: optional(isRange) });

/** A document is changed in place, so whoever waits must compare its `version` afterwards. */
export class Documents {
  readonly #session: Session;
  readonly #byUri = new Map<string, TextDocument>();
  readonly #changeListeners: Listener[] = [];
  readonly #closeListeners: Listener[] = [];

  constructor(session: Session) {
    this.#session = session;
    session.onNotification(
      DidOpenTextDocumentNotification.method,
      { textDocument: shaped({ uri: isString, text: isString }) },
      (params: DidOpenTextDocumentParams) => this.#open(params),
    );
    session.onNotification(
      DidChangeTextDocumentNotification.method,
      { textDocument: hasUri, contentChanges: listOf(isChange) },
      (params: DidChangeTextDocumentParams) => this.#change(params),
    );
    session.onNotification(
      DidCloseTextDocumentNotification.method,
      { textDocument: hasUri },
      (params: DidCloseTextDocumentParams) => this.#close(params),
    );
  }

  get(uri: string): TextDocument | undefined {
    return this.#byUri.get(uri);
  }

  all(): TextDocument[] {
    return [...this.#byUri.values()];
  }

  /** Opening counts as a change. */
  onChange(listener: Listener): void {
    this.#changeListeners.push(listener);
  }

  onClose(listener: Listener): void {
    this.#closeListeners.push(listener);
  }

  /** A request about one document. For a document that is not open, the answer is `null`. */
  onRequest<Params extends { textDocument: TextDocumentIdentifier }, Result>(
    type: RequestType<Params, Result | null, unknown>,
    fields: Fields,
    handler: (
      document: TextDocument,
      params: Params,
      token: CancellationToken,
    ) => NoInfer<Result | null | Promise<Result | null>>,
  ): void {
    this.#session.onRequest(type, { textDocument: hasUri, ...fields }, (params, token) => {
      const document = this.get(params.textDocument.uri);
      return document ? handler(document, params, token) : null;
    });
  }

  #open({ textDocument: { uri, languageId, version, text } }: DidOpenTextDocumentParams): void {
    const document = TextDocument.create(
      uri,
      languageId,
      Number.isInteger(version) ? version : 0,
      text,
    );
    this.#byUri.set(uri, document);
    for (const listener of this.#changeListeners) listener(document);
  }

  #change({ textDocument: { uri, version }, contentChanges }: DidChangeTextDocumentParams): void {
    const document = this.get(uri);
    if (!document) return;
    // The library takes a `rangeLength` without a range for a fault, and has no use for one.
    const changes = contentChanges.map((change) =>
      "range" in change ? { range: change.range, text: change.text } : { text: change.text },
    );
    TextDocument.update(
      document,
      changes,
      Number.isInteger(version) ? version : document.version + 1,
    );
    for (const listener of this.#changeListeners) listener(document);
  }

  #close({ textDocument: { uri } }: DidCloseTextDocumentParams): void {
    const document = this.get(uri);
    if (!document) return;
    this.#byUri.delete(uri);
    for (const listener of this.#closeListeners) listener(document);
  }
}
