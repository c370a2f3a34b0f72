/**
 * Runs a page of the manual. A code block whose info string has `file=NAME` is saved; in a `console`
 * block each `$` line is run, and must print the lines below it.
 */
import { readFileSync } from "node:fs";
import { expect } from "vitest";

export function blocksOf(page) {
  const matches = readFileSync(page, "utf8").matchAll(/^```([^\n]*)\n(.*?)^```$/gms);
  return [...matches].map(([, info, body]) => ({ info, body }));
}

/** The text of a page's first block in a language. */
export function firstBlockOf(page, language) {
  return blocksOf(page).find(({ info }) => info.startsWith(language)).body;
}

export function runPage(page, { write, run }, adapt = (line) => line, runnable = "console") {
  for (const { info, body } of blocksOf(page)) {
    const file = /file=(\S+)/.exec(info)?.[1];
    if (file) write(file, body);
    for (const step of info === runnable ? body.split(/^\$ /m).slice(1) : []) {
      const [line, ...output] = step.split("\n");
      expect(run("sh", ["-c", `(${adapt(line)}) 2>&1`]).stdout.trimEnd(), line).toBe(
        output.join("\n").trimEnd(),
      );
    }
  }
}
