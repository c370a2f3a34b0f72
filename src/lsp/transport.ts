/** Joins the protocol library to two streams, and lets only well-formed messages through to it. */
import type { Readable, Writable } from "node:stream";
import {
  AbstractMessageReader,
  createMessageConnection,
  type DataCallback,
  Disposable,
  ErrorCodes,
  ExitNotification,
  Message,
  type MessageConnection,
  type ResponseMessage,
  StreamMessageWriter,
} from "vscode-languageserver/node";
import { FrameReader } from "./frames.js";
import { isRecord } from "./params.js";

export interface Streams {
  readonly input: Readable;
  readonly output: Writable;
}

export interface Transport {
  readonly connection: MessageConnection;
  /** Settles when all that was sent so far has been written. */
  flushed(): Promise<void>;
}

const EXIT = { jsonrpc: "2.0", method: ExitNotification.method };

/** It never rejects: a client that has gone cannot be told, and its input ends the server. */
class Writer extends StreamMessageWriter {
  lastWrite: Promise<void> = Promise.resolve();

  override write(message: Message): Promise<void> {
    this.lastWrite = super.write(message).catch(() => undefined);
    return this.lastWrite;
  }
}

class Reader extends AbstractMessageReader {
  readonly #input: Readable;
  readonly #writer: Writer;

  constructor(input: Readable, writer: Writer) {
    super();
    this.#input = input;
    this.#writer = writer;
  }

  listen(deliver: DataCallback): Disposable {
    const frames = new FrameReader({
      onBody: (body) => this.#receive(body, deliver),
      onFault: (cause) => this.#refuse(null, ErrorCodes.ParseError, cause),
    });
    const onData = (chunk: Buffer): void => frames.push(chunk);
    // As a message, the end waits its turn behind the requests that came before it.
    const onEnd = (): void => deliver(EXIT);
    this.#input.on("data", onData).on("end", onEnd).on("close", onEnd).on("error", onEnd);
    return Disposable.create(() => this.#input.off("data", onData));
  }

  #receive(body: string, deliver: DataCallback): void {
    let parsed: unknown;
    try {
      parsed = JSON.parse(body);
    } catch {
      this.#refuse(null, ErrorCodes.ParseError, "A message is not JSON.");
      return;
    }
    const fields = isRecord(parsed) ? parsed : {};
    const id = typeof fields.id === "number" || typeof fields.id === "string" ? fields.id : null;
    const message = { ...fields, jsonrpc: "2.0" };
    if (Message.isResponse(message)) {
      if (id !== null) deliver(message);
    } else if (Message.isRequest(message) || Message.isNotification(message)) {
      // The library would spread parameters that come as a list.
      const call = {
        ...fields,
        jsonrpc: "2.0",
        params: isRecord(fields.params) ? fields.params : {},
      };
      try {
        deliver(call);
      } catch {
        // It reads the parameters of a cancellation unchecked.
        this.#refuse(
          id,
          ErrorCodes.InvalidParams,
          `The parameters of ${fields.method} are malformed.`,
        );
      }
    } else {
      this.#refuse(id, ErrorCodes.InvalidRequest, "A message is no request or notification.");
    }
  }

  #refuse(id: ResponseMessage["id"], code: number, message: string): void {
    const response: ResponseMessage = { jsonrpc: "2.0", id, error: { code, message } };
    this.#writer.write(response);
  }
}

export function connect({ input, output }: Streams): Transport {
  const writer = new Writer(output);
  const connection = createMessageConnection(new Reader(input, writer), writer);
  return { connection, flushed: () => writer.lastWrite };
}
