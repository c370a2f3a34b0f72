import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { check, compileModule } from "../../src/builder/index.js";
import { project } from "../support/project.js";
import { errorsOf } from "../support/property.js";
import { seeds } from "../support/random.js";
import { shapedGrammar } from "./shaped-grammars.js";
import { treeSamples } from "./tree-samples.js";

const EXAMPLES = "test/system/types";

/** What tsc says of these files beside the installed package. */
function complaints(files, flags = "") {
  const programs = Object.keys(files).join(" ");
  const { tsc } = project(files).install();
  return tsc(`--noEmit --module nodenext ${flags}${programs}`).stdout;
}

test.each(["", "--exactOptionalPropertyTypes "])(
  "right programs compile, and each marked mistake does not %s",
  (flags) => {
    const files = {};
    for (const name of readdirSync(EXAMPLES)) {
      const text = readFileSync(`${EXAMPLES}/${name}`, "utf8");
      if (name.endsWith(".ts")) files[name] = text;
      else files[name.replace(".ebnf", ".ts")] = compileModule(text).typescript;
    }
    expect(complaints(files, flags)).toBe("");
  },
);

test("the trees, folds and partial results of random grammars fit their types", () => {
  const files = {};
  const building = seeds(120).filter((seed) => !errorsOf(check(shapedGrammar(seed))).length);
  for (const seed of building) {
    const grammar = shapedGrammar(seed);
    const { declarations } = compileModule(grammar);
    files[`tables${seed}.d.ts`] = declarations;
    files[`samples${seed}.ts`] = treeSamples(grammar, declarations, `tables${seed}`, seed);
  }
  expect(building.length).toBeGreaterThan(60);
  expect(complaints(files)).toBe("");
});
