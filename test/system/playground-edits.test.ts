import { rmSync } from "node:fs";
import { expect, test } from "vitest";
import { project } from "../support/project.js";
import { profile, sees, useChromium, visit } from "./chromium.js";
import { enter, playground, startServer, textIn } from "./playground.js";

useChromium();

const holds = (page, editor, text) => expect.poll(() => textIn(page, editor)).toBe(text);

test("all edits survive an immediate reload, and reach a new tab", async () => {
  const page = await playground();
  const grammar = "a ::= 'a'  b ::= 'b'  @start a b";
  await enter(page, "grammar", grammar);
  await page.selectOption("#notation", "w3c");
  await page.selectOption("#start", "b");
  await enter(page, "input", "b");
  await page.reload();
  for (const tab of [page, await visit(page.url(), page.context())]) {
    await sees(tab, "#row-0", "b");
    await sees(tab, "#notice", "restored");
    await holds(tab, "grammar", grammar);
    expect([await tab.inputValue("#notation"), await tab.inputValue("#start")]).toEqual([
      "w3c",
      "b",
    ]);
  }
});

test("the input's lines can end in CRLF, also after a reload", async () => {
  const page = await playground();
  await enter(page, "grammar", "s ::= (WORD #xD #xA)*  WORD ::= [a-z]+");
  await enter(page, "input", "a\nb\ncd\n");
  await sees(page, "#input-problems", "unexpected");
  await page.check("#crlf");
  await sees(page, "#input-status", "accepted");
  await page.reload();
  await sees(page, "#input-status", "accepted");
  await page.locator("#tree [id^=row-]", { hasText: "cd" }).last().click();
  await expect.poll(() => page.locator("#input .linked").allTextContents()).toEqual(["cd"]);
});

test("each example keeps its own edits, and Reset can be undone", async () => {
  const page = await playground();
  await enter(page, "input", "[1]");
  await page.selectOption("#example", "Calculator");
  await page.focus("#input .cm-content");
  await page.keyboard.press("ControlOrMeta+z");
  await sees(page, "#input", "2 * (3 + 4)");
  await page.reload();
  await sees(page, "#input", "2 * (3 + 4)");
  await page.selectOption("#example", "JSON (edited)");
  await holds(page, "input", "[1]");
  await page.click("#reset");
  await sees(page, "#input", "lookahead");
  expect(await page.innerText("#example")).not.toContain("edited");
  await page.click("#notice button");
  await page.reload();
  await holds(page, "input", "[1]");
});

test("a link costs neither its sender nor its receiver any work", async () => {
  const sender = await playground();
  await enter(sender, "input", "[1]");
  await sender.click("#share");
  await expect.poll(() => sender.url()).toContain("#state=");
  const link = sender.url();
  await enter(sender, "input", "[2]");
  await expect.poll(() => sender.url()).not.toContain("#");
  await sender.reload();
  await holds(sender, "input", "[2]");

  const receiver = await visit(sender.url());
  await sees(receiver, "#input", "lookahead");
  await enter(receiver, "input", "[3]");
  await receiver.goto(link);
  await holds(receiver, "input", "[1]");
  await enter(receiver, "input", "[4]");
  await receiver.reload();
  await holds(receiver, "input", "[4]");
  await receiver.selectOption("#example", "JSON (edited)");
  await receiver.reload();
  await holds(receiver, "input", "[3]");
  await receiver.selectOption("#example", new URL(link).hash);
  await holds(receiver, "input", "[4]");
});

test("a reload reads the file again, and asks before it hides a change or an edit", async () => {
  const { path, write } = project({ "a.ebnf": "s ::= 'one'\r\n" });
  const page = await playground([path("a.ebnf")]);
  const change = async (word) => {
    write("a.ebnf", `s ::= '${word}'\r\n`);
    await page.reload();
  };
  await enter(page, "input", "two");
  await change("two");
  await sees(page, "#input-status", "accepted");
  expect(await page.innerText("#outdated")).toBe("");

  await enter(page, "grammar", "s ::= 'mine'\n");
  await change("three");
  await page.click("text=Keep my edits");
  await page.reload();
  await holds(page, "grammar", "s ::= 'mine'\n");
  expect(await page.innerText("#outdated")).toBe("");

  await change("mine");
  await sees(page, "#grammar", "mine");
  await change("later");
  await sees(page, "#grammar", "later");
  expect(await page.innerText("#outdated")).toBe("");

  await enter(page, "grammar", "s ::= 'mine'");
  await change("four");
  await page.click("text=Load the new one");
  await sees(page, "#grammar", "four");
  await holds(page, "input", "two");
  rmSync(path("a.ebnf"));
  await page.reload();
  await sees(page, "#grammar", "four");
});

test("edits outlast the command, and a second command finds another port", async () => {
  const first = await startServer();
  const second = await startServer();
  expect(second.url).not.toBe(first.url);
  const page = await visit(first.url);
  await sees(page, "#input", "lookahead");
  await enter(page, "input", "[1]");
  await sees(page, "#example", "edited");
  await first.stop();
  await holds(await visit((await startServer()).url, page.context()), "input", "[1]");
});

test("two tabs on one example share their edits", async () => {
  const first = await playground();
  const second = await visit(first.url(), first.context());
  await sees(second, "#input", "lookahead");
  await enter(first, "input", "[1]");
  await holds(second, "input", "[1]");
  await second.selectOption("#notation", "w3c");
  await expect.poll(() => first.inputValue("#notation")).toBe("w3c");
  await holds(first, "input", "[1]");
});

function block() {
  Object.defineProperty(window, "localStorage", {
    get() {
      throw new DOMException("Access is denied.", "SecurityError");
    },
  });
}

function fill() {
  for (let size = 1 << 22; size; size >>= 1) {
    try {
      localStorage.setItem(`${size}`, "x".repeat(size));
    } catch {
      // A smaller piece may still fit.
    }
  }
}

test.each([block, fill])(
  "storage that fails is reported, and the page works: %o",
  async (spoil) => {
    const context = await profile();
    await context.addInitScript(spoil);
    const page = await playground([], context);
    expect(await page.innerText("#unsaved")).toBe("");
    await enter(page, "input", "[1]");
    await sees(page, "#unsaved", "cannot be saved");
    await page.selectOption("#example", "Calculator");
    await page.selectOption("#example", "JSON (edited)");
    await holds(page, "input", "[1]");
    const mayLeave = () => dispatchEvent(new Event("beforeunload", { cancelable: true }));
    expect(await page.evaluate(mayLeave)).toBe(false);
    await page.click("#reset");
    expect(await page.innerText("#unsaved")).toBe("");
    expect(await page.evaluate(mayLeave)).toBe(true);
  },
);

test("without storage, a copied link survives a reload", async () => {
  const context = await profile();
  await context.addInitScript(block);
  const page = await playground([], context);
  await enter(page, "input", "[1]");
  await page.click("#share");
  await expect.poll(() => page.url()).toContain("#state=");
  await holds(await visit(page.url(), context), "input", "[1]");
  // The browser would ask whether to leave.
  await page.evaluate(() => {
    Event.prototype.preventDefault = () => {};
  });
  await page.reload();
  await holds(page, "input", "[1]");
});

test("damaged storage is reported, and the page works", async () => {
  const page = await playground();
  await enter(page, "input", "[1]");
  await sees(page, "#example", "edited");
  await page.evaluate(() => {
    for (const key of Object.keys(localStorage)) localStorage.setItem(key, '{"title":');
  });
  await page.reload();
  await sees(page, "#notice", "damaged");
  await sees(page, "#input", "lookahead");
});
