import { expect, test } from "vitest";
import * as builtBuilder from "../../dist/grammar.js";
import * as built from "../../dist/index.js";
import { SHORT_NAMES } from "../../scripts/internal-names.js";
import { propertyNames } from "../../scripts/renamable-names.js";
import * as builder from "../../src/builder/index.js";
import * as source from "../../src/index.js";
import { FEATURES_BEYOND, inputsFor } from "../support/grammars/index.js";
import { forAll, grammars, patternsFor } from "../support/property.js";

test("only names that no one else sees are shortened, each to a free one", () => {
  const { renamable, taken } = propertyNames();
  expect(Object.keys(SHORT_NAMES).filter((name) => !renamable.has(name))).toEqual([]);
  expect(Object.values(SHORT_NAMES).filter((name) => taken.has(name))).toEqual([]);
  // Of an option, the tables, a part's data, a Map, one that is asked for with `in`, and one that
  // only the editor's entry hands to CodeMirror.
  const seen = ["maxDepth", "passOnly", "brackets", "has", "isShortage", "advance"];
  expect(seen.filter((name) => renamable.has(name))).toEqual([]);
});

function outcome(work) {
  try {
    return work();
  } catch (error) {
    if (error.name !== "ParseError") throw error;
    return { ...error, message: error.message, partial: error.partial };
  }
}

/** What one package makes of a grammar, in each way of parsing. */
function outcomes({ check, compile, compileModule }, { createParser, parseTree }, grammar) {
  const diagnostics = check(grammar.files);
  if (diagnostics.some(({ severity }) => severity === "error")) return { diagnostics };
  const tables = compile(grammar.files);
  const patterns = patternsFor(tables, grammar);
  const events = [];
  const parser = createParser(tables);
  for (const [name, pattern] of Object.entries(patterns)) parser.terminal(name, pattern);
  const isText = (row) => tables.RESOLVE?.text.includes(tables.TERMINALS.length + row);
  for (const rule of tables.RULES.filter((name, row) => /^[a-z]/i.test(name) && !isText(row))) {
    parser.production(rule, (_input, _data, { span }) => events.push([rule, span()]));
  }
  const stream = (text) => {
    const session = parser.stream({ trace: (event) => events.push(event) });
    for (const byte of new TextEncoder().encode(text)) session.write(Uint8Array.of(byte));
    return session.end();
  };
  const parses = inputsFor(grammar, grammar.seed, 8).map((text) => [
    outcome(() => parser.parse(text, { recover: true })),
    outcome(() => stream(text)),
    outcome(() => parser.complete(text)),
    outcome(() => parseTree(tables, text, { patterns, recover: true, keepPass: true })),
  ]);
  return { diagnostics, module: compileModule(grammar.files), parses, events };
}

test("the built package does what the source does, on random grammars", () => {
  const all = [
    ...grammars(20, { shape: "tidy" }),
    ...FEATURES_BEYOND.flatMap((feature) => grammars(4, { shape: "tidy", always: [feature] })),
  ];
  let parsedCount = 0;
  forAll("dist", all, (grammar) => {
    const expected = outcomes(builder, source, grammar);
    if (expected.parses) parsedCount++;
    expect(outcomes(builtBuilder, built, grammar)).toEqual(expected);
  });
  expect(parsedCount).toBeGreaterThan(all.length / 2);
});
