/**
 * Runs the manual against the packed package. A code block whose info string has `file=NAME` is
 * saved; in a `console` block each `$` line is run, and must print the lines below it.
 */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { check } from "../../src/builder/index.js";
import { project } from "../support/project.js";

const PAGES = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const TOOLS = {
  "npx ebnf-ll1": "node node_modules/ebnf-ll1/dist/cli.js",
  "npx tsc": `node ${process.cwd()}/node_modules/typescript/bin/tsc`,
};

const blocksOf = (page) => [...readFileSync(page, "utf8").matchAll(/^```([^\n]*)\n(.*?)^```$/gms)];

test.each(PAGES.filter((page) => blocksOf(page).some(([, info]) => info === "console")))(
  "%s runs as it says",
  (page) => {
    const { write, run } = project().install();
    for (const [, info, body] of blocksOf(page)) {
      const file = /file=(\S+)/.exec(info)?.[1];
      if (file) write(file, body);
      for (const step of info === "console" ? body.split(/^\$ /m).slice(1) : []) {
        const [line, ...output] = step.split("\n");
        const command = line.replace(/npx (ebnf-ll1|tsc)/g, (tool) => TOOLS[tool]);
        expect(run("sh", ["-c", `(${command}) 2>&1`]).stdout.trimEnd(), line).toBe(
          output.join("\n").trimEnd(),
        );
      }
    }
  },
);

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
  const lists = ["src/index.ts", "src/builder/index.ts"].flatMap((path) =>
    readFileSync(path, "utf8").match(/\{[^}]*\}/g),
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
