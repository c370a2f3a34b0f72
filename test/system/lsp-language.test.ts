/** The built `ebnf-ll1 lsp GRAMMAR`, over standard input and output and with its own thread. */
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { LONGEST_DOCUMENT } from "../../src/lsp/language/workspace.js";
import { SCRIPT, shown, URI } from "../support/language-server.js";
import { BLOCKS } from "../support/languages.js";
import { clientOfCommand } from "../support/lsp-client.js";
import { project } from "../support/project.js";

async function start(files, ...args) {
  const cwd = project(files).root;
  const client = clientOfCommand(args, { cwd });
  onTestFinished(() => client.child.kill());
  return Object.assign(await client.initialize(), { cwd });
}

test("it takes the grammar options, survives bad messages, and writes only the protocol", async () => {
  const grammar = `${BLOCKS}sum ::= sum '+' NAME NL | NAME`;
  const client = await start({ "g.ebnf": grammar }, "g.ebnf", "--resolve", "--start", "sum,file");
  client.input.write("Content-Length: 3\r\n\r\n{]}");
  client.send({ method: "textDocument/didChange", params: { textDocument: { uri: URI } } });
  client.open(URI, "a + b\n");
  expect(await client.diagnostics(URI)).toEqual([]);
  client.change(URI, "a = b\n");
  expect(await client.diagnostics(URI)).toMatchObject([{ range: { start: { character: 2 } } }]);
  expect(await client.stop()).toBe(0);
  expect(client.leftOver).toBe("");
});

test("it follows a grammar whose folder comes and goes", async () => {
  const client = await start({}, "syntax/g.ebnf");
  const folder = join(client.cwd, "syntax");
  client.open(URI, "b");
  const errorsWith = (grammar) => {
    mkdirSync(folder);
    writeFileSync(join(folder, "g.ebnf"), grammar);
    return client.diagnostics(URI, client.received.length);
  };
  expect((await shown(client)).message).toContain("no such file");
  expect(await errorsWith("all ::= 'a'")).toHaveLength(1);
  rmSync(folder, { recursive: true });
  expect((await shown(client, client.received.length)).message).toContain("no such file");
  expect(await errorsWith("all ::= 'b'")).toEqual([]);
});

test.each([
  ["statements", "let a = [1, 2];\n", 0],
  ["nesting", "while a do ", 1],
  ["junk", "? ) ;\n", 1],
  ["errors", "let a = 1 2;\n", 101],
])("a huge file of %s holds up no other", async (_, piece, errors) => {
  const client = await start({ "g.ebnf": SCRIPT }, "g.ebnf");
  client.open(URI, "let");
  await client.diagnostics(URI);
  client.open("file:///huge", piece.repeat(1_000_000 / piece.length));
  const folds = client.ask("foldingRange", "file:///huge");
  expect(await Promise.race([folds, client.colours(URI)])).toMatchObject([{ text: "let" }]);
  expect(await client.diagnostics("file:///huge")).toHaveLength(errors);
  expect(await folds).toEqual([]);
  expect(await client.stop()).toBe(0);
});

test("a huge comment that is never closed ends the parse", async () => {
  const client = await start({ "g.ebnf": SCRIPT }, "g.ebnf");
  client.open(URI, `/*${"x\n".repeat(2_000_000)}`);
  expect(await client.diagnostics(URI)).toMatchObject([
    { message: expect.stringContaining("1000000") },
  ]);
});

test("a file beyond the limit is not checked, and the user is told", async () => {
  const client = await start({ "g.ebnf": SCRIPT }, "g.ebnf");
  client.open(URI, "?".repeat(LONGEST_DOCUMENT + 1));
  expect(await client.diagnostics(URI)).toMatchObject([
    { severity: 3, message: expect.stringContaining("not checked") },
  ]);
  expect(await client.ask("foldingRange", URI)).toBeNull();
});

test("standard input is refused as a grammar", async () => {
  const client = clientOfCommand(["-"], { stdio: "pipe" });
  expect(await client.exited).toBe(2);
  expect([client.received, client.leftOver]).toEqual([[], ""]);
});
