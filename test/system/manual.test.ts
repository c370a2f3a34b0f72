import { expect, test } from "vitest";
import { DEFAULT_FOLDER, SharedData } from "../../scripts/shared-data.js";
import { PAGES } from "../support/manual.js";
import { project } from "../support/project.js";
import { blocksOf, runPage } from "./pages.js";

const TOOLS = {
  "npx ebnf-ll1": "node node_modules/ebnf-ll1/dist/cli.js",
  "npx tsc": `node ${process.cwd()}/node_modules/typescript/bin/tsc`,
};
const withoutNpx = (line) => line.replace(/npx (ebnf-ll1|tsc)/g, (tool) => TOOLS[tool]);

test.each(PAGES.filter((page) => blocksOf(page).some(({ info }) => info === "console")))(
  "%s runs as it says, in a project with a tsconfig.json",
  (page) => {
    const place = project().install();
    expect(place.run("sh", ["-c", withoutNpx("npx tsc --init")]).status).toBe(0);
    runPage(page, place, withoutNpx);
  },
);

const shared = new SharedData(DEFAULT_FOLDER);

test.skipIf(!shared.exists)("the page that needs TOML's published grammar runs as it says", () => {
  const place = project({ "toml.abnf": shared.grammar("abnf/toml.abnf").text }).install();
  runPage("docs/from-a-specification.md", place, withoutNpx, "console needs=toml.abnf");
});
