/** The server for grammar files, in headless Neovim with the manual's set-up and examples. */
import { expect, test } from "vitest";
import { project } from "../support/project.js";
import { NEOVIMS, runNeovim } from "./editors.js";
import { firstBlockOf } from "./pages.js";

const blockOf = (language) => firstBlockOf("docs/language-servers.md", language);

test.each(NEOVIMS)("%s checks, mends, navigates, renames and formats grammars", (neovim) => {
  const place = project({
    "init.lua": blockOf("lua"),
    "list.ebnf": blockOf("ebnf"),
    "pair.abnf": blockOf("abnf").replaceAll("\n", "\r\n"),
    "pair.extra.ebnf": "\ufeff/* 😀 */ @text key\n",
    "later.ebnf": "a ::= b\n",
    "conflict.ebnf": "a::='é' 'y'|'é' 'z' // why\n",
  });
  const results = runNeovim(neovim, place, "test/system/neovim-grammar.lua");

  expect(results.failure).toBeUndefined();
  expect(results.opened).toEqual([{ code: "undefined", marked: "lisst" }]);
  expect(results.corrected).toBe(blockOf("ebnf").replace("lisst", "list").trim());
  expect(results.hover.replace(/```\w*\n|\n```$/g, "")).toBe(blockOf("text").trim());

  expect(results.half_typed).toEqual([{ code: "syntax", marked: "@gre" }]);
  expect(results.completions).toContain("@greedy");
  expect(results.outline).toEqual(["list.ebnf:1:1", "list.ebnf:2:1", "list.ebnf:3:1"]);
  expect(results.first_colour).toEqual({ length: 4, type: "function" });

  expect(results.references).toEqual([
    "pair.abnf:1:8",
    "pair.abnf:1:16",
    "pair.abnf:2:1",
    "pair.extra.ebnf:1:18",
  ]);
  expect(results.definition).toEqual([2, 0]);
  expect(place.read("pair.abnf")).toBe(
    'pair = short-key "=" short-key\r\nshort-key  = 1*ALPHA\r\n',
  );
  expect(place.read("pair.extra.ebnf")).toBe("\ufeff/* 😀 */ @text <short-key>\n");

  expect(results.formatted).toBe("a ::= 'é' 'y' | 'é' 'z' /* why */");
  expect(results.fixed).toBe("/* moved */\na ::= 'é' ('y' | 'z') /* why */");

  expect(results.restarted).toEqual([{ code: "undefined", marked: "b" }]);
});
