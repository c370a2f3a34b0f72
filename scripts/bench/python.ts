/** Python, from its unchanged grammar file. */
import assert from "node:assert/strict";
import { parser as lezer } from "@lezer/python";
import { compile } from "../../src/builder/index.js";
import { createParser, parseTree, type Tables, visit } from "../../src/index.js";
import { libraryText, pythonGrammar } from "../python-library.js";
import { SharedData } from "../shared-data.js";
import { flat } from "./inputs.js";
import { type Result, race, type Suite, speed } from "./measure.js";

function lezerFunctionCount(text: string): number {
  let count = 0;
  lezer.parse(text).iterate({
    enter({ type }) {
      if (type.name === "FunctionDefinition") count++;
    },
  });
  return count;
}

function functionCount(tables: Tables, text: string): number {
  let count = 0;
  visit(parseTree(tables, text), {
    enter({ type }) {
      if (type === "funcdef") count++;
    },
  });
  return count;
}

export const python: Suite = (settings) => {
  const library = libraryText();
  if (!library) {
    console.error("Skipped python: there is no python3, whose library is the input.");
    return [];
  }
  const text = flat(library);
  const grammar = pythonGrammar(new SharedData(settings.folder));
  const functions = lezerFunctionCount(text);
  const besideLezer = (work: string, ours: () => unknown): Result => {
    const times = race({ ours, lezer: () => lezer.parse(text) }, settings);
    return { work, unit: "× the speed of @lezer/python's tree", ...speed(times.lezer, times.ours) };
  };
  const treeResult = (work: string, tables: Tables): Result => {
    assert.equal(functionCount(tables, text), functions);
    return besideLezer(work, () => parseTree(tables, text));
  };
  const collapsing = compile([...grammar, { name: "additions", text: "@collapse all" }]);
  const headline = treeResult("Python to a tree, with @collapse all", collapsing);
  if (settings.isHeadline) return [headline];
  const tables = compile(grammar);
  const recogniser = createParser(tables);
  return [
    headline,
    treeResult("Python to a tree", tables),
    besideLezer("Python recognised", () => recogniser.parse(text)),
  ];
};
