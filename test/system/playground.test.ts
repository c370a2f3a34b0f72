import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compileModule } from "../../src/builder/index.js";
import { project } from "../support/project.js";
import { misfits, PHONE, profile, sees, serve, useChromium, visit } from "./chromium.js";
import { enter, HOSTILE, playground, textIn } from "./playground.js";

useChromium();

test("every example checks cleanly and parses, but the one that shows conflicts", async () => {
  const page = await playground();
  const names = await page.locator("#example option").allTextContents();
  expect(names).toEqual(expect.arrayContaining(["Precedence", "Indentation", "RFC 3339 (ABNF)"]));
  for (const name of names.filter((one) => one !== "Not yet LL(1)")) {
    // In between, so that no verdict is left from the example before.
    await page.selectOption("#example", "Not yet LL(1)");
    await sees(page, "#input-status", "not parsed");
    await page.selectOption("#example", name);
    await sees(page, "#input-status", "accepted");
    await sees(page, "#grammar-status", "✓");
    expect(await page.locator(".problems li").allInnerTexts(), name).toEqual([]);
    expect(await page.isDisabled("#reset"), name).toBe(true);
  }
});

test("Fix repairs a grammar, and says so only while that is true", async () => {
  const page = await playground();
  await page.selectOption("#example", "Not yet LL(1)");
  await sees(page, "#grammar-problems", "left-recursion");
  await page.click("#tab-tables");
  await sees(page, "#tables mark", "NAME");
  await page.click("#fix");
  await sees(page, "#grammar", "term (('+' | '-') term)*");
  await sees(page, "#input-status", "accepted");
  expect(await page.locator("#tables mark").count()).toBe(0);
  await sees(page, "#notice", "Fixed");
  await page.keyboard.press("ControlOrMeta+z");
  expect(await page.innerText("#notice")).toBe("");
  await sees(page, "#grammar-status", "2 errors");
  for (const change of [
    () => page.keyboard.type("("),
    () => page.selectOption("#notation", "abnf"),
    () => page.click("#notice button"),
    () => page.selectOption("#example", "JSON"),
  ]) {
    await page.click("#fix");
    await sees(page, "#notice", "Fixed");
    await change();
    expect(await page.innerText("#notice")).toBe("");
    await page.selectOption("#example", "example Not yet LL(1)");
    if (await page.isEnabled("#reset")) await page.click("#reset");
  }
});

test("Fix does not claim what it could not do", async () => {
  const page = await playground();
  await enter(page, "grammar", "s ::= 'a' s 'a' | 'a'");
  await page.click("#fix");
  await expect.poll(() => page.innerText("#notice")).toMatch(/could not|left/);
});

test("Fix of a notation that is only read leaves a grammar that builds", async () => {
  const page = await playground();
  await page.selectOption("#notation", "pgen");
  await enter(page, "grammar", "s: 'a' 'b' | 'a' 'c'\n");
  await sees(page, "#grammar-problems", "first-first");
  await page.click("#fix");
  await sees(page, "#notice", "Fixed");
  await sees(page, "#grammar-status", "LL(1)");
});

test("remedies are buttons, which can be undone and never touch a newer text", async () => {
  const page = await playground();
  const remedy = (text) => page.locator(".remedy", { hasText: text });
  await page.selectOption("#example", "Not yet LL(1)");
  await remedy("@left sum").click();
  await sees(page, "#notice", "1 error left");
  const halfway = await textIn(page, "grammar");
  await remedy("Run Fix").click();
  await sees(page, "#notice", "Fixed");
  await sees(page, "#input-status", "accepted");
  await page.keyboard.press("ControlOrMeta+z");
  expect(await textIn(page, "grammar")).toBe(halfway);

  await enter(page, "grammar", "list ::= itme ',' itme\nitem ::= 'a'");
  const stale = await remedy("Change itme to item").first().elementHandle();
  await page.keyboard.press("ControlOrMeta+Home");
  await page.keyboard.insertText("/* ü😀 */ ");
  expect(await stale.evaluate((button) => button.disabled)).toBe(true);
  await stale.dispatchEvent("click");
  expect(await textIn(page, "grammar")).toBe("/* ü😀 */ list ::= itme ',' itme\nitem ::= 'a'");
  await remedy("Change itme to item").first().click();
  expect(await textIn(page, "grammar")).toBe("/* ü😀 */ list ::= item ',' item\nitem ::= 'a'");
});

test("the grammar's colours follow @escapes, and mark regular expressions", async () => {
  const page = await playground();
  await enter(page, "grammar", "s ::= '\\'' /'+x/ 'b'\n@escapes");
  await expect
    .poll(() => page.locator("#grammar .hue-0").allInnerTexts())
    .toEqual(["'\\''", "'b'"]);
  await sees(page, "#grammar .hue-4", "/'+x/");
});

test("operators group by their levels, and diagrams show the names of alternatives", async () => {
  const page = await playground();
  await page.selectOption("#example", "Precedence");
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
  await sees(page, "#input .hue-3", "box.width");
  await page.click("#tab-tables");
  await sees(page, "#tables h3", "expression looks further");
  expect(await page.locator("#tables :is(mark, .error)").count()).toBe(0);

  await enter(page, "input", "(a.b) => 1;");
  await sees(page, "#input .hue-3", "a.b");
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
    await page.click("#tab-tree");
    await enter(page, "input", input);
    await sees(page, "#row-0", `0–${input.length}`);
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

test("the input folds, matches brackets, and follows the start rule", async () => {
  const page = await playground();
  await page.selectOption("#example", "Indentation");
  await page.locator('#input [title="Fold line"]:visible').last().click();
  await sees(page, "#input .cm-foldPlaceholder", "…");
  expect(await textIn(page, "input")).not.toContain("empty");

  await enter(page, "grammar", "a ::= '<' b '>'  b ::= 'b'  @start a b");
  await enter(page, "input", "<b>");
  await sees(page, "#input .cm-matchingBracket", "<>");
  await page.selectOption("#start", "b");
  await sees(page, "#input .cm-lintRange-error", "<");
  await sees(page, "#input-problems", "1:1");
  await enter(page, "grammar", "a ::= b");
  await sees(page, "#input-status", "not parsed");
  expect(await page.locator("#input-pane :is(.cm-lintRange-error, li)").count()).toBe(0);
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
  await sees(page, "#input .linked", "[");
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
  const page = await playground(
    ["grammars/turtle.ebnf"],
    await profile({
      viewport: { width: 360, height: 700 },
      colorScheme: "dark",
    }),
  );
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  await sees(page, "#grammar", "RDF 1.2 Turtle");
  await page.click("#tab-diagrams");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  expect(await background()).toBe("rgb(21, 24, 29)");
  await page.click("#theme");
  expect(await background()).toBe("rgb(255, 255, 255)");
  expect(page.workers()).toHaveLength(1);
});

test("on a phone no view scrolls the page sideways", async () => {
  const page = await playground(["grammars/turtle.ebnf"], await profile(PHONE));
  const long = "long_".repeat(30);
  const expectToFit = async (lastRule) => {
    for (const panel of ["tree", "tables", "steps", "diagrams"]) {
      await page.click(`#tab-${panel}`);
      if (panel === "diagrams") await page.waitForSelector(lastRule, { state: "attached" });
      expect(await misfits(page), panel).toEqual([]);
    }
  };
  await expectToFit("#diagrams section:nth-child(40)");
  await enter(page, "grammar", `${long} ::= ${long} '${long}' | 'a'`);
  await sees(page, ".remedy", long);
  await expectToFit(`#rule-${long}`);
  await page.click(".remedy");
  await sees(page, "#notice", "Fixed");
  await expectToFit(`#rule-${long}`);
});

test("the static build works from any folder of a host", async () => {
  const { cli, read } = project({ "a.abnf": 'greeting = *"hi"' });
  cli("playground a.abnf --out site");
  await sees(await visit(await serve((name) => read(`site/${name}`))), "#row-0", "greeting");
});
