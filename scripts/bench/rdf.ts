import assert from "node:assert/strict";
import type { Quad } from "@rdfjs/types";
import { Parser as Traqula } from "@traqula/parser-sparql-1-2";
import { Parser as N3Parser } from "n3";
import { isomorphic } from "rdf-isomorphic";
import sparqljs from "sparqljs";
import { compile } from "../../src/builder/index.js";
import { calculate } from "../../src/examples/calculator.js";
import { runProgram } from "../../src/examples/mini.js";
import { parseTurtle } from "../../src/examples/turtle.js";
import { parseTree, type Tables, visit } from "../../src/index.js";
import { SharedData } from "../shared-data.js";
import { valueResults } from "./json.js";
import { generatePeggy } from "./json-peers.js";
import {
  type Result,
  race,
  ratio,
  type Settings,
  type Suite,
  speed,
  summarise,
} from "./measure.js";

const BASE = "http://example.org/suite/manifest.ttl";
const CROWDED = " among six grammars";

function turtleResults(settings: Settings, suffix = ""): Result[] {
  const text = new SharedData(settings.folder).text("bench/manifests.ttl");
  const n3 = (): Quad[] => new N3Parser({ baseIRI: BASE, format: "Turtle" }).parse(text);
  const ours = (): Quad[] => parseTurtle(text, BASE) as Quad[];
  // Isomorphism is too slow for thousands of list cells, so those compare with their labels blanked.
  const lines = (quads: Quad[]): string[] =>
    quads
      .map((quad) =>
        [quad.subject, quad.predicate, quad.object]
          .map((term) => (term.termType === "BlankNode" ? "_" : term.value))
          .join(" "),
      )
      .sort();
  const isGround = ({ subject, object }: Quad): boolean =>
    subject.termType !== "BlankNode" && object.termType !== "BlankNode";
  assert.deepEqual(lines(ours()), lines(n3()));
  assert.ok(isomorphic(ours().filter(isGround), n3().filter(isGround)));
  const times = race({ ours, n3 }, settings);
  return [
    {
      work: `Turtle manifests to quads${suffix}`,
      unit: "× N3.js's speed",
      ...speed(times.n3, times.ours),
      atLeast: 2,
    },
  ];
}

export const turtle: Suite = (settings) => turtleResults(settings);

interface SparqlPeer {
  name: string;
  parse: (text: string) => { type: string };
  atLeast: number;
}

function traqulaPeer(atLeast: number): SparqlPeer {
  const traqula = new Traqula();
  return { name: "Traqula", parse: (text) => traqula.parse(text, { baseIRI: BASE }), atLeast };
}

function sparqlResult(work: string, tables: Tables, peer: SparqlPeer, settings: Settings): Result {
  const { name, parse, atLeast } = peer;
  // The trees differ in shape, so the check is that both accept, as the same kind of request.
  // Ours throws in the race if it does not.
  const cases = new SharedData(settings.folder).suite("sparql").filter(({ text, valid, start }) => {
    try {
      return valid && parse(text).type === (start === "QueryUnit" ? "query" : "update");
    } catch {
      return false;
    }
  });
  assert.notEqual(cases.length, 0);
  const times = race(
    {
      ours: () => cases.map(({ text, start }) => parseTree(tables, text, { start })),
      peer: () => cases.map(({ text }) => parse(text)),
    },
    settings,
  );
  return {
    work: `${work}, the ${cases.length} cases that both accept`,
    unit: `× ${name}'s speed`,
    ...speed(times.peer, times.ours),
    atLeast,
  };
}

export const sparql: Suite = (settings) => {
  const tables = compile(new SharedData(settings.folder).official("sparql"));
  const jison = new sparqljs.Parser({ baseIRI: BASE, sparqlStar: true });
  const peers: SparqlPeer[] = [
    traqulaPeer(4),
    { name: "sparqljs", parse: (text) => jison.parse(text), atLeast: 20 },
  ];
  return peers.map((peer) => sparqlResult("SPARQL to trees", tables, peer, settings));
};

function tokensInTree(tables: Tables, text: string, start: string | undefined): string[] {
  const tokens: string[] = [];
  visit(parseTree(tables, text, { start }), {
    enter(node) {
      if (node.value !== undefined) tokens.push(`${node.type} ${node.start}`);
    },
  });
  return tokens;
}

export const collapsedSparql: Suite = (settings) => {
  const data = new SharedData(settings.folder);
  const grammar = data.official("sparql");
  const plain = compile(grammar);
  const tables = compile([...grammar, { name: "collapsing", text: "@collapse all" }]);
  for (const { text, start } of data.suite("sparql").filter(({ valid }) => valid)) {
    assert.deepEqual(tokensInTree(tables, text, start), tokensInTree(plain, text, start));
  }
  return [sparqlResult("SPARQL to trees, with @collapse all", tables, traqulaPeer(10), settings)];
};

/** One driver serves all grammars, so its call sites see every handler of the process. */
export const crowded: Suite = (settings) => {
  const data = new SharedData(settings.folder);
  const tables = compile(data.official("sparql"));
  const turtleText = data.text("bench/manifests.ttl");
  for (let round = 0; round < (settings.quick ? 1 : 10); round++) {
    for (const { text, start, valid } of data.suite("sparql"))
      if (valid) visit(parseTree(tables, text, { start }), {});
    parseTurtle(turtleText, BASE);
    calculate(`${"(1+2)*3-".repeat(2000)}4`);
    runProgram("let a = 1; print a + 2;".repeat(500));
  }
  return [
    ...valueResults(settings, `JSON to values${CROWDED}`),
    ...turtleResults(settings, CROWDED),
  ];
};

export const build: Suite = (settings) => {
  const files = new SharedData(settings.folder).official("sparql");
  const times = race({ ours: () => compile(files), peggy: generatePeggy }, settings);
  const work = "Building SPARQL's tables and automaton";
  return [
    { work, unit: "× Peggy's time for its JSON parser", ...ratio(times.ours, times.peggy) },
    { work, unit: "ms", ...summarise(times.ours), atMost: 300 },
  ];
};
