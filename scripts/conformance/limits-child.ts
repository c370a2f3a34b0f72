/** Parses each limit case to a tree, and prints a `Report` as a line of JSON. */
import { compile } from "../../src/builder/index.js";
import { type ParseError, parseTree } from "../../src/index.js";
import { SharedData } from "../shared-data.js";
import { rejection } from "./checks.js";
import { LIMIT_GROUPS, type Outcome } from "./limit-cases.js";

export interface Report {
  title: string;
  name: string;
  outcome: Outcome;
  message: string | undefined;
  milliseconds: number;
}

function outcomeOf(error: ParseError | undefined): Outcome {
  if (!error) return "parses";
  return error.code.startsWith("max-") ? "is refused" : "is an error";
}

const data = new SharedData(process.argv[2]);
for (const { title, grammar, start, isAsWritten, cases } of LIMIT_GROUPS) {
  const tables = compile(grammar(data), { resolve: !isAsWritten, start });
  for (const { name, text } of cases) {
    const began = performance.now();
    const error = rejection(() => parseTree(tables, text));
    const milliseconds = performance.now() - began;
    const outcome = outcomeOf(error);
    const report: Report = { title, name, outcome, message: error?.message, milliseconds };
    console.log(JSON.stringify(report));
  }
}
