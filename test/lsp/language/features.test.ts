import { describe, expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { packTables, unpackTables } from "../../../src/lsp/language/build.js";
import { changesBetween } from "../../../src/lsp/language/difference.js";
import { LONGEST_WITH_TREE } from "../../../src/lsp/language/selection.js";
import { Random } from "../../support/grammars/random.js";
import { SCRIPT, serverFor, URI } from "../../support/language-server.js";
import { BLOCKS, LANGUAGES } from "../../support/languages.js";

const textOf = (client, range) => client.documents.get(URI).getText(range);
const painted = async (client, uri = URI) =>
  (await client.colours(uri)).map(({ text, type }) => `${text}:${type}`).join(" ");

/** `|` marks the cursor. */
async function atCursor(marked, files?) {
  const client = await serverFor(marked.replace("|", ""), files);
  return { client, position: client.documents.get(URI).positionAt(marked.indexOf("|")) };
}

describe("diagnostics", () => {
  test.each([
    ["LF", "", "\n"],
    ["CRLF", "", "\r\n"],
    ["CR", "", "\r"],
    ["a byte-order mark", "\ufeff", "\n"],
  ])("mark each error, in UTF-16 units, with %s", async (_, mark, end) => {
    const client = await serverFor(`${mark}let a = 1 2;${end}let b = "😀" do;${end}`);
    const found = await client.diagnostics(URI);
    expect(found.map(({ range }) => [range.start, textOf(client, range)])).toEqual([
      [{ line: 0, character: 10 + mark.length }, "2"],
      [{ line: 1, character: 13 }, "do"],
    ]);
    expect(found[0]).toMatchObject({ severity: 1, message: expect.stringContaining("';'") });
    expect(await painted(client)).toMatch(/^let:keyword a:variable .* "😀":string/);
  });

  test("go when the text is mended or closed", async () => {
    const client = await serverFor("let a = ;");
    const [{ range }] = await client.diagnostics(URI);
    client.change(URI, "1;", range);
    expect(await client.diagnostics(URI)).toEqual([]);
    client.change(URI, "let");
    expect(await client.diagnostics(URI)).toHaveLength(1);
    client.close(URI);
    expect(await client.diagnostics(URI)).toEqual([]);
  });

  test("end at a token that is too long", async () => {
    const options = { maxTokenLength: 20 };
    const client = await serverFor(`let a = "${"let ".repeat(200)}`, undefined, { options });
    expect(await client.diagnostics(URI)).toMatchObject([
      { range: { start: { character: 8 } }, message: expect.stringContaining("20") },
    ]);
    expect(await painted(client)).toBe("let:keyword a:variable =:operator");
  });

  test("stop at 100, and say so", async () => {
    const found = await (await serverFor("let a = 1 2;\n".repeat(110))).diagnostics(URI);
    expect(found).toHaveLength(101);
    expect(found[100]).toMatchObject({ severity: 3, range: { start: { line: 100 } } });
  });
});

test("after random edits, every answer is that for a fresh document", async () => {
  const random = new Random(1);
  const client = await serverFor('while a do\n let b = [1,\n"😀",\n2];\nend -- c\n'.repeat(80));
  const pieces = ["", '"', "/*", "*/", "end ", "\n", "(", "let x = 1;", "?", "\ufeff"];
  const answers = async (uri) => [
    await client.diagnostics(uri),
    await client.ask("semanticTokens/full", uri),
    await client.ask("foldingRange", uri),
  ];
  for (let round = 0; round < 8; round++) {
    const document = client.documents.get(URI);
    const start = round % 4 ? random.below(document.getText().length) : 0;
    const [from, to] = [start, start + random.below(3)].map((at) => document.positionAt(at));
    client.change(URI, random.pick(pieces), { start: from, end: to });
    client.open(`${URI}${round}`, document.getText());
    expect(await answers(URI)).toEqual(await answers(`${URI}${round}`));
  }
});

test("the change between two texts makes one of the other, and is the least", () => {
  const random = new Random(2);
  for (let round = 0; round < 200; round++) {
    const before = "ab".repeat(random.below(5000));
    const start = random.below(before.length);
    const inserted = random.pick(["", "a", "ab", "x"]);
    const after = before.slice(0, start) + inserted + before.slice(start + random.below(3));
    const [change = { start: 0, end: 0, length: 0 }] = changesBetween(before, after);
    const middle = after.slice(change.start, change.start + change.length);
    expect(before.slice(0, change.start) + middle + before.slice(change.end)).toBe(after);
    expect(Math.max(change.length, change.end - change.start)).toBeLessThanOrEqual(2);
  }
});

test("tables of every kind pass between threads", () => {
  for (const { tables } of LANGUAGES) {
    expect(unpackTables(structuredClone(packTables(tables)))).toEqual(tables);
  }
});

describe("semantic tokens", () => {
  test("have standard types, and one line each", async () => {
    const client = await serverFor('let a = ("x\r\n\r\ny" + 1 < true); /* p\rq */');
    expect(await painted(client)).toBe(
      'let:keyword a:variable =:operator "x:string y":string +:operator 1:number <:operator true:enumMember /* p:comment q */:comment',
    );
  });

  test("over characters, a word is one token", async () => {
    const client = await serverFor(
      'a="xyz"#note\n',
      { "s.abnf": LANGUAGES[5].files[0].text },
      {
        options: { resolve: true },
      },
    );
    expect(await painted(client)).toBe('=:operator "xyz":string #note:comment');
  });

  test("stay in place through a long text", async () => {
    const client = await serverFor("let a = 1; let bc = 23;\n".repeat(300));
    const line =
      "let:keyword a:variable =:operator 1:number let:keyword bc:variable =:operator 23:number";
    expect(await painted(client)).toBe(Array(300).fill(line).join(" "));
  });

  test("of a range are cut to it", async () => {
    const client = await serverFor("let a = 1;\n/* p\nqq\nr */ let");
    const range = { start: { line: 2, character: 0 }, end: { line: 3, character: 0 } };
    const comment = client.capabilities.semanticTokensProvider.legend.tokenTypes.indexOf("comment");
    expect(await client.ask("semanticTokens/range", URI, { range })).toEqual({
      data: [2, 0, 2, comment, 0],
    });
  });
});

test.each([
  ["\ufeffwh|", ["\ufeffwhile"]],
  ["let = ; wh| a", ["let = ; while a"]],
  ["let two = t|", ["let two = true", "let two = two"]],
  ["let a = |;", ["let a = true;", "let a = (;", "let a = [;", "let a = a;"]],
  ["let a = 1 <|", ["<=", "<true", "<(", "<[", "<a"].map((end) => `let a = 1 ${end}`)],
  ["let a|", []],
  ["-- wh|", []],
])("what completion makes of %s", async (marked, wanted) => {
  const { client, position } = await atCursor(marked);
  const { items } = await client.ask("completion", URI, { position });
  const document = client.documents.get(URI);
  const texts = items.map(({ textEdit }) => TextDocument.applyEdits(document, [textEdit]));
  expect(texts.sort()).toEqual(wanted.sort());
  for (const { textEdit, filterText } of items) {
    expect(textEdit.range).toEqual(items[0].textEdit.range);
    expect(filterText.startsWith(textOf(client, textEdit.range))).toBe(true);
  }
});

describe("folds", () => {
  const foldsOf = async (...given) =>
    (await (await serverFor(...given)).ask("foldingRange", URI)).map(
      ({ startLine, endLine, kind = "" }) => `${startLine}-${endLine}${kind}`,
    );
  const NESTED = "while a do\n let b = [(\n1\n),\n2\n];\nend";

  test.each([
    [SCRIPT, NESTED, ["0-5", "1-4"]],
    [SCRIPT, "/* a\r\nb */\r\nlet a = [\r\n];", ["0-1comment"]],
    [SCRIPT, 'let a = "x\ny\nz" + [\n1\n];', ["0-1", "2-3"]],
    [SCRIPT, "let = [\n1 ? 2\n];", ["0-1"]],
    [BLOCKS, "if a:\n  if b:\n    c\n\nelse:\n  d\n", ["0-2", "1-2", "4-5"]],
  ])("are whole lines: %#", async (grammar, text, wanted) => {
    expect(await foldsOf(text, { "g.ebnf": grammar })).toEqual(wanted);
  });

  test("beyond the client's limit, the longest are kept", async () => {
    const capabilities = { textDocument: { foldingRange: { rangeLimit: 1 } } };
    expect(await foldsOf(NESTED, undefined, { capabilities })).toEqual(["0-5"]);
  });
});

describe("selection ranges", () => {
  async function selectionsAt(marked, files?) {
    const { client, position } = await atCursor(marked, files);
    const [first] = await client.ask("selectionRange", URI, { positions: [position] });
    const texts = [];
    for (let at = first; at; at = at.parent) texts.push(textOf(client, at.range));
    return texts;
  }

  test.each([
    ["let a = 1 + b|c * 2;\n", "bc¦bc * 2¦1 + bc * 2¦let a = 1 + bc * 2;¦let a = 1 + bc * 2;\n"],
    ["let a = [ b|, 1 ];", "b¦b, 1¦[ b, 1 ]¦let a = [ b, 1 ];"],
    ["let a = |(1);", "(¦(1)¦let a = (1);"],
    ["\ufefflet = 1; let a = |b;", "b¦let a = b;¦let = 1; let a = b;"],
    ["let a = (|b * 2", "b¦b * 2¦(b * 2¦let a = (b * 2"],
    ["let a = /* |c */ 1;", "/* c */¦let a = /* c */ 1;"],
    ["|", ""],
  ])("grow from %j", async (marked, wanted) => {
    expect((await selectionsAt(marked)).join("¦")).toBe(wanted);
  });

  test("are at most 100, however deep the text", async () => {
    const text = `let a = ${"(".repeat(3000)}|1${")".repeat(3000)};`;
    const texts = await selectionsAt(text);
    expect([texts.length, texts[1], texts[99]]).toEqual([100, "(1)", text.replace("|", "")]);
  });

  test("in a very long text go by tokens and brackets", async () => {
    const texts = await selectionsAt(
      `let a = (|b + 1);${`/*${" ".repeat(LONGEST_WITH_TREE / 2)}*/`.repeat(2)}`,
    );
    expect(texts.slice(0, -1)).toEqual(["b", "b + 1", "(b + 1)"]);
  });
});

describe("a long text", () => {
  const LONG = "let a = [1, 2];\n".repeat(100_000);

  test("holds up no other answer, and work on it ends when it changes", async () => {
    const client = await serverFor(LONG);
    const folds = client.ask("foldingRange", URI).catch(({ code }) => code);
    client.open("file:///short", "let");
    expect(await painted(client, "file:///short")).toBe("let:keyword");
    client.change(URI, "let a = 1;");
    expect(await folds).toBe(-32801);
    expect(await client.diagnostics(URI)).toEqual([]);
  });

  test("a request about it can be cancelled", async () => {
    const client = await serverFor(LONG);
    const params = { textDocument: { uri: URI } };
    client.send({ id: "folds", method: "textDocument/foldingRange", params });
    client.notify("$/cancelRequest", { id: "folds" });
    expect((await client.message(({ id }) => id === "folds")).error.code).toBe(-32800);
  });
});

test.each([
  ["completion", {}],
  ["semanticTokens/range", { range: { start: 1 } }],
  ["selectionRange", { positions: [null] }],
])("%s with bad parameters is refused", async (feature, params) => {
  const client = await serverFor("let");
  await expect(client.ask(feature, URI, params)).rejects.toMatchObject({ code: -32602 });
  expect(await painted(client)).toBe("let:keyword");
});
