/** The server for a user's language, in headless Neovim with the manual's grammar and set-up. */
import { expect, test } from "vitest";
import { project } from "../support/project.js";
import { NEOVIMS, runNeovim } from "./editors.js";
import { firstBlockOf } from "./pages.js";

const blockOf = (language) => firstBlockOf("docs/language-server-for-your-language.md", language);

test.each(NEOVIMS)("%s shows errors, completes, and follows the grammar", (neovim) => {
  const place = project({
    "init.lua": blockOf("lua"),
    "settings.ebnf": blockOf("ebnf"),
    "sample.settings": "set a = 1 2;\r\nset b = [\r\n  true # é\r\n];\r\nset c = [1 😀 2];\r\n",
  });
  const results = runNeovim(neovim, place, "test/system/neovim-language.lua");

  expect(results.failure).toBeUndefined();
  expect(results.opened.map(({ marked }) => marked)).toEqual(["2", "😀"]);
  expect(results.completed).toBe("set d = false;");
  expect(results.edited).toMatchObject([{ marked: "😀" }]);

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
