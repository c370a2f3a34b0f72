import { expect, test } from "vitest";
import { HoverRequest } from "vscode-languageserver";
import { isPosition } from "../../src/lsp/params.js";
import { clientOf, frame } from "../support/lsp-client.js";

const URI = "untitled:1";
const position = { line: 0, character: 0 };

/** Its hover is the whole text. */
function echo(_session, documents) {
  documents.onRequest(HoverRequest.type, { position: isPosition }, (document) => {
    if (document.getText() === "throw") throw new RangeError("too deep");
    return { contents: document.getText() };
  });
  return { hoverProvider: true };
}

async function started(text = "é😀") {
  const client = await clientOf(echo).initialize();
  client.open(URI, text);
  return client;
}

const textIn = async (client) => (await client.ask("hover", URI, { position })).contents;
const codeOf = (request) => request.catch(({ code }) => code);

test("requests count only between initialize and shutdown", async () => {
  const client = clientOf(echo);
  client.open(URI, "early");
  expect(await codeOf(textIn(client))).toBe(-32002);
  expect(await codeOf(client.request("shutdown"))).toBe(-32002);
  await client.initialize();
  expect(await client.ask("hover", URI, { position })).toBe(null);
  expect(await codeOf(client.initialize())).toBe(-32600);
  expect(await client.request("shutdown")).toBe(null);
  expect(await codeOf(textIn(client))).toBe(-32600);
  client.notify("exit");
  expect(await client.exited).toBe(0);
});

test("the end of the input ends the server, after it has answered", async () => {
  const client = await started("last");
  const answer = textIn(client);
  client.input.end();
  expect(await client.exited).toBe(1);
  expect(await answer).toBe("last");
});

test("changes count UTF-16 units, and CRLF as one line break", async () => {
  const client = await started("😀a\r\nb");
  client.change(URI, "-", { start: { line: 0, character: 2 }, end: { line: 1, character: 0 } });
  expect(await textIn(client)).toBe("😀-b");
  await client.stop();
});

test.each([
  ["text without a header", "hello\r\n\r\n", -32700],
  ["a length that is no number", "Content-Length: many\r\n\r\n{}", -32700],
  ["a negative length", "Content-Length: -5\r\n\r\n{}", -32700],
  ["too short a length", 'Content-Length: 3\r\n\r\n{"id":1}', -32700],
  ["a slightly too long length", "Content-Length: 5\r\n\r\n{}", -32700],
  ["a far too long length", "Content-Length: 99999999999\r\n\r\n{}", -32700],
  ["bytes that are no text", Buffer.from([0xff, 0, 0xfe, 13, 10]), -32700],
  ["broken JSON", frame("{"), -32700],
  ["an empty body", frame(""), -32700],
  ["null", frame("null"), -32600],
  ["a batch", frame("[]"), -32600],
  ["no method", frame({ id: "x" }), -32600],
  ["an id that is an object", frame({ id: {}, method: "shutdown" }), -32600],
  ["an unknown method", frame({ id: "x", method: "nothing" }), -32601],
  ["no parameters", frame({ id: "x", method: "textDocument/hover" }), -32602],
  ["a list of parameters", frame({ id: "x", method: "textDocument/hover", params: [1] }), -32602],
])("%s gets an error, and the next request its answer", async (_, bytes, code) => {
  const client = await started();
  client.input.write(bytes);
  expect(await textIn(client)).toBe("é😀");
  expect((await client.message(({ error }) => error)).error.code).toBe(code);
  expect(await client.stop()).toBe(0);
});

test("wrong notifications and stray responses change nothing", async () => {
  const client = await started();
  const textDocument = { uri: URI, version: 9 };
  for (const method of ["$/cancelRequest", "$/progress", "$/setTrace", "textDocument/didOpen"]) {
    for (const params of [undefined, null, 5, [], { textDocument }]) client.notify(method, params);
  }
  for (const bad of [null, { text: 5 }, { text: "", range: { start: position } }]) {
    client.notify("textDocument/didChange", { textDocument, contentChanges: [{ text: "" }, bad] });
  }
  client.notify("textDocument/didClose", { textDocument: { uri: "other" } });
  client.send({ id: 77, result: 1 });
  client.send({ id: null, error: {} });
  expect(await textIn(client)).toBe("é😀");
  expect(await client.stop()).toBe(0);
});

test("a handler that throws fails its request alone", async () => {
  const client = await started("throw");
  await expect(textIn(client)).rejects.toThrow("too deep");
  client.change(URI, "fine");
  expect(await textIn(client)).toBe("fine");
  await client.stop();
});

test("a message may arrive byte by byte, with other fields in its header", async () => {
  const client = await started();
  const text = `Content-Length: 2\r\n\r\n${"é😀".repeat(500)}`;
  const params = { textDocument: { uri: URI, version: 5 }, contentChanges: [{ text }] };
  const type = "Content-Type: application/vscode-jsonrpc; charset=utf-8\r\n";
  const message = frame({ method: "textDocument/didChange", params });
  for (const byte of Buffer.from(type + message + message.replace("\r\n", `\r\n${type}`))) {
    client.input.write(Buffer.of(byte));
  }
  expect(await textIn(client)).toBe(text);
  expect(client.received.filter(({ error }) => error)).toEqual([]);
  await client.stop();
});
