/** Python, from its unchanged grammar file. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parser as lezer } from "@lezer/python";
import { compile } from "../../src/builder/index.js";
import { createParser, parseTree, visit } from "../../src/index.js";
import { libraryFolder, pythonGrammar } from "../python-library.js";
import { SharedData } from "../shared-data.js";
import { flat } from "./inputs.js";
import { race, type Suite, speed } from "./measure.js";

/** Large modules that keep to the syntax of 3.8 in later versions too. */
const MODULES = ["argparse.py", "_pydecimal.py", "difflib.py"];

function lezerFunctionCount(text: string): number {
  let count = 0;
  lezer.parse(text).iterate({
    enter({ type }) {
      if (type.name === "FunctionDefinition") count++;
    },
  });
  return count;
}

export const python: Suite = (settings) => {
  const folder = libraryFolder();
  if (!folder) {
    console.error("Skipped python: there is no python3, whose library is the input.");
    return [];
  }
  const text = flat(MODULES.map((name) => readFileSync(join(folder, name), "utf8")).join(""));
  const grammar = pythonGrammar(new SharedData(settings.folder));
  const tables = compile(grammar);
  const collapsing = compile([...grammar, { name: "additions", text: "@collapse all" }]);
  const recogniser = createParser(tables);
  const contenders = {
    recognition: () => recogniser.parse(text),
    tree: () => parseTree(tables, text),
    collapsed: () => parseTree(collapsing, text),
    lezer: () => lezer.parse(text),
  };
  for (const tree of [contenders.tree(), contenders.collapsed()]) {
    let count = 0;
    visit(tree, {
      enter({ type }) {
        if (type === "funcdef") count++;
      },
    });
    assert.equal(count, lezerFunctionCount(text));
  }
  const times = race(contenders, settings);
  const unit = "× the speed of @lezer/python's tree";
  return [
    { work: "Python recognised", unit, ...speed(times.lezer, times.recognition) },
    { work: "Python to a tree", unit, ...speed(times.lezer, times.tree) },
    { work: "Python to a tree, with @collapse all", unit, ...speed(times.lezer, times.collapsed) },
  ];
};
