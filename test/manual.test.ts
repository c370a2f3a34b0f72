import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { check } from "../src/builder/index.js";
import { PAGES } from "./support/manual.js";

test("each example of the LL(1) guide has its heading's code, and its mended form none", () => {
  const sections = readFileSync("docs/making-a-grammar-ll1.md", "utf8")
    .split(/^### `/m)
    .slice(1);
  expect(sections.length).toBeGreaterThanOrEqual(14);
  for (const section of sections) {
    const [before, after] = [...section.matchAll(/^```\w+\n(.*?)^```$/gms)].map(([, text]) =>
      check(text).map(({ code }) => code),
    );
    expect([before, after], section).toEqual([[section.slice(0, section.indexOf("`"))], []]);
  }
});

test("the API reference names each export, and links lead somewhere", () => {
  const reference = readFileSync("docs/api.md", "utf8");
  const lists = ["src/index.ts", "src/core.ts", "src/builder/index.ts"].flatMap((path) =>
    readFileSync(path, "utf8")
      .replace(/\w+ as /g, "")
      .match(/\{[^}]*\}/g),
  );
  const names = lists.flatMap((list) => list.match(/\w+/g)).filter((name) => name !== "type");
  expect(names.filter((name) => !new RegExp(`\`${name}\\b`).test(reference))).toEqual([]);
  const targets = PAGES.flatMap((page) =>
    [...readFileSync(page, "utf8").matchAll(/\]\(([\w./-]+\.\w+)[#)]/g)].map(([, path]) =>
      join(dirname(page), path),
    ),
  );
  expect(targets.filter((path) => !existsSync(path))).toEqual([]);
});
