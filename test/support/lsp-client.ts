/** A client of the language servers. It has its own framing, which takes nothing but the protocol. */
import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { PassThrough } from "node:stream";
import { fileURLToPath } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import { JOBS } from "../../src/lsp/jobs.js";
import { serve } from "../../src/lsp/serve.js";

/** Runs jobs on this thread, where they need no bundle. Data is copied as between threads. */
export const foreground = {
  run: async (name, input) => structuredClone(JOBS[name](structuredClone(input))),
  stop() {},
};

export function frame(message) {
  const body = typeof message === "string" ? message : JSON.stringify(message);
  return `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
}

export class Client {
  /** Everything that the server has sent. */
  received = [];
  /** The open documents by URI. */
  documents = new Map();
  #events = new EventEmitter().setMaxListeners(0);
  #unread = Buffer.alloc(0);
  #lastId = 0;
  #lastVersion = 0;

  /** `exited` settles with the exit code. */
  constructor(input, output, exited) {
    this.input = input;
    this.exited = exited;
    output.on("data", (chunk) => this.#read(chunk));
  }

  #read(chunk) {
    this.#unread = Buffer.concat([this.#unread, chunk]);
    while (this.#unread.includes("\r\n\r\n")) {
      const start = this.#unread.indexOf("\r\n\r\n") + 4;
      const header = this.#unread.toString("latin1", 0, start);
      const length = /^Content-Length: (\d+)\r\n\r\n$/.exec(header)?.[1];
      if (!length) throw new Error(`The server wrote what is not the protocol: ${header}`);
      const end = start + Number(length);
      if (this.#unread.length < end) return;
      const message = JSON.parse(this.#unread.toString("utf8", start, end));
      this.#unread = this.#unread.subarray(end);
      if (message.method && "id" in message) this.send({ id: message.id, result: null });
      this.received.push(message);
      this.#events.emit("message");
    }
  }

  /** What the server has written that is not yet a whole message. */
  get leftOver() {
    return this.#unread.toString();
  }

  /** The first message that fits, among those from the index `from` on. */
  async message(fits, from = 0) {
    for (;;) {
      const found = this.received.slice(from).find(fits);
      if (found) return found;
      await once(this.#events, "message");
    }
  }

  send(message) {
    this.input.write(frame({ jsonrpc: "2.0", ...message }));
  }

  notify(method, params) {
    this.send({ method, params });
  }

  /** The result. It throws the server's error, with its `code`. */
  async request(method, params) {
    const id = ++this.#lastId;
    const from = this.received.length;
    this.send({ id, method, params });
    const { result, error } = await this.message((reply) => reply.id === id && !reply.method, from);
    if (error) throw Object.assign(new Error(error.message), { code: error.code });
    return result;
  }

  async initialize(capabilities = {}) {
    const result = await this.request("initialize", {
      processId: null,
      rootUri: null,
      capabilities,
    });
    this.capabilities = result.capabilities;
    this.notify("initialized", {});
    return this;
  }

  open(uri, text) {
    const textDocument = { uri, languageId: "text", version: ++this.#lastVersion, text };
    this.documents.set(uri, TextDocument.create(uri, "text", textDocument.version, text));
    this.notify("textDocument/didOpen", { textDocument });
  }

  /** Puts `text` in place of a range, or of everything. */
  change(uri, text, range) {
    const version = ++this.#lastVersion;
    const contentChanges = [range ? { range, text } : { text }];
    TextDocument.update(this.documents.get(uri), contentChanges, version);
    this.notify("textDocument/didChange", { textDocument: { uri, version }, contentChanges });
  }

  close(uri) {
    this.documents.delete(uri);
    this.notify("textDocument/didClose", { textDocument: { uri } });
  }

  /** A request such as `hover` about an open document. */
  ask(feature, uri, params = {}) {
    return this.request(`textDocument/${feature}`, { textDocument: { uri }, ...params });
  }

  /** The position of the first `needle` in an open document, and `shift` units further. */
  positionOf(uri, needle, shift = 0) {
    const document = this.documents.get(uri);
    const offset = document.getText().indexOf(needle);
    if (offset < 0) throw new Error(`${uri} does not hold ${needle}`);
    return document.positionAt(offset + shift);
  }

  /** The first diagnostics for the present version of a document, from the message `from` on. */
  async diagnostics(uri, from = 0) {
    const version = this.documents.get(uri)?.version;
    const fits = ({ method, params }) =>
      method === "textDocument/publishDiagnostics" &&
      params.uri === uri &&
      params.version === version;
    return (await this.message(fits, from)).params.diagnostics;
  }

  /** The semantic tokens, each as `{ text, type, modifiers }`. */
  async colours(uri) {
    const { tokenTypes, tokenModifiers } = this.capabilities.semanticTokensProvider.legend;
    const { data } = await this.ask("semanticTokens/full", uri);
    const tokens = [];
    let start = { line: 0, character: 0 };
    for (let index = 0; index < data.length; index += 5) {
      const [lines, columns, length, type, bits] = data.slice(index, index + 5);
      start = { line: start.line + lines, character: columns + (lines ? 0 : start.character) };
      const end = { line: start.line, character: start.character + length };
      tokens.push({
        text: this.documents.get(uri).getText({ start, end }),
        type: tokenTypes[type],
        modifiers: tokenModifiers.filter((_, bit) => bits & (1 << bit)),
      });
    }
    return tokens;
  }

  /** Ends the server in the proper way, and gives its exit code. */
  async stop() {
    await this.request("shutdown");
    this.notify("exit");
    return this.exited;
  }
}

/** A client of a server in this process. It has not sent `initialize`. */
export function clientOf(features) {
  const [input, output] = [new PassThrough(), new PassThrough()];
  return new Client(input, output, serve({ input, output }, features));
}

/** A client of the built `ebnf-ll1 lsp`. It has not sent `initialize`. */
export function clientOfCommand(args = [], options = {}) {
  const cli = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
  const stdio = ["pipe", "pipe", "inherit"];
  const child = spawn(process.execPath, [cli, "lsp", ...args], { stdio, ...options });
  const exited = once(child, "close").then(([code]) => code);
  return Object.assign(new Client(child.stdin, child.stdout, exited), { child });
}
