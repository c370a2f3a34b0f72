/** Both servers in Helix, with the manual's set-up and examples. */
import { describe, expect, test } from "vitest";
import { project } from "../support/project.js";
import { HELIX, openHelix } from "./editors.js";
import { firstBlockOf } from "./pages.js";

const GRAMMARS = "docs/language-servers.md";
const LANGUAGE = "docs/language-server-for-your-language.md";

describe.skipIf(!HELIX)("Helix", () => {
  test("mends, explains and renames in a grammar", async () => {
    const place = project({
      ".helix/languages.toml": firstBlockOf(GRAMMARS, "toml"),
      "list.ebnf": firstBlockOf(GRAMMARS, "ebnf"),
    });
    const helix = openHelix(place, "list.ebnf");
    await helix.shows("●");
    helix.press("]d", "Space", "a");
    await helix.shows("Change lisst");
    helix.press("Enter");
    await helix.lacks("●");
    helix.press("gh", "Space", "k");
    await helix.shows("FOLLOW  '[' ']' WORD");
    helix.press("Space", "r");
    await helix.shows("rename-to:");
    helix.press("C-u", "entry", "Enter");
    await helix.shows("entry*");
    helix.press(":w", "Enter");
    await helix.shows("written");
    expect(place.read("list.ebnf")).toBe(
      firstBlockOf(GRAMMARS, "ebnf").replace("lisst", "list").replaceAll("item", "entry"),
    );
  });

  test("shows errors and completes in a user's language", async () => {
    const place = project({
      ".helix/languages.toml": firstBlockOf(LANGUAGE, "toml"),
      "settings.ebnf": firstBlockOf(LANGUAGE, "ebnf"),
      "sample.settings": "set a = ;\n",
    });
    const helix = openHelix(place, "sample.settings");
    await helix.shows("●");
    helix.press("]d");
    await helix.shows("unexpected ';'");
    helix.press("i", "fa");
    await helix.shows("keyword");
    helix.press("Tab");
    await helix.shows("set a = false;");
    await helix.lacks("●");
  });
});
