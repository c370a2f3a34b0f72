import assert from "node:assert/strict";
import ts from "typescript";
import { OUTPUT_NOTATIONS } from "../../src/builder/convert.js";
import {
  check,
  compile,
  compileModule,
  convert,
  fix,
  generate,
  readGrammar,
  toRegExp,
} from "../../src/builder/index.js";
import { createParser } from "../../src/index.js";
import { NOTATIONS } from "../../src/notations/registry.js";
import type { SharedData } from "../shared-data.js";
import { type Checks, rejection } from "./checks.js";
import { DATE_TIME_EXAMPLES, URI_EXAMPLES } from "./rfc-examples.js";

const CONFLICTS = ["left-recursion", "first-first", "first-follow", "empty-loop"];

const LONER_VERDICTS: Record<string, "LL(1)" | "undefined" | "conflict"> = {
  balanced_paren: "LL(1)",
  stratified_arithmetic: "LL(1)",
  toy_ll_one_assignment: "LL(1)",
  features_by_example: "undefined",
  arithmetic: "conflict",
  toy_not_ll_one: "conflict",
  toy_not_ll_one_assignment: "conflict",
  toy_not_ll_one_assignment_two: "conflict",
};

function verdictFor(errorCodes: string[]): string {
  if (!errorCodes.length) return "LL(1)";
  if (errorCodes.includes("undefined")) return "undefined";
  if (errorCodes.some((code) => CONFLICTS.includes(code))) return "conflict";
  return errorCodes.join();
}

function typeErrors(source: string): string[] {
  const options = {
    strict: true,
    noUnusedLocals: true,
    noEmit: true,
    types: [],
    lib: ["lib.es2022.d.ts"],
  };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (path) => (path === "module.ts" ? source : readFile(path));
  const diagnostics = ts.getPreEmitDiagnostics(ts.createProgram(["module.ts"], options, host));
  return diagnostics.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"));
}

function checkConversions(data: SharedData, checks: Checks): void {
  const files = data.grammarPaths();
  const whole = files.filter((file) => !file.includes(".extra.") && !file.includes("turtle-1.1"));
  checks.each("each grammar converts to each notation, and then stays as it is", whole, (file) => {
    for (const to of OUTPUT_NOTATIONS) {
      const { text } = convert(data.grammar(file), { to });
      if (to === "ttl" || to === "html") continue;
      assert.equal(convert(text, { to }).text, text, `${to} is not stable`);
    }
  });
  for (const name of ["turtle", "sparql"] as const) {
    checks.each(
      `${name}: the same verdicts after a trip through each notation`,
      NOTATIONS,
      (to) => {
        const parser = createParser(compile(convert(data.official(name), { to }).text));
        for (const { text, start, grammatical, name: title } of data.suite(name)) {
          assert.equal(!rejection(() => parser.parse(text, { start })), grammatical, title);
        }
      },
    );
  }
}

export function checkGrammars(data: SharedData, checks: Checks): void {
  checkConversions(data, checks);
  checks.each("the official grammars give no diagnostic", ["turtle", "sparql"] as const, (name) =>
    assert.deepEqual(check(data.official(name)), []),
  );
  checks.one("SPARQL's module passes strict tsc", () =>
    assert.deepEqual(typeErrors(compileModule(data.official("sparql")).typescript), []),
  );
  checks.one("the Turtle 1.1 draft is told that its hex escapes lack the x", () => {
    const suspects = check(data.grammar("w3c/turtle-1.1.bnf")).filter(
      ({ code }) => code === "suspicious-hex",
    );
    assert.ok(suspects.some(({ message }) => message.includes("write #x00B7")));
  });
  checks.each("Loner's examples", Object.keys(LONER_VERDICTS), (name) => {
    const codes = check(data.grammar(`bnf/${name}.ebnf`))
      .filter(({ severity }) => severity === "error")
      .map(({ code }) => code);
    assert.equal(verdictFor(codes), LONER_VERDICTS[name]);
  });
  checks.one("fix repairs N-Triples", () => {
    const { text, diagnostics } = fix(data.grammar("w3c/ntriples-1.2.bnf"));
    assert.deepEqual(
      [...diagnostics.filter(({ code }) => code !== "reshaped"), ...check(text)],
      [],
    );
    const parser = createParser(compile(text, { pass: "[#x9#x20]+" }));
    for (const { ntriples } of data.suite("turtle"))
      if (ntriples && !/^\s*#|\n\s+\n|\s#/m.test(ntriples)) parser.parse(ntriples);
  });
  checks.each(
    "RFC rules as one token",
    [URI_EXAMPLES, DATE_TIME_EXAMPLES],
    ({ file, rule, good, bad }) => {
      const parser = createParser(compile(data.grammar(file), { tokens: rule, start: rule }));
      const pattern = new RegExp(`^(?:${toRegExp(rule, readGrammar(data.grammar(file))).source})$`);
      const generated = generate(data.grammar(file), { tokens: rule, start: rule }).sentences;
      for (const text of [...good, ...generated, ...bad]) {
        assert.equal(!rejection(() => parser.parse(text)), !bad.includes(text), text);
        assert.equal(pattern.test(text), !bad.includes(text), text);
      }
    },
    ({ rule }) => rule,
  );
}
