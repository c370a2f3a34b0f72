/**
 * Runs the files in cases/. A case is a `=== title` line, a grammar, a `---` line, and then lines of
 * `input ==> result`. The result is the tree's outline, `ok`, or `error LINE:COLUMN expected…`.
 * An input that starts with `json ` is a JSON string.
 */
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { compile } from "../src/builder/index.js";
import { parseTree } from "../src/index.js";
import { failure, outline } from "./support/parsing.js";

for (const file of readdirSync("test/cases")) {
  describe(file, () => {
    for (const block of readFileSync(`test/cases/${file}`, "utf8").split(/^=== /m).slice(1)) {
      const [, title, grammar, examples] = /^(.*?)\n(.*)\n---\n(.*)$/s.exec(block);
      test(title, () => {
        const tables = compile(grammar);
        for (const line of examples.trimEnd().split("\n")) {
          const [written, wanted] = line.split(/ *==> /);
          const input = written.startsWith("json ") ? JSON.parse(written.slice(5)) : written;
          const error = failure(() => parseTree(tables, input));
          const success = () => (wanted === "ok" ? "ok" : outline(parseTree(tables, input)));
          const result = error
            ? `error ${error.line}:${error.column} ${error.expected.join(" ")}`
            : success();
          expect(result, written).toBe(wanted);
        }
      });
    }
  });
}
