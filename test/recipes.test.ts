/** Runs docs/recipes.md: each section has a grammar, and then inputs, each with its result. */
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compile as builtCompile } from "../dist/grammar.js";
import { parseTree as builtParseTree } from "../dist/index.js";
import { check, compile } from "../src/builder/index.js";
import { indentedTree } from "../src/cli/tree-text.js";
import { parseTree } from "../src/index.js";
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

// The builder's bundle has its own copy of the runtime's parts, and its tables bring those along.
test.each(RECIPES)("$title, with tables from the built package", ({ grammar, inputs }) => {
  const outcome = (parse, tables, input) => {
    try {
      return parse(tables, input);
    } catch (error) {
      return error.message;
    }
  };
  const tables = { source: compile(grammar), built: builtCompile(grammar) };
  for (const input of inputs) {
    const expected = outcome(parseTree, tables.source, input);
    expect(outcome(builtParseTree, tables.built, input)).toEqual(expected);
  }
});

test("the last row of the CSV needs no line break", () => {
  const { grammar, inputs } = RECIPES.find(({ title }) => title.startsWith("CSV"));
  const rowsIn = (text) => printed(compile(grammar), text).match(/^ {2}row /gm).length;
  expect([rowsIn(inputs[0]), rowsIn(inputs[0].trimEnd())]).toEqual([2, 2]);
});
