/** Runs docs/recipes.md: each section has a grammar, and then inputs, each with its result. */
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { check, compile } from "../src/builder/index.js";
import { indentedTree } from "../src/cli/tree-text.js";
import { openTree } from "../src/runtime/trees/tree.js";
import { failure } from "./support/parsing.js";

const blocksOf = (section, info) =>
  [...section.matchAll(new RegExp(`^\`\`\`${info}\\n(.*?)^\`\`\`$`, "gms"))].map(
    ([, text]) => text,
  );

const RECIPES = readFileSync("docs/recipes.md", "utf8")
  .split(/^## /m)
  .slice(1)
  .map((section) => ({
    title: section.slice(0, section.indexOf("\n")),
    grammar: blocksOf(section, "ebnf")[0],
    inputs: blocksOf(section, "text input"),
    results: blocksOf(section, "text result"),
  }));

/** What `ebnf-ll1 parse` prints, but for the name of the input's file. */
function printed(tables, input) {
  let lines = [];
  const error = failure(() => {
    const stream = openTree(tables, {}, true);
    stream.write(input);
    lines = [...indentedTree(stream.end())];
  });
  return error ? `${error.message}\n` : lines.join("");
}

test.each(RECIPES)("$title", ({ grammar, inputs, results }) => {
  expect(check(grammar)).toEqual([]);
  expect(inputs.length).toBeGreaterThan(0);
  const tables = compile(grammar);
  expect(inputs.map((input) => printed(tables, input))).toEqual(results);
});

test("the last row of the CSV needs no line break", () => {
  const { grammar, inputs } = RECIPES.find(({ title }) => title.startsWith("CSV"));
  const rowsIn = (text) => printed(compile(grammar), text).match(/^ {2}row /gm).length;
  expect([rowsIn(inputs[0]), rowsIn(inputs[0].trimEnd())]).toEqual([2, 2]);
});
