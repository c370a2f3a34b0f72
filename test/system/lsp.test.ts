/** The built server for grammar files, with its threads, over a child's standard streams. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { DEFAULT_FOLDER, SharedData } from "../../scripts/shared-data.js";
import { check, compile } from "../../src/builder/index.js";
import { BackgroundThread } from "../../src/lsp/background.js";
import { apply, askAt, IN_EDITOR, textAfter } from "../support/grammar-server.js";
import { clientOfCommand, frame } from "../support/lsp-client.js";
import { CLI, project } from "../support/project.js";
import { blocksOf } from "./pages.js";

const G = `${IN_EDITOR}/g.ebnf`;
const shared = new SharedData(DEFAULT_FOLDER);

function started(...flags) {
  const client = clientOfCommand(flags);
  onTestFinished(() => client.child.kill());
  return client.initialize();
}

test("it takes flags, outlives bad bytes, writes only the protocol, and ends on exit", async () => {
  const client = await started("--stdio", "--resolve", `--clientProcessId=${process.pid}`);
  client.input.write(`junk\r\n\r\n${frame("{")}Content-Length: 900\r\n\r\n{`);
  client.open(G, "a ::= 'x' 'y' | 'x' 'z'");
  expect(await client.diagnostics(G)).toEqual([]);
  expect(await client.stop()).toBe(0);
  expect(client.leftOver).toBe("");
});

test("it ends when its input closes, even in the middle of a check", async () => {
  const client = await started();
  client.open(G, conflicts(5000));
  await askAt(client, "definition", G, "r1");
  client.input.end();
  expect(await client.exited).toBe(1);
});

test("the manual's formatting is the server's", async () => {
  const [before, after] = blocksOf("docs/language-servers.md").filter(
    ({ info }) => info === "ebnf",
  );
  const client = await started();
  client.open(G, before.body);
  expect(textAfter(client, G, await client.ask("formatting", G))).toBe(after.body);
});

test("no other command loads the protocol library", () => {
  const loaded = new Set([CLI]);
  for (const path of loaded) {
    const text = readFileSync(path, "utf8");
    expect(text.includes("Content-Length"), path).toBe(false);
    for (const [, name] of text.matchAll(/^(?:import|\} from) .*?"(\.\/.+?)";$/gm)) {
      loaded.add(join(path, "..", name));
    }
  }
  expect(loaded.size).toBeGreaterThan(1);
});

function conflicts(count) {
  const rule = (_, index) => `r${index} ::= 'x' r${index + 1} 'y' | 'x' r${index + 1} 'z'\n`;
  return Array.from({ length: count }, rule).join("");
}

test.each([
  ["many rules with conflicts", conflicts(10_000)],
  ["a file beyond the limit", "a ::= 'x'\n".repeat(3_000_000)],
  ["one long line", `a ::= ${"a ".repeat(200_000)}`],
  ["deep nesting", `a ::= ${"(".repeat(100_000)}`],
  ["nothing but errors", `a ::= ${") ] a ".repeat(30_000)}`],
  ["control characters", "a\0\x01\ud800 ::= \uffff\x1b[2J".repeat(1000)],
])("after %s it answers, and checks the next text", async (_, text) => {
  const client = await started();
  client.open(G, text);
  const position = { line: 0, character: 0 };
  for (const feature of ["completion", "definition", "semanticTokens/full", "documentSymbol"]) {
    await client.ask(feature, G, { position });
  }
  client.change(G, "a ::= b");
  expect((await client.diagnostics(G)).map(({ code }) => code)).toEqual(["undefined"]);
  expect(await client.stop()).toBe(0);
});

test("a thread is replaced when it runs too long, needs too much, dies or is not wanted", async () => {
  const place = project({
    "worker.js": `import { parentPort } from "node:worker_threads";
      parentPort.on("message", ({ name }) => {
        const kept = [];
        if (name === "die") process.exit();
        while (name === "spin");
        while (name === "grow") kept.push(new Array(100_000).fill(0.5));
        parentPort.postMessage({ output: name });
      });`,
  });
  const threadWith = (seconds) => {
    const thread = new BackgroundThread(pathToFileURL(place.path("worker.js")), {
      seconds,
      megabytes: 32,
    });
    onTestFinished(() => thread.stop());
    return thread;
  };
  await expect(threadWith(0.2).run("spin")).rejects.toThrow("over 0.2 s");
  const thread = threadWith(600);
  await expect(thread.run("grow")).rejects.toThrow("over 32 MB");
  await expect(thread.run("die")).rejects.toThrow();
  await expect(thread.run("spin", {}, AbortSignal.timeout(50))).rejects.toThrow("cancelled");
  expect(await thread.run("fine")).toBe("fine");
});

function publishedGrammars() {
  if (!shared.exists) return [];
  const paths = shared.grammarPaths();
  const withAdditions = (path) =>
    [path, path.replace(/\.\w+$/, ".extra.ebnf")].filter((one) => paths.includes(one));
  return [
    ...paths
      .filter((path) => !path.includes(".extra."))
      .map((path) => withAdditions(path).map((one) => shared.grammar(one))),
    ...readdirSync(join(shared.folder, "published")).map((name) => [shared.published(name)]),
  ];
}

/** Nothing for a grammar with errors. */
function tablesOf(files) {
  try {
    return JSON.stringify(compile(files, { resolve: true }));
  } catch (thrown) {
    if (thrown.name !== "GrammarError") throw thrown;
    return undefined;
  }
}

test.skipIf(!shared.exists)(
  "published grammars keep their tables through renames and formatting",
  async () => {
    const client = await started();
    let compared = 0;
    for (const files of publishedGrammars()) {
      const uris = files.map(({ name }) => `${IN_EDITOR}/${name}`);
      const [uri] = uris;
      const withTexts = (texts) => files.map(({ name }, index) => ({ name, text: texts[index] }));
      for (const [index, { text }] of files.entries()) client.open(uris[index], text);
      const symbols = await client.ask("documentSymbol", uri);
      expect(symbols.length, uri).toBeGreaterThan(0);

      const { name, location } = symbols[symbols.length >> 1];
      const definition = client.documents.get(uri).getText(location.range);
      const offset =
        client.documents.get(uri).offsetAt(location.range.start) + definition.indexOf(name);
      const position = client.documents.get(uri).positionAt(offset);
      const newName = name === name.toUpperCase() ? `${name}Q9` : `${name}q9`;
      const edit = await client.ask("rename", uri, { position, newName }).catch((refusal) => {
        expect(refusal.message, uri).toContain("syntax errors");
        expect(
          check(files).map(({ code }) => code),
          uri,
        ).toContain("syntax");
      });
      if (edit) {
        const tables = tablesOf(files);
        if (tables) compared++;
        expect(
          tablesOf(withTexts(apply(client, edit)))?.replaceAll(newName, name) === tables,
          uri,
        ).toBe(true);
        const back = await client.ask("rename", uri, { position, newName: name });
        // ABNF may spell a name in several cases, and a rename leaves one.
        const comparable = (text) => (uri.endsWith(".abnf") ? text.toLowerCase() : text);
        expect(apply(client, back).map(comparable), uri).toEqual(
          files.map(({ text }) => comparable(text)),
        );
        const formatted = apply(client, {
          changes: { [uri]: await client.ask("formatting", uri) },
        });
        expect(tablesOf(withTexts(formatted)) === tables, uri).toBe(true);
      }
      for (const one of uris) client.close(one);
    }
    expect(compared).toBeGreaterThan(15);
  },
);
