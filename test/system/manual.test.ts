/**
 * Runs the manual against the packed package. A code block whose info string has `file=NAME` is
 * saved; in a `console` block each `$` line is run, and must print the lines below it.
 */
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { PAGES } from "../support/manual.js";
import { project } from "../support/project.js";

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
