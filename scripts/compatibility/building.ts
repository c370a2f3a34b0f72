/** Compares what the builder makes of a grammar. */
import type { ConvertOptions, Diagnostic, Grammar } from "../../src/builder/index.js";
import type { Comparison, Kind } from "./comparison.js";
import { describeDiagnostics, unlessRefused } from "./outcome.js";
import type { Pair, Product } from "./product.js";
import type { Subject } from "./subjects.js";

type Builder = Product["builder"];

const CONVERSIONS: ConvertOptions[] = [
  { to: "w3c" },
  { to: "bnf" },
  { to: "iso" },
  { to: "abnf" },
  { to: "sebnf" },
  { to: "sxp" },
  { to: "ttl" },
  { to: "html" },
  { to: "w3c", form: "bnf" },
  { to: "w3c", renumber: true },
  { to: "sxp", form: "peg" },
  { to: "sxp", form: "ll1" },
];

function describeWritten(written: { text: string; diagnostics: Diagnostic[] }): unknown {
  return { text: written.text, diagnostics: describeDiagnostics(written.diagnostics) };
}

function describeRules(builder: Builder, grammar: Grammar): unknown {
  return grammar.rules.map((rule) => ({
    kind: rule.kind,
    name: rule.name,
    id: rule.id,
    sxp: builder.ruleToSxp(rule),
    symbols: builder.symbolsOf(rule),
    terminals: builder.terminalsOf(rule, grammar),
    nonTerminals: builder.nonTerminalsOf(rule, grammar),
    startsWith: builder.startsWith(rule),
  }));
}

export function compareBuilding(grammar: Subject, products: Pair, comparison: Comparison): void {
  const { files } = grammar;
  const ask = (kind: Kind, action: string, observe: (builder: Builder) => unknown): void =>
    comparison.ask({ kind, action, grammar }, products, ({ builder }) => observe(builder));

  ask("diagnostics", "check", ({ check }) => describeDiagnostics(check(files)));
  ask("fix", "fix", ({ fix }) => describeWritten(fix(files)));
  for (const options of CONVERSIONS) {
    ask("convert", `convert ${JSON.stringify(options)}`, ({ convert }) =>
      describeWritten(convert(files, options)),
    );
  }

  // A program may have stored the release's model, or built one like it by hand.
  const model = unlessRefused(() => products.before.builder.readGrammar(files));
  if (!model) return;
  ask("model", "readGrammar", (builder) => describeRules(builder, builder.readGrammar(files)));
  ask("model", "toBnf of the release's model", (builder) =>
    describeRules(builder, builder.toBnf(model)),
  );
  ask("model", "compile the release's model", ({ compile, describeTables }) =>
    describeTables(compile(model)),
  );
}
