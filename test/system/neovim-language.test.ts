/** The server for a user's language, in headless Neovim with the manual's grammar and set-up. */
import { execFileSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../support/language-server.js";
import { blocksOf } from "./pages.js";

const blockOf = (language) =>
  blocksOf("docs/language-server-for-your-language.md").find(({ info }) =>
    info.startsWith(language),
  ).body;

test("Neovim shows errors, completes, and follows the grammar", () => {
  const folder = folderWith({
    "init.lua": blockOf("lua"),
    "settings.ebnf": blockOf("ebnf"),
    "sample.settings": "set a = 1 2;\r\nset b = [\r\n  true # é\r\n];\r\nset c = [1 😀 2];\r\n",
  });
  symlinkSync(resolve("dist/cli.js"), join(folder, "ebnf-ll1"));
  const script = resolve("test/system/neovim-language.lua");
  const homes = ["CONFIG", "DATA", "CACHE", "STATE"].map((name) => [`XDG_${name}_HOME`, folder]);
  execFileSync("nvim", ["--headless", "-n", "-i", "NONE", "-u", "init.lua", "-S", script], {
    cwd: folder,
    env: {
      ...process.env,
      ...Object.fromEntries(homes),
      PATH: folder + delimiter + process.env.PATH,
    },
    stdio: "pipe",
    timeout: 180_000,
  });
  const results = JSON.parse(readFileSync(join(folder, "results.json"), "utf8"));

  expect(results.failure).toBeUndefined();
  expect(results.opened).toMatchObject([
    { line: 0, byte: 10, message: expect.stringContaining("expected ';'") },
    { line: 4, byte: 11 },
  ]);
  expect(results.completed).toBe("set d = false;");
  expect(results.edited).toMatchObject([{ line: 4 }]);

  expect(results.folds).toEqual([{ startLine: 1, endLine: 2 }]);
  expect(results.selection.range).toEqual({
    start: { line: 2, character: 2 },
    end: { line: 2, character: 6 },
  });
  const types = results.tokens.filter((_, index) => index % 5 === 3).map((at) => results.types[at]);
  expect(types.slice(0, 9).join(" ")).toBe(
    "keyword variable operator number keyword variable operator enumMember comment",
  );

  expect(results.messages).toEqual([
    expect.stringMatching(/^settings\.ebnf:1:10: .*missing.*last good grammar/),
    "Loaded settings.ebnf.",
  ]);
  expect(results.while_broken).toBe("set e = true;");
  expect(results.reloaded).toEqual([]);
});
