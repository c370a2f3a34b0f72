import { compileModule, examineFully } from "../builder/compile.js";
import { fix } from "../builder/fix.js";
import { toDiagnostics } from "../diagnostics/diagnostic.js";
import { ruleTables } from "../editor/rule-tables.js";
import { anchorOf, ruleDiagram } from "../emit/html.js";
import { buildTables } from "../emit/tables.js";
import { rulesByName, startNames } from "../grammar/model.js";
import { isError } from "../grammar/problem.js";
import { createParser, type Parser, type Tables } from "../index.js";
import { describeInput } from "./describe-input.js";
import type { Request, Response, Service } from "./protocol.js";

/** The last analysed grammar's parser, or why it has none. */
let current: { tables: Tables; parser: Parser; starts: readonly string[] } | string = "";

const service: Service = {
  analyse({ grammar: text, from }) {
    const { grammar, problems, analysis, files } = examineFully(text, { from });
    const rules = rulesByName(grammar);
    const starts = [...startNames(grammar)];
    current = "Mend the grammar's errors to parse.";
    if (analysis && !problems.some(isError)) {
      const tables = buildTables(analysis);
      const externals = tables.SCANNER.externals.map((terminal) => tables.TERMINALS[terminal]);
      current = externals.length
        ? `Only a program can supply ${externals.join(", ")}. Define ${externals.length > 1 ? "them" : "it"} to parse here.`
        : { tables, parser: createParser(tables), starts };
    }
    const drawable = analysis ? [...rules.values()] : [];
    return {
      notation: files[0].notation,
      diagnostics: toDiagnostics(problems),
      starts,
      tables: analysis ? ruleTables(analysis) : [],
      diagrams: drawable.map((rule) => ({
        name: rule.name,
        anchor: anchorOf(rule.name),
        svg: ruleDiagram(rule, rules),
      })),
    };
  },
  fix({ grammar, from }) {
    const { text, diagnostics } = fix(grammar, { from });
    return { text, isComplete: !diagnostics.some(isError) };
  },
  module: ({ grammar, from }) => compileModule(grammar, { from }).typescript,
  parse({ input, start = "" }) {
    if (typeof current === "string") return current;
    return describeInput(
      current.tables,
      input,
      current.starts.includes(start) ? start : current.starts[0],
    );
  },
  complete({ input, start = "" }) {
    if (typeof current === "string") return { expected: [], rules: [] };
    return current.parser.complete(input, {
      start: current.starts.includes(start) ? start : undefined,
    });
  },
};

addEventListener("message", ({ data: { id, name, argument } }: MessageEvent<Request>) => {
  let response: Response;
  try {
    response = { id, result: service[name](argument as never) };
  } catch (thrown) {
    response = { id, failure: (thrown as Error).message };
  }
  postMessage(response);
});
