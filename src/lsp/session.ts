/** What the features of a server use: guarded handlers, and messages to the client. */
import {
  type CancellationToken,
  type ClientCapabilities,
  type Diagnostic,
  ErrorCodes,
  LogMessageNotification,
  LSPErrorCodes,
  type MessageConnection,
  MessageType,
  PublishDiagnosticsNotification,
  type RequestType,
  ResponseError,
  ShowMessageNotification,
} from "vscode-languageserver";
import { checkParams, type Fields } from "./params.js";

export type Stage = "starting" | "running" | "shut down" | "ended";

/** A request that is understood but cannot be done. The editor shows the cause. */
export function refusal(cause: string): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestFailed, cause);
}

export class Session {
  stage: Stage = "starting";
  /** As the client sent them, so any part may be missing. */
  client: ClientCapabilities = {};
  readonly #connection: MessageConnection;
  readonly #cleanUps: (() => unknown)[] = [];
  readonly #answers = new Set<Promise<unknown>>();

  constructor(connection: MessageConnection) {
    this.#connection = connection;
  }

  /** The handler runs only between `initialize` and `shutdown`, and only if `fields` hold. */
  onRequest<Params, Result>(
    { method }: RequestType<Params, Result, unknown>,
    fields: Fields,
    handler: (params: Params, token: CancellationToken) => Result | Promise<Result>,
  ): void {
    this.#connection.onRequest(method, async (params: Params, token: CancellationToken) => {
      this.requireRunning();
      checkParams(method, params, fields);
      const answer = Promise.resolve(handler(params, token));
      this.#answers.add(answer);
      return answer.finally(() => this.#answers.delete(answer));
    });
  }

  /** As `onRequest`. What goes wrong is logged, since a notification has no answer. */
  onNotification<Params>(
    method: string,
    fields: Fields,
    handler: (params: Params) => unknown,
  ): void {
    this.#connection.onNotification(method, (params: Params) =>
      this.guard(() => {
        checkParams(method, params, fields);
        return handler(params);
      }),
    );
  }

  /** For work that no request waits for, such as a timer's. It is dropped once the server stops. */
  async guard(work: () => unknown): Promise<void> {
    try {
      if (this.stage === "running") await work();
    } catch (thrown) {
      this.log(thrown instanceof Error ? thrown.message : String(thrown));
    }
  }

  requireRunning(): void {
    if (this.stage === "running") return;
    throw this.stage === "starting"
      ? new ResponseError(ErrorCodes.ServerNotInitialized, "Send initialize first.")
      : new ResponseError(ErrorCodes.InvalidRequest, "The server has been shut down.");
  }

  /** Stops a timer, watcher or thread when the server ends. */
  onEnd(cleanUp: () => unknown): void {
    this.#cleanUps.push(cleanUp);
  }

  async end(): Promise<void> {
    this.stage = "ended";
    await Promise.allSettled(this.#cleanUps.map(async (cleanUp) => cleanUp()));
    await Promise.allSettled(this.#answers);
  }

  publish(uri: string, diagnostics: Diagnostic[], version?: number): void {
    this.#notify(PublishDiagnosticsNotification.method, { uri, version, diagnostics });
  }

  /** To the editor's log. */
  log(message: string, type: MessageType = MessageType.Error): void {
    this.#notify(LogMessageNotification.method, { type, message });
  }

  /** To the user. */
  show(message: string, type: MessageType = MessageType.Warning): void {
    this.#notify(ShowMessageNotification.method, { type, message });
  }

  /** A request whose answer does not matter, such as one to fetch the colours again. */
  ask(method: string, ...params: [] | [object]): void {
    this.guard(() => this.#connection.sendRequest(method, ...params));
  }

  #notify(method: string, params: object): void {
    if (this.stage === "running") this.#connection.sendNotification(method, params);
  }
}
