import { compileModule, examineFully, tablesOf } from "../builder/compile.js";
import { fix } from "../builder/fix.js";
import { toDiagnostics } from "../diagnostics/diagnostic.js";
import { lexiconOf } from "../editor/grammar-lexicon.js";
import { ruleTables } from "../editor/rule-tables.js";
import { anchorOf, ruleDiagram } from "../emit/html.js";
import { rulesByName, startNames } from "../grammar/model.js";
import { isError } from "../grammar/problem.js";
import type { Tables } from "../index.js";
import { INPUT_NOTATIONS, type InputNotation, writtenAs } from "../notations/registry.js";
import { describeInput } from "./describe-input.js";
import { packTables } from "./posted-tables.js";
import type { Request, Response, Service } from "./protocol.js";

/** The last analysed grammar's tables, or why it has none. */
let current: { tables: Tables; starts: readonly string[] } | string = "";

function known(notation: string): InputNotation | undefined {
  return INPUT_NOTATIONS.find((name) => name === notation);
}

const service: Service = {
  notations: () => INPUT_NOTATIONS,
  analyse({ grammar: text, notation }) {
    const { grammar, problems, analysis, files } = examineFully(text, { from: known(notation) });
    const rules = rulesByName(grammar);
    const starts = [...startNames(grammar)];
    current = "Mend the grammar's errors to parse.";
    if (analysis && !problems.some(isError)) {
      const tables = tablesOf(analysis);
      const externals = tables.SCANNER.externals.map((terminal) => tables.TERMINALS[terminal]);
      current = externals.length
        ? `Only a program can supply ${externals.join(", ")}. Define ${externals.length > 1 ? "them" : "it"} to parse here.`
        : { tables, starts };
    }
    const drawable = analysis ? [...rules.values()] : [];
    return {
      notation: files[0].notation,
      lexicon: lexiconOf(files[0].notation, Boolean(files[0].document.hasEscapes)),
      diagnostics: toDiagnostics(problems),
      starts,
      packedTables: typeof current === "string" ? undefined : packTables(current.tables),
      tables: analysis ? ruleTables(analysis) : [],
      diagrams: drawable.map((rule) => ({
        name: rule.name,
        anchor: anchorOf(rule.name),
        html: ruleDiagram(rule, rules),
      })),
    };
  },
  fix({ grammar, notation }) {
    const from = known(notation);
    const { text } = fix(grammar, { from });
    const isTranslated = from && writtenAs(from) !== from && text !== grammar;
    return { grammar: text, notation: isTranslated ? "" : notation };
  },
  module: ({ grammar, notation }) => compileModule(grammar, { from: known(notation) }).typescript,
  parse({ input, start }) {
    if (typeof current === "string") return current;
    return describeInput(
      current.tables,
      input,
      current.starts.includes(start) ? start : current.starts[0],
    );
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
