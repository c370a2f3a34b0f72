import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join } from "node:path";
import { build } from "esbuild";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { compileModule, convert } from "../../src/builder/index.js";
import ebnf from "../../src/plugin/esbuild.js";
import { CLI, project } from "../support/project.js";

const HOSTILE = `s ::= '<img src=x onerror=alert(1)>' <b"&> | '</svg><script>alert(1)</script>'\n<b"&> ::= [<>a-z]+`;

let browser: Browser;

beforeAll(async () => {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const onPath = process.env.PATH.split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find(existsSync);
  const executablePath = process.env.CHROMIUM ?? onPath;
  if (!executablePath) throw new Error("Install Chromium, or set CHROMIUM to its path.");
  browser = await chromium.launch({
    executablePath,
    args: ["--disable-background-networking", "--disable-quic"],
  });
});

afterAll(() => browser?.close());

/** A page that may log no error, open no dialog and ask no other origin for anything. */
async function visit(url, options?) {
  const page = await browser.newPage(options);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("dialog", (dialog) => faults.push(dialog.message()) && dialog.dismiss());
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (sent) => sent.url().includes(new URL(url).host) || faults.push(sent.url()));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return page;
}

async function serve(read, headers = {}) {
  const types = { js: "text/javascript", css: "text/css", html: "text/html" };
  const server = createServer(({ url }, response) => {
    const name = url.split("/").at(-1);
    response.writeHead(200, {
      "content-type": types[name.split(".")[1]] ?? "text/plain",
      ...headers,
    });
    response.end(name === "favicon.ico" ? "" : read(name));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/some/folder/index.html`;
}

async function playground(files = [], options?) {
  const child = spawn(process.execPath, [CLI, "playground", ...files]);
  onTestFinished(() => child.kill());
  const page = await visit(`${(await once(child.stdout, "data"))[0]}`.trim(), options);
  await sees(page, "#grammar-status", "LL(1)");
  return page;
}

const sees = (page, selector, text) =>
  expect.poll(async () => (await page.locator(selector).allInnerTexts()).join("")).toContain(text);

async function enter(page, editor, text) {
  await page.focus(`#${editor} .cm-content`);
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

test("a bundled parser runs under a strict Content-Security-Policy", async () => {
  const { root, read } = project({
    "list.ebnf": "list ::= (WORD | N)*  N ::= [0-9]+  @external WORD  @pass ' '",
    "index.html": '<!doctype html><body><script src="out.js"></script>',
    "main.js": `import { createParser } from "ebnf-ll1"; import tables from "./list.ebnf";
      const show = (_rule, token) => document.body.append(token.type + ";");
      createParser(tables).terminal("WORD", /[a-z]+/, show).terminal("N", show).parse(new TextEncoder().encode("a 1"));`,
  }).install();
  await build({
    absWorkingDir: root,
    entryPoints: ["main.js"],
    outfile: "out.js",
    bundle: true,
    minify: true,
    plugins: [ebnf()],
  });
  const policy =
    "default-src 'none'; script-src 'self'; img-src 'self'; require-trusted-types-for 'script'";
  await sees(
    await visit(await serve(read, { "content-security-policy": policy })),
    "body",
    "WORD;N;",
  );
});

test("each example parses, and the one that is not LL(1) is fixed by the button", async () => {
  const page = await playground();
  for (const [name, root] of Object.entries({
    Calculator: "binary",
    Turtle: "document",
    "Mini language (SEBNF)": "program",
    "EBNF itself": "grammar",
    JSON: "json",
  })) {
    await page.selectOption("#example", name);
    await sees(page, "#row-0", root);
    await sees(page, "#input-status", "accepted");
  }
  await page.selectOption("#example", "Not yet LL(1)");
  await sees(page, "#grammar-problems", "left-recursion");
  await page.click("#tab-tables");
  await sees(page, "#tables mark", "NAME");
  await page.click("#fix");
  await sees(page, "#grammar", "term (('+' | '-') term)*");
  await sees(page, "#input-status", "accepted");
  expect(await page.locator("#tables mark").count()).toBe(0);
});

test("operators group by their levels, and diagrams show the names of alternatives", async () => {
  const page = await playground();
  await page.selectOption("#example", "Operators");
  await sees(page, "#row-1", "binary");
  await sees(page, "#input-status", "accepted");
  await sees(page, "#grammar .hue-2", "-> negate");
  await page.click("#tab-diagrams");
  await expect
    .poll(() => page.locator("#diagrams svg").allTextContents())
    .toContainEqual(expect.stringContaining("negate"));
});

test("a resolved grammar parses and completes, and shows where it looks further", async () => {
  const page = await playground();
  await page.selectOption("#example", "Beyond one token");
  await sees(page, "#grammar-status", "Looks further in 2 rules");
  await sees(page, "#tree", "function");
  await sees(page, "#input .hue-2", "box.width");
  await page.click("#tab-tables");
  await sees(page, "#tables h3", "expression looks further");
  expect(await page.locator("#tables :is(mark, .error)").count()).toBe(0);

  await enter(page, "input", "(a.b) => 1;");
  await sees(page, "#input .hue-2", "a.b");
  await page.click("#tab-steps");
  await page.focus("#steps input");
  const captions = [];
  while (!captions.at(-1)?.includes("accepted") && captions.length < 50) {
    await page.keyboard.press("ArrowRight");
    captions.push((await page.locator("#steps .event").innerText()).trim());
  }
  expect(captions).toContain("On '(', look further, and predict expression → function");
  expect(captions).toContain("On NUMBER, predict expression → sum");
  expect(captions.filter((text) => /path:|NAME:|path →/.test(text))).toEqual(['Match path: "a.b"']);
  expect(await page.locator(".stack li").allInnerTexts()).toEqual(["_eof"]);

  await enter(page, "input", "(a)");
  await page.keyboard.press("Control+Space");
  await sees(page, ".cm-tooltip-autocomplete", "=>");
});

test("a grammar over characters looks further only where terminals overlap", async () => {
  const page = await playground();
  await enter(page, "grammar", 'line = word "!"\nword = %s"GET" / 1*ALPHA\n');
  await sees(page, "#grammar-status", "Looks further");
  for (const [input, caption] of [
    ["GETALL!", "look further, and predict word → _word_1"],
    ["PUT!", "On ALPHA, predict word → _word_1"],
  ]) {
    await enter(page, "input", input);
    await sees(page, "#input .plain", input.slice(0, -1));
    await sees(page, "#input-status", "accepted");
    await page.click("#tab-steps");
    await page.focus("#steps input");
    await page.keyboard.press("ArrowRight");
    await page.keyboard.press("ArrowRight");
    await sees(page, "#steps", caption);
  }
});

test("the input has colours, error marks and completion", async () => {
  const page = await playground();
  await enter(page, "input", '["a" 1]');
  await sees(page, "#input-problems", "1:6 unexpected NUMBER");
  await sees(page, "#input .cm-lintRange-error", "1");
  await sees(page, "#input .hue-0", '"a"');
  await enter(page, "input", "[");
  await page.keyboard.type("fa");
  await sees(page, ".cm-tooltip-autocomplete", "false");
  await page.click(".cm-tooltip-autocomplete li");
  await sees(page, "#input .cm-content", "[false");
});

test("by keyboard: the tree and the input are linked both ways, and the steps show the stack", async () => {
  const page = await playground();
  await enter(page, "input", "[1, true]");
  await sees(page, "#row-3", "'true'");
  await page.keyboard.press("ArrowLeft");
  await sees(page, "#tree [aria-selected]", "'true'");
  const focused = () => page.evaluate(() => document.activeElement.role);
  for (let count = 0; count < 5 && (await focused()) !== "tree"; count++)
    await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowUp");
  await sees(page, "#input .linked", "1");
  await page.focus("#tab-tree");
  await page.keyboard.press("ArrowLeft");
  await page.focus("#steps input");
  await page.keyboard.press("ArrowRight");
  await sees(page, "#steps", "predict json → value");
  expect(await page.locator(".stack li").allInnerTexts()).toEqual(["value", "_eof"]);
  await page.keyboard.press("End");
  await sees(page, "#steps", "accepted");
});

test("text stays text, a link carries it, and the module downloads", async () => {
  const page = await playground();
  await enter(page, "grammar", HOSTILE);
  await enter(page, "input", "<img src=x onerror=alert(1)><b>");
  await sees(page, "#tree", 'b"&');
  for (const [panel, text] of Object.entries({
    tables: "<script>",
    steps: "Start with s",
    diagrams: "",
  })) {
    await page.click(`#tab-${panel}`);
    await sees(page, `#${panel}`, text);
  }
  await expect.poll(() => page.locator("#diagrams").textContent()).toContain("</svg><script>");
  expect(await page.locator("main :is(img[onerror], script, b)").count()).toBe(0);
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
  expect(readFileSync(await download.path(), "utf8")).toBe(compileModule(HOSTILE).typescript);
  await page.click("#share");
  await expect.poll(() => page.url()).toContain("#state=");
  await sees(await visit(page.url()), "#tree", 'b"&');
  await sees(await visit(page.url().slice(0, -20)), "#notice", "damaged");
});

test("it fits a narrow window, and follows and switches the colour scheme", async () => {
  const page = await playground(["grammars/turtle.ebnf"], {
    viewport: { width: 360, height: 700 },
    colorScheme: "dark",
  });
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  await sees(page, "#grammar", "RDF 1.2 Turtle");
  await page.click("#tab-diagrams");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  expect(await background()).toBe("rgb(21, 24, 29)");
  await page.click("#theme");
  expect(await background()).toBe("rgb(255, 255, 255)");
  expect(page.workers()).toHaveLength(1);
});

test("the static build works from any folder of a host", async () => {
  const { cli, read } = project({ "a.abnf": 'greeting = *"hi"' });
  cli("playground a.abnf --out site");
  await sees(await visit(await serve((name) => read(`site/${name}`))), "#row-0", "greeting");
});

test("the diagram page is self-contained, and its links lead to rules", async () => {
  const page = await visit(await serve(() => convert(HOSTILE, { to: "html" }).text));
  await page.click("svg a");
  await sees(page, "section:target h2", 'b"&');
  expect(await page.locator("img, script").count()).toBe(0);
});
