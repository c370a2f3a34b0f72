/** Drives Chromium. A test file calls `useChromium` once. */
import { once } from "node:events";
import { createServer } from "node:http";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { launchChromium } from "../../scripts/chromium.js";

let browser: Browser;

export function useChromium() {
  beforeAll(async () => {
    browser = await launchChromium();
  });

  afterAll(() => browser?.close());
}

/** A browser profile, whose pages share their storage. */
export async function profile(options?) {
  const context = await browser.newContext(options);
  onTestFinished(() => context.close());
  return context;
}

/** A page that may log no error, open no dialog and ask no other origin for anything. */
export async function visit(url, context?) {
  const page = await (context ?? (await profile())).newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.stack));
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

export async function serve(read, headers = {}) {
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

export const sees = (page, selector, text) =>
  expect.poll(async () => (await page.locator(selector).allInnerTexts()).join("")).toContain(text);

export const PHONE = { viewport: { width: 390, height: 800 } };

/** What keeps a page from fitting its window: sideways scroll, and diagrams that cannot be read. */
export function misfits(page) {
  return page.evaluate(() => {
    const { scrollWidth, clientWidth } = document.documentElement;
    const found = scrollWidth > clientWidth ? [`the page is ${scrollWidth} px wide`] : [];
    for (const diagram of document.querySelectorAll(".diagram")) {
      if (!diagram.checkVisibility()) continue;
      const name = diagram.closest("section").id;
      const shown = [...diagram.querySelectorAll("svg")].filter((svg) => svg.checkVisibility());
      if (shown.length !== 1) found.push(`${name} has ${shown.length} pictures`);
      for (const svg of shown) {
        const { width, height } = svg.viewBox.baseVal;
        const drawn = svg.getBBox();
        if (svg.getBoundingClientRect().width < 0.749 * width) found.push(`${name} is too small`);
        if (drawn.y < 0 || drawn.y + drawn.height > height) found.push(`${name} is cut off`);
      }
    }
    return found;
  });
}
