import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { Parser as N3Parser, type Quad } from "n3";
import { isomorphic } from "rdf-isomorphic";
import { type ConvertOptions, compile, convert, describeTables } from "../../src/builder/index.js";
import type { SharedData } from "../shared-data.js";
import type { Checks } from "./checks.js";

/** The atoms and parentheses of an S-expression, read without the project's own reader. */
function structure(text: string): string[] {
  const tokens = text.match(/;.*|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[()]|[^\s()]+/g) ?? [];
  return tokens.filter((token) => !token.startsWith(";"));
}

function sorted(value: unknown): unknown {
  return Object.fromEntries(
    Object.entries(value as Record<string, string[]>).map(([name, set]) => [name, [...set].sort()]),
  );
}

export function compareWithGem(data: SharedData, checks: Checks): void {
  checks.each("tables equal the gem's", ["ebnf", "calc"], (name) => {
    // The stored results have no PASS.
    const { BRANCH, FIRST, FOLLOW, TERMINALS, PASS, ...rest } = describeTables(
      compile(data.grammar(`w3c/${name}.ebnf`)),
    );
    const expected = JSON.parse(data.text(`expected/${name}.tables.json`));
    // The gem's rows leave out the end of the input.
    for (const row of Object.values(BRANCH)) delete row._eof;
    assert.deepEqual(
      {
        ...rest,
        BRANCH,
        FIRST: sorted(FIRST),
        FOLLOW: sorted(FOLLOW),
        TERMINALS: [...TERMINALS].sort(),
      },
      {
        ...expected,
        FIRST: sorted(expected.FIRST),
        FOLLOW: sorted(expected.FOLLOW),
        TERMINALS: expected.TERMINALS.sort(),
      },
    );
  });

  checks.each("FIRST and FOLLOW are exact", ["turtle", "sparql"] as const, (name) => {
    const tables = describeTables(compile(data.official(name)));
    const expected = JSON.parse(data.text(`expected/${name}-1.2.sets.json`));
    for (const table of ["FIRST", "FOLLOW"] as const) {
      const named = Object.entries(tables[table]).filter(([rule]) => !rule.startsWith("_"));
      assert.deepEqual(sorted(Object.fromEntries(named)), sorted(expected[table]));
    }
  });

  const sxpFiles = readdirSync(join(data.folder, "expected")).filter((name) =>
    name.endsWith(".sxp"),
  );
  checks.each("S-expressions equal the gem's, written and read", sxpFiles, (file) => {
    const [name, form] = file.split(".").slice(0, -1) as [string, ConvertOptions["form"]];
    const expected = data.text(`expected/${file}`);
    assert.deepEqual(
      structure(convert(data.grammar(`w3c/${name}.ebnf`), { to: "sxp", form }).text),
      structure(expected),
    );
    assert.deepEqual(structure(convert(expected, { to: "sxp" }).text), structure(expected));
  });

  checks.one("Turtle output is the gem's graph", () => {
    const graph = (text: string): Quad[] =>
      new N3Parser({ baseIRI: "http://example.org/" }).parse(text);
    const written = convert(data.grammar("w3c/calc.ebnf"), { to: "ttl" }).text;
    assert.ok(isomorphic(graph(written), graph(data.text("expected/calc.ttl"))));
  });
}
