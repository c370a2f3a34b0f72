/** The life of a server, from `initialize` to `exit`. */
import { setImmediate as nextTurn } from "node:timers/promises";
import {
  ErrorCodes,
  ExitNotification,
  InitializeRequest,
  type InitializeResult,
  ResponseError,
  type ServerCapabilities,
  ShutdownRequest,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import manifest from "../../package.json" with { type: "json" };
import { Documents } from "./documents.js";
import { isRecord } from "./params.js";
import { Session } from "./session.js";
import { connect, type Streams } from "./transport.js";

/** Registers a server's handlers, and says what they can do. It is called at `initialize`. */
export type Features = (session: Session, documents: Documents) => ServerCapabilities;

/** Serves until `exit` or the end of the input. The exit code is 0 if `shutdown` came first. */
export async function serve(streams: Streams, features: Features): Promise<number> {
  const { connection, flushed } = connect(streams);
  const session = new Session(connection);
  const documents = new Documents(session);

  connection.onRequest(InitializeRequest.type, ({ capabilities }): InitializeResult => {
    if (session.stage !== "starting") {
      throw new ResponseError(ErrorCodes.InvalidRequest, "The server is already initialized.");
    }
    session.client = isRecord(capabilities) ? capabilities : {};
    const offered = features(session, documents);
    session.stage = "running";
    const textDocumentSync = {
      openClose: true,
      change: TextDocumentSyncKind.Incremental,
      save: {},
    } as const;
    return {
      capabilities: { positionEncoding: "utf-16", textDocumentSync, ...offered },
      serverInfo: { name: manifest.name, version: manifest.version },
    };
  });
  connection.onRequest(ShutdownRequest.method, () => {
    session.requireRunning();
    session.stage = "shut down";
  });
  connection.onRequest((method) => {
    session.requireRunning();
    throw new ResponseError(ErrorCodes.MethodNotFound, `There is no method ${method}.`);
  });

  await new Promise<void>((resolve) => {
    connection.onNotification(ExitNotification.method, () => resolve());
    connection.listen();
  });
  const exitCode = session.stage === "shut down" ? 0 : 1;
  await session.end();
  // The library hands the last answers to the writer a few promises later.
  await nextTurn();
  await flushed();
  connection.dispose();
  return exitCode;
}
