/** Published grammars in looser W3C EBNF and in GBNF, unchanged, and after a trip through W3C EBNF. */
import assert from "node:assert/strict";
import { compile, convert } from "../../src/builder/index.js";
import { createParser } from "../../src/index.js";
import { additions, type SharedData } from "../shared-data.js";
import { type Checks, rejection } from "./checks.js";

interface Sample {
  readonly name: string;
  readonly extra?: string;
  readonly valid: readonly string[];
  readonly damaged: readonly string[];
}

const SAMPLES: readonly Sample[] = [
  {
    name: "semver-range.bnf",
    extra: "semver-range.extra.ebnf",
    valid: ["", "1.x", "^1.2.3-beta.4+b7", ">=1.0.0 <2.0.0 || ~3.1", "1.2 - 2.3.4", "0.1.0-0a"],
    damaged: ["1.", "01.2", "^^1", ">=1.0.0 | 2", "1.2 -2", "1.2.3-"],
  },
  {
    name: "chess.gbnf",
    valid: [" rook to b4, f3, a1.", " rook to b4, f3, king h8, pawn to e4, knight to c3."],
    damaged: [" rook to b4, f3.", " rook to b4, f3, a9.", " rook to b4, f3, a1, a2, a3, a4."],
  },
  {
    name: "dot.ebnf",
    extra: "dot.extra.ebnf",
    valid: [
      "graph {}",
      'strict digraph größe { a -> b -> c [label="x \\" y", weight=-.5]; /* c */ b:p:n }',
      "digraph { node [shape=box] // c\n subgraph s { a; b } -> c; d [label=<<b>e</b>>] }",
    ],
    damaged: ["graph {", "digraph { a -> }", "graph { a [b=] }", 'graph { "a }', "tree {}"],
  },
  {
    name: "fluent.ebnf",
    extra: "fluent.extra.ebnf",
    valid: [
      "hello = Grüße, { $name }!",
      '# A term\n-brand = Ours\n    .gender = neuter\n\nq = { "a\\"\\\\\\u00e9" }\r\n',
      "n = { NUMBER($n, digits: 2) ->\n    [one] An item\n   *[other] { $n } items\n}\n",
    ],
    damaged: ["hello Grüße", "a = { $ }", 'a = { "\\q" }', "n = { $n ->\n    [one] An item\n}\n"],
  },
];

export function checkLooseDialects(data: SharedData, checks: Checks): void {
  for (const { name, extra, valid, damaged } of SAMPLES) {
    const files = [data.published(name), ...(extra ? [additions(`test/published/${extra}`)] : [])];
    const forms = { unchanged: files, "in W3C EBNF": convert(files, { to: "w3c" }).text };
    for (const [form, grammar] of Object.entries(forms)) {
      const parser = createParser(compile(grammar, { resolve: true }));
      checks.each(`${name}, ${form}: valid and damaged texts`, [...valid, ...damaged], (text) => {
        const failure = rejection(() => parser.parse(text));
        assert.equal(!failure, valid.includes(text), failure?.message ?? "It was accepted.");
      });
    }
  }
}
