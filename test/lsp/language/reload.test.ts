import { rmSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { serverFor, shown, URI } from "../../support/language-server.js";

const words = (...choices) => `all ::= (${choices.map((word) => `'${word}'`).join(" | ")})*\n`;
const isMessage = ({ method }) => method === "window/showMessage";

/** Writes or removes a file, and gives the index of the next message. */
function save(client, name, text?) {
  const path = client.place.path(name);
  if (text === undefined) rmSync(path);
  else writeFileSync(path, text);
  return client.received.length;
}

test("a changed, broken, removed and restored grammar", async () => {
  const capabilities = { workspace: { semanticTokens: { refreshSupport: true } } };
  const client = await serverFor("ab", { "g.ebnf": words("a") }, { capabilities });
  expect(await client.diagnostics(URI)).toHaveLength(1);

  let from = save(client, "g.ebnf", words("a", "b"));
  expect(await client.diagnostics(URI, from)).toEqual([]);
  await client.message(({ method }) => method === "workspace/semanticTokens/refresh", from);
  expect(client.received.filter(isMessage)).toEqual([]);

  from = save(client, "g.ebnf", "\nall ::= missing");
  expect((await shown(client, from)).message).toMatch(/g\.ebnf:2:9: .*missing.* last good grammar/);
  from = save(client, "g.ebnf");
  expect((await shown(client, from)).message).toMatch(/g\.ebnf: there is no such file/);
  client.change(URI, "bac");
  expect(await client.diagnostics(URI)).toMatchObject([{ range: { start: { character: 2 } } }]);

  from = save(client, "g.ebnf", words("a", "b", "c"));
  expect(await client.diagnostics(URI, from)).toEqual([]);
  expect(await shown(client, from)).toMatchObject({ type: 3 });
  expect(client.received.some(({ method }) => /foldingRange/.test(method))).toBe(false);
});

test.each([
  [{}, /no such file/],
  [{ "g.ebnf": "all ::= x y" }, /g\.ebnf:1:9: .* lists all 2 errors/],
  [{ "g.ebnf": "all ::= WORD\n@external WORD" }, /external terminals: WORD/],
])("a server starts without a usable grammar, and says why once: %#", async (files, cause) => {
  const client = await serverFor("a?", files, { named: ["g.ebnf"] });
  expect(await client.ask("semanticTokens/full", URI)).toBeNull();
  expect(await shown(client)).toEqual({ type: 1, message: expect.stringMatching(cause) });
  // The watcher looks again once it has begun.
  await sleep(120);
  client.change(URI, "a!");
  expect(await client.ask("foldingRange", URI)).toBeNull();
  expect(client.received.filter(isMessage)).toHaveLength(1);

  expect(await client.diagnostics(URI, save(client, "g.ebnf", words("a")))).toHaveLength(1);
});

test("a build that fails is reported", async () => {
  const background = { run: () => Promise.reject(new Error("it takes over 60 s")) };
  const client = await serverFor("", undefined, { background });
  expect((await shown(client)).message).toMatch(
    /Cannot build .*script\.ebnf: it takes over 60 s\./,
  );
});

test("a grammar that is named alone gets its additions, also once they appear", async () => {
  const client = await serverFor("a a", { "g.ebnf": words("a") });
  expect(await client.diagnostics(URI)).toHaveLength(1);
  expect(await client.diagnostics(URI, save(client, "g.extra.ebnf", "@pass ' '"))).toEqual([]);
});

test.each([
  [["g.ebnf", "g.extra.ebnf"], {}, "a a", 0],
  [["g.ebnf", "more.ebnf"], {}, "a a", 1],
  [["g.ebnf", "more.ebnf"], { start: ["other"] }, "b", 0],
  [["bare"], {}, "a", 0],
])("the files %j and the options %j", async (named, options, text, errors) => {
  const files = {
    "g.ebnf": words("a"),
    "g.extra.ebnf": "@pass ' '",
    "more.ebnf": "other ::= 'b'",
    bare: words("a"),
  };
  const client = await serverFor(text, files, { named, options });
  expect(await client.diagnostics(URI)).toHaveLength(errors);
});
