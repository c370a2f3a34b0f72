/** The packed `ebnf-ll1/codemirror`, bundled as a user would, in Chromium. */
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { compileModule } from "../../src/builder/index.js";
import { BLOCKS } from "../support/languages.js";
import { project } from "../support/project.js";
import { serve, useChromium, visit } from "./chromium.js";

useChromium();

const PAGE = `
import { defaultKeymap } from "@codemirror/commands";
import { bracketMatching, foldGutter, HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { forEachDiagnostic, linter } from "@codemirror/lint";
import { Compartment, EditorState } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { grammarLanguage } from "ebnf-ll1/codemirror";
import blocks from "./blocks.js";
import json from "./json.js";
import mail from "./mail.js";

const named = ["keyword", "atom", "string", "number", "comment", "propertyName"];
const theme = syntaxHighlighting(HighlightStyle.define(named.map((name) => ({ tag: tags[name], class: name }))));
const language = new Compartment();
const all = { blocks, json, mail };
const onErrors = (errors) => { window.reported = errors; };
const todos = linter(({ state }) => {
  const from = state.doc.toString().indexOf("TODO");
  return from < 0 ? [] : [{ from, to: from + 4, severity: "info", message: "to do" }];
});

Object.assign(window, {
  tags,
  begin(name, doc, { isThemed = true, separator, ...options } = {}) {
    const extensions = [
      bracketMatching(), foldGutter(), keymap.of(defaultKeymap), todos, isThemed ? theme : [],
      separator ? EditorState.lineSeparator.of(separator) : [],
      EditorView.theme({ "&": { height: "400px" } }),
      language.of(grammarLanguage(all[name], { onErrors, ...options })),
    ];
    window.view = new EditorView({ doc, parent: document.body, extensions });
    view.focus();
  },
  change: (name) => view.dispatch({ effects: language.reconfigure(name ? grammarLanguage(all[name]) : []) }),
  moveTo: (anchor) => view.dispatch({ selection: { anchor }, scrollIntoView: true }),
  diagnostics() {
    const found = [];
    forEachDiagnostic(view.state, ({ message }, from, to) => found.push([view.state.sliceDoc(from, to), message]));
    return found;
  },
});`;

const MAIL = `lines ::= (item CRLF)*
item ::= 'true' | 'begin' | NUMBER | '(' CRLF lines ')'
NUMBER ::= [0-9]+
CRLF ::= #xD #xA`;

let script: string;

async function bundle() {
  const { root, path } = project({
    "page.js": PAGE,
    "blocks.js": compileModule(BLOCKS).javascript,
    "mail.js": compileModule(MAIL).javascript,
    "json.js": compileModule(readFileSync("grammars/json.ebnf", "utf8")).javascript,
  }).install();
  const { outputFiles } = await build({
    entryPoints: [path("page.js")],
    absWorkingDir: root,
    nodePaths: [resolve("node_modules")],
    bundle: true,
    minify: true,
    write: false,
  });
  return outputFiles[0].text;
}

async function editor(setUp: string) {
  script ??= await bundle();
  const html = '<!doctype html><meta charset="utf-8"><body><script src="page.js"></script>';
  const page = await visit(await serve((name) => (name === "page.js" ? script : html)));
  await page.evaluate(setUp);
  const texts = (selector) => expect.poll(() => page.locator(selector).allTextContents());
  const value = (expression) => expect.poll(() => page.evaluate(expression));
  return { page, texts, value };
}

const begin = (name, doc, options = "{}") => `begin("${name}", ${JSON.stringify(doc)}, ${options})`;

test("colours follow the theme, the user's map and the typing", async () => {
  const colours = `{ colours: { "member/STRING": tags.propertyName, "'null'": null, "'false'": "no" } }`;
  const { page, texts } = await editor(
    begin("json", '{"a": ["b", 1, true, null, false]}', colours),
  );
  await texts(".propertyName").toEqual(['"a"']);
  await texts(".string").toEqual(['"b"']);
  await texts(".atom").toEqual(["true"]);
  await texts(".no").toEqual(["false"]);
  await page.evaluate("moveTo(7)");
  await page.keyboard.type("25, ");
  await texts(".number").toEqual(["25", "1"]);
});

test("with no theme there are colours all the same", async () => {
  const { page } = await editor(begin("blocks", 'if a: # b\n  "c"', "{ isThemed: false }"));
  const colours = await page
    .locator(".cm-line, .cm-line span")
    .evaluateAll((all) => all.map((one) => getComputedStyle(one).color));
  expect(new Set(colours).size).toBe(4);
});

test("errors come and go as one types, beside another linter's, and stay text", async () => {
  const { page, value } = await editor(begin("json", '["TODO" "<b>x</b>", 1, 2]'));
  const reason = `unexpected STRING '"<b>x</b>"' in array; expected ',' or ']'`;
  await value("diagnostics()").toEqual([
    ["TODO", "to do"],
    ['"<b>x</b>"', reason],
  ]);
  await value("reported").toEqual([
    { start: 8, end: 18, line: 1, column: 9, code: "unexpected", reason },
  ]);
  await page.locator(".cm-lintRange-error").hover();
  await expect.poll(() => page.locator(".cm-diagnostic-error").innerText()).toBe(reason);
  await page.evaluate("moveTo(7)");
  await page.keyboard.type(",");
  await value("diagnostics()").toEqual([["TODO", "to do"]]);
  await value("reported").toEqual([]);
});

test("completion works behind an error, as one types and when asked", async () => {
  const text = "elder = = b\nif c:\n  d\n";
  const { page, texts, value } = await editor(begin("blocks", text));
  await page.evaluate(`moveTo(${text.length})`);
  await page.keyboard.type("el");
  await texts(".cm-completionLabel").toEqual(["else", "elder"]);
  await page.locator(".cm-completionLabel").first().click();
  await page.keyboard.press("Control+Space");
  await texts(".cm-completionLabel").toContain(":");
  await page.locator(".cm-completionLabel", { hasText: ":" }).click();
  await value("view.state.doc.toString()").toBe(`${text}else:`);
});

test("brackets match by the grammar, and not inside strings", async () => {
  const { page, texts } = await editor(begin("json", '[["]", "[]"], 1'));
  await page.evaluate("moveTo(2)");
  await texts(".cm-matchingBracket").toEqual(["[", "]"]);
  const partner = await page.locator(".cm-matchingBracket").last().elementHandle();
  expect(await partner.evaluate((span) => view.posAtDOM(span))).toBe(11);
  await page.evaluate("moveTo(9)");
  await texts(".cm-matchingBracket").toEqual([]);
  await page.evaluate("moveTo(0)");
  await texts(".cm-nonmatchingBracket").toEqual(["["]);

  await page.evaluate("moveTo(2)");
  await page.keyboard.press("Control+Shift+Backslash");
  expect(await page.evaluate("view.state.selection.main.head")).toBe(11);
});

test.each(['{ lineBreak: "\\r\\n" }', '{ separator: "\\r\\n" }'])(
  "with %s, lines end in CRLF for every feature",
  async (options) => {
    const { page, texts, value } = await editor(begin("mail", "1\r\n(\r\n22\r\n)\r\n", options));
    await value("reported").toEqual([]);
    await page.evaluate("moveTo(8)");
    await texts(".cm-matchingBracket").toEqual(["(", ")"]);
    await page.evaluate("moveTo(9)");
    await page.keyboard.type("tr");
    await value("reported").toMatchObject([{ start: 9, line: 5, column: 1 }]);
    await page.locator(".cm-completionLabel", { hasText: "true" }).click();
    await page.keyboard.press("Enter");
    await value("reported").toEqual([]);
    await texts(".number").toEqual(["1", "22"]);
    await texts(".atom").toEqual(["true"]);
    await page.locator('.cm-foldGutter [title="Fold line"]:visible').click();
    await texts(".cm-line").toEqual(["1", "(…)", "true", ""]);
  },
);

test("an indented block folds from its gutter", async () => {
  const { page, texts } = await editor(begin("blocks", "if a: # why\n  b\n  c\nd"));
  await page.locator('.cm-foldGutter [title="Fold line"]:visible').click();
  await texts(".cm-line").toEqual(["if a: # why…", "d"]);
});

test("a long document is parsed in the background, to its last error and its first fold", async () => {
  const lines = 100_000;
  const setUp = `begin("json", "[\\n" + '{"a": [1, 2]},\\n'.repeat(${lines}) + "true false]");
    window.early = { isReported: "reported" in window, folds: document.querySelectorAll('[title="Fold line"]').length }`;
  const { page, texts, value } = await editor(setUp);
  expect(await page.evaluate("early")).toEqual({ isReported: false, folds: 0 });
  await value("window.reported?.map(({ line }) => line)").toEqual([lines + 2]);
  await texts('.cm-foldGutter [title="Fold line"]:visible').toHaveLength(1);
  await page.evaluate("moveTo(view.state.doc.length - 6)");
  await texts(".atom").toEqual(["true"]);
  await page.keyboard.type(",");
  await texts(".atom").toEqual(["true", "false"]);
  await value("diagnostics()").toEqual([]);
});

test("the language can be changed and taken away", async () => {
  const { page, texts, value } = await editor(begin("json", "if a:\n  b"));
  await value("diagnostics().length").toBe(1);
  await page.evaluate('change("blocks")');
  await texts(".keyword").toEqual(["if"]);
  await value("diagnostics()").toEqual([]);
  await page.evaluate('change("json")');
  await value("diagnostics().length").toBe(1);
  await page.evaluate("change()");
  await page.keyboard.type("x");
  await value("diagnostics()").toEqual([]);
});

test("wrong options are refused at once", async () => {
  const { page } = await editor("0");
  const refusal = (options) => expect(page.evaluate(begin("json", "", options))).rejects;
  await refusal('{ start: "member" }').toThrow('"member" is not a start rule');
  await refusal("{ colours: { STRNG: null } }").toThrow(/"STRNG".*STRING/);
  await refusal("{ colours: { STRING: tags.definition } }").toThrow('"STRING" must be a tag');
  await refusal('{ lineBreak: "" }').toThrow("lineBreak must be");
});
