import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { DEFAULT_FOLDER, SharedData } from "../../scripts/shared-data.js";
import { convert } from "../../src/builder/index.js";
import { misfits, PHONE, profile, sees, serve, useChromium, visit } from "./chromium.js";
import { HOSTILE } from "./playground.js";

useChromium();

const shared = new SharedData(DEFAULT_FOLDER);

async function show(grammar, options?) {
  const { text } = convert(grammar, { to: "html" });
  return visit(await serve(() => text), await profile(options));
}

const scrolling = (page) =>
  page.$$eval("section", (sections) =>
    sections
      .filter((section) => {
        const { scrollWidth, clientWidth } = section.querySelector(".diagram");
        return scrollWidth > clientWidth;
      })
      .map(({ id }) => id),
  );

test("the diagram page is self-contained, and its links lead to rules", async () => {
  const page = await show(HOSTILE);
  await page.click("svg a");
  await sees(page, "section:target h2", 'b"&');
  expect(await page.locator("img, script").count()).toBe(0);
});

test("on a phone a wide rule goes on in rows, and only what cannot be broken scrolls", async () => {
  const long = "long_".repeat(30);
  const page = await show(
    `/* ${long} */ ${long} ::= rows | ${long} '${long}' ${long} | deep
     rows ::= 'a' | (${"'keyword' ".repeat(20)})*
     deep ::= ${"('a' | ".repeat(8)}'b'${")*".repeat(8)}
     @precedence left '${long}'`,
    PHONE,
  );
  expect(await misfits(page)).toEqual([]);
  expect(await scrolling(page)).toEqual(["rule-deep"]);
  await page.setViewportSize({ width: 1200, height: 800 });
  expect(await misfits(page)).toEqual([]);
  expect(await page.isVisible("#rule-rows .wide-layout")).toBe(true);
});

async function expectToFit(grammars) {
  let [rules, scrolled] = [0, 0];
  for (const grammar of grammars) {
    const page = await show(grammar, PHONE);
    expect(await misfits(page), grammar.name).toEqual([]);
    rules += await page.locator(".diagram").count();
    scrolled += (await scrolling(page)).length;
    await page.close();
  }
  expect(scrolled / rules).toBeLessThan(0.01);
}

const filesIn = (folder) =>
  readdirSync(folder).map((name) => ({ name, text: readFileSync(`${folder}/${name}`, "utf8") }));

test("the project's grammars fit a phone", () => expectToFit(filesIn("grammars")));

test.skipIf(!shared.exists)("the published grammars fit a phone", () => {
  // Turtle 1.1 has a range that cannot be read, and additions are no grammars.
  const paths = shared.grammarPaths().filter((path) => !/turtle-1\.1|\.extra\./.test(path));
  return expectToFit(paths.map((path) => shared.grammar(path)));
});
