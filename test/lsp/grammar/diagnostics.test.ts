import { rmSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { compile } from "../../../src/builder/index.js";
import { LARGEST_GRAMMAR } from "../../../src/lsp/grammar/files.js";
import { apply, askAt, IN_EDITOR, serverWith, shown, uriOf } from "../../support/grammar-server.js";
import { foreground } from "../../support/lsp-client.js";
import { project } from "../../support/project.js";

const G = `${IN_EDITOR}/g.ebnf`;
const EXTRA = `${IN_EDITOR}/g.extra.ebnf`;
const FIX = /^Rewrite the grammar/;

const codesIn = async (client, uri, from?) =>
  (await client.diagnostics(uri, from)).map(({ code }) => code);

/** The codes that a file is next told after `act`. */
function codesAfter(client, uri, act) {
  const from = client.received.length;
  act();
  return codesIn(client, uri, from);
}

async function actionsFor(client, uri) {
  const [{ range }] = await client.diagnostics(uri);
  return client.ask("codeAction", uri, { range, context: { diagnostics: [] } });
}

test("diagnostics follow the typing, in UTF-16 columns behind a byte-order mark", async () => {
  const uri = "untitled:Untitled-1";
  const client = await serverWith({ [uri]: "\ufeffa ::= '😀' bee\r\nbe ::= 'b' cee" });
  const found = (await client.diagnostics(uri)).filter(({ code }) => code === "undefined");
  expect(found.map(({ range }) => client.documents.get(uri).getText(range))).toEqual([
    "bee",
    "cee",
  ]);
  expect(found[0]).toMatchObject({ severity: 1, range: { start: { line: 0, character: 12 } } });
  client.change(uri, "a ::= 'x'");
  expect(await client.diagnostics(uri)).toEqual([]);
  client.change(uri, "a ::= (");
  expect(await codesIn(client, uri)).toEqual(["syntax"]);
  expect(await codesAfter(client, uri, () => client.close(uri))).toEqual([]);
});

test("a file that is closed and opened again as it was gets its diagnostics again", async () => {
  const client = await serverWith({ [G]: "a ::= b" }, { pause: 30 });
  await client.diagnostics(G);
  const textDocument = { uri: G, version: client.documents.get(G).version, text: "a ::= b" };
  const reload = () => {
    client.notify("textDocument/didClose", { textDocument });
    client.notify("textDocument/didOpen", { textDocument });
  };
  expect(await codesAfter(client, G, reload)).toEqual(["undefined"]);
});

test("a related place may be in the other file", async () => {
  const client = await serverWith({ [G]: "a ::= b 'x'\nb ::= 'y'\n", [EXTRA]: "b ::= 'x'?\n" });
  const [conflict] = await client.diagnostics(EXTRA);
  expect(conflict.code).toBe("first-follow");
  expect(conflict.relatedInformation.map(({ location }) => shown(location))).toContain(
    "g.ebnf 0:8-11",
  );
  expect(await client.diagnostics(G)).toEqual([]);
});

test("additions count from disk, from an open buffer before that, and as they change", async () => {
  const place = project({ "g.extra.ebnf": "\ufeffb ::= 'x'\n", "g.ts": "export {}" });
  const [g, extra] = ["g.abnf", "g.extra.ebnf"].map((name) => uriOf(place.path(name)));
  const client = await serverWith({ [g]: "a = b\n" });
  expect(await codesIn(client, g)).toEqual([]);
  expect((await askAt(client, "definition", g, "b")).map(shown)).toEqual(["g.extra.ebnf 0:0-1"]);
  expect(await codesAfter(client, g, () => client.open(extra, "@resolve all\n"))).toEqual([
    "undefined",
  ]);
  expect(await codesAfter(client, g, () => client.close(extra))).toEqual([]);
  expect(await codesAfter(client, g, () => rmSync(place.path("g.extra.ebnf")))).toEqual([
    "undefined",
  ]);
  expect(await codesAfter(client, g, () => place.write("g.extra.ebnf", "b ::= 'y'"))).toEqual([]);
});

test("an edit of the additions has the client fetch the grammar's colours again", async () => {
  const capabilities = { workspace: { semanticTokens: { refreshSupport: true } } };
  const client = await serverWith({ [G]: "a ::= b", [EXTRA]: "b ::= 'x'" }, { capabilities });
  const isRefresh = ({ method }) => method === "workspace/semanticTokens/refresh";
  await client.diagnostics(G);
  expect(client.received.some(isRefresh)).toBe(false);
  client.change(EXTRA, "b ::= [a-z]");
  await client.message(isRefresh);
  expect((await client.colours(G)).at(-1)).toMatchObject({ text: "b", type: "type" });
});

test("diagnostics and their related places are bounded", async () => {
  const client = await serverWith({ [G]: `a ::= ${"a ".repeat(60)}` });
  expect((await client.diagnostics(G))[0].relatedInformation).toHaveLength(50);
  client.change(G, `a ::= 'x'\n${"@start b\n".repeat(1002)}`);
  const flood = await client.diagnostics(G);
  expect([flood.length, flood.at(-1).message]).toEqual([1001, "2 more problems are not shown."]);
});

test("edits for a text that has changed meanwhile are not sent", async () => {
  const jobs = [];
  const held = (...job) =>
    new Promise((resolve) => jobs.push(() => resolve(foreground.run(...job))));
  const client = await serverWith(
    { [G]: "a ::= bee\nbe ::= 'x'" },
    { slow: { run: held, stop() {} } },
  );
  const start = client.positionOf(G, "bee");
  const actions = client.ask("codeAction", G, { range: { start, end: start }, context: {} });
  client.change(G, "\na ::= bee\nbe ::= 'x'");
  await client.ask("documentSymbol", G);
  jobs[0]();
  await expect(actions).rejects.toMatchObject({ code: -32801 });
});

test("open additions find their grammar on disk, and report its errors", async () => {
  const place = project({ "g.md": "# G\n\n```ebnf\na ::= b c\n```\n", "g.js": "" });
  const extra = uriOf(place.path("g.extra.ebnf"));
  const client = await serverWith({ [extra]: "@start a\nb ::= 'x'\n" });
  expect(await codesIn(client, extra)).toEqual([]);
  expect(await codesIn(client, uriOf(place.path("g.md")))).toEqual(["undefined"]);
});

test("open additions notice their grammar when it appears, and when its folder is made again", async () => {
  const place = project({ "in/g.extra.ebnf": "" });
  const extra = uriOf(place.path("in/g.extra.ebnf"));
  const client = await serverWith({ [extra]: "b ::= c" });
  const write = (text) => () => place.write("in/g.ebnf", text);
  const remove = () => rmSync(place.path("in"), { recursive: true });
  expect(await codesIn(client, extra)).toEqual(["undefined"]);
  expect(await codesAfter(client, extra, write("a ::= b\nc ::= 'x'"))).toEqual([]);
  expect(await codesAfter(client, extra, remove)).toEqual(["undefined"]);
  expect(await codesAfter(client, extra, write("a ::= b\nc ::= 'y'"))).toEqual([]);
});

test("additions that are open through a linked folder count as they are in the editor", async () => {
  const place = project({ "in/g.extra.ebnf": "" });
  symlinkSync(place.path("in"), place.path("link"));
  const g = uriOf(place.path("in/g.ebnf"));
  const extra = uriOf(place.path("link/g.extra.ebnf"));
  place.write("in/g.ebnf", "a ::= b");
  const client = await serverWith({ [extra]: "b ::= 'x'", [g]: "a ::= b" });
  const { changes } = await askAt(client, "rename", g, "b", { newName: "c" });
  expect(Object.keys(changes)).toEqual([g, extra]);
});

test("the flags apply, and what is wrong with one is told", async () => {
  const text = "a ::= 'x' 'y' | 'x' 'z'";
  const resolving = await serverWith({ [G]: text }, { options: { resolve: true } });
  expect(await resolving.diagnostics(G)).toEqual([]);
  const starting = await serverWith({ [G]: "a ::= 'x'" }, { options: { start: "b" } });
  expect((await starting.diagnostics(G))[0].message).toMatch(/^--start: /);
});

test("a file that is too large, or additions that are no text, get one notice", async () => {
  const place = project({ "g.extra.ebnf": Buffer.from([0x61, 0xff]) });
  const g = uriOf(place.path("g.ebnf"));
  const client = await serverWith({ [G]: "a".repeat(LARGEST_GRAMMAR + 1), [g]: "a ::= b" });
  expect((await client.diagnostics(G)).map(({ message }) => message)).toEqual([
    expect.stringContaining("over 2,000,000 characters"),
  ]);
  expect((await client.diagnostics(g))[0].message).toMatch(/^Cannot read .*g\.extra\.ebnf/);
  expect(await askAt(client, "hover", G, "a")).toBe(null);
  expect(await askAt(client, "rename", g, "a", { newName: "c" })).toBe(null);
});

test("a check that hangs holds up no answer, and one that fails says so", async () => {
  const rejections = [];
  const slow = { run: () => new Promise((_, reject) => rejections.push(reject)), stop() {} };
  const client = await serverWith({ [G]: "a ::= 'x'" }, { slow });
  await expect.poll(() => rejections.length, { interval: 1 }).toBe(1);
  expect((await askAt(client, "hover", G, "a")).contents.value).toContain("FIRST");
  rejections[0](new Error("it takes over 60 s"));
  expect((await client.diagnostics(G))[0].message).toContain("given up: it takes over 60 s");
});

test("a remedy is a quick fix, which goes into the additions if there are any", async () => {
  const client = await serverWith({ [G]: "a ::= b 'x'\nb ::= 'x'?\n", [EXTRA]: "@start a\r\n" });
  const greedy = (await actionsFor(client, G)).find(({ title }) => title.includes("@greedy"));
  expect(apply(client, greedy.edit)[1]).toBe("@start a\r\n@greedy b\r\n");
  const range = { start: { line: 0, character: 0 }, end: { line: 9, character: 0 } };
  const context = { diagnostics: [], only: ["source"] };
  expect(await client.ask("codeAction", G, { range, context })).toEqual([]);
});

test("fix rewrites a grammar in place, and keeps a document's prose", async () => {
  const uri = `${IN_EDITOR}/g.md`;
  const client = await serverWith({
    [uri]: "Prose.\r\n\r\n```ebnf\r\n/* why */\r\na ::= 'x' 'y' | 'x' 'z'\r\n```\r\n",
  });
  const [text] = apply(
    client,
    (await actionsFor(client, uri)).find(({ title }) => FIX.test(title)).edit,
  );
  expect(text).toBe("Prose.\r\n\r\n```ebnf\r\n/* why */\r\na ::= 'x' ('y' | 'z')\r\n```\r\n");
});

test("fix leaves a published grammar alone if it has additions", async () => {
  const uri = `${IN_EDITOR}/g.pgen`;
  const published = "a: 'x' 'y' | 'x' b\n";
  const capabilities = {
    textDocument: { codeAction: { resolveSupport: { properties: ["edit"] } } },
  };
  const client = await serverWith(
    { [uri]: published, [EXTRA]: "/* mine */\nb ::= 'p' 'q' | 'p' 'r'" },
    { capabilities },
  );
  const action = (await actionsFor(client, uri)).find(({ title }) => FIX.test(title));
  expect(action.edit).toBeUndefined();
  const texts = apply(client, (await client.request("codeAction/resolve", action)).edit);
  expect(texts).toEqual([published, "/* mine */\nb ::= 'p' ('q' | 'r')\na ::= 'x' ('y' | b)\n"]);
  expect(compile(texts).RULES).toContain("a");
});

test("fix is not offered where it would change the notation", async () => {
  const uri = `${IN_EDITOR}/g.pgen`;
  const client = await serverWith({ [uri]: "a: 'x' 'y' | 'x' 'z'\n" });
  const titles = (await actionsFor(client, uri)).map(({ title }) => title);
  expect(titles).toEqual([expect.stringContaining("@tokens"), expect.stringContaining("@resolve")]);
});

test.each([
  ["g.gbnf", 'root ::= "a" "b" | "a" "c"\n'],
  ["g.pgen", "a: 'x' 'y' | 'x' 'z'\n"],
])("a client that asks for fix in %s is sent to the command", async (name, text) => {
  const uri = `${IN_EDITOR}/${name}`;
  const codeAction = { resolveSupport: { properties: ["edit"] } };
  const client = await serverWith(
    { [uri]: text },
    { capabilities: { textDocument: { codeAction } } },
  );
  const action = (await actionsFor(client, uri)).find(({ title }) => FIX.test(title));
  await expect(client.request("codeAction/resolve", action)).rejects.toMatchObject({
    message: expect.stringContaining("Run ebnf-ll1 fix"),
  });
});
