import assert from "node:assert/strict";
import type { Quad } from "@rdfjs/types";
import { Parser as N3Parser } from "n3";
import { isomorphic } from "rdf-isomorphic";
import { compile, generate } from "../../src/builder/index.js";
import { parseJson } from "../../src/examples/json.js";
import { parseTurtle } from "../../src/examples/turtle.js";
import {
  createParser,
  parseTree,
  type Span,
  type Tables,
  type Token,
  visit,
} from "../../src/index.js";
import { seededRandom } from "../../src/sentences/random.js";
import jsonTables from "../../tables/json.js";
import type { SharedData, SuiteCase } from "../shared-data.js";
import { byName, type Checks, rejection } from "./checks.js";

const SINGLE_ERROR_SHARE = 0.85;

function checkSpans(tables: Tables, { text, start }: SuiteCase): void {
  const root = parseTree(tables, text, { start });
  assert.deepEqual(JSON.parse(JSON.stringify(root)), root);
  const ends = new Map<Span | undefined, number>();
  visit(root, {
    enter(node, parent) {
      assert.ok(
        node.start <= node.end && node.end <= (parent?.end ?? text.length),
        "a span leaves its parent",
      );
      assert.ok(node.start >= (ends.get(parent) ?? parent?.start ?? 0), "spans overlap");
      ends.set(parent, node.end);
      if (typeof node.value === "string")
        assert.equal(node.value, text.slice(node.start, node.end));
      for (const list of Object.values(node).filter(Array.isArray)) {
        assert.ok(
          list.every((item, index) => index === 0 || list[index - 1].end <= item.start),
          "a list is out of order",
        );
      }
    },
  });
}

/** Deletes, replaces or inserts one token in each case, and counts the errors of those that break. */
function errorCounts(tables: Tables, cases: SuiteCase[]): number[] {
  const parser = createParser(tables);
  const random = seededRandom(1);
  const tokenLists = cases.map(({ text, start }) => {
    const tokens: Token[] = [];
    parser.parse(text, {
      start,
      trace(event) {
        if (event.kind === "match") tokens.push(event.token);
      },
    });
    return tokens;
  });
  const pool = tokenLists.flat();
  return cases.flatMap(({ text, start }, index) => {
    const token = tokenLists[index][random(tokenLists[index].length)];
    if (!token) return [];
    const other = pool[random(pool.length)].value;
    const damage = ["", other, `${other} ${token.value}`][random(3)];
    const damaged = `${text.slice(0, token.start)} ${damage} ${text.slice(token.end)}`;
    const error = rejection(() => parser.parse(damaged, { start, recover: true }));
    return error ? [error.errors.length] : [];
  });
}

function checkOfficialGrammar(name: "turtle" | "sparql", data: SharedData, checks: Checks): void {
  const tables = compile(data.official(name));
  const parser = createParser(tables);
  const cases = data.suite(name);
  const valid = cases.filter((item) => item.valid);
  checks.each(
    `${name}: the official grammar's verdicts`,
    cases,
    ({ text, start, grammatical }) => {
      assert.equal(!rejection(() => parser.parse(text, { start })), grammatical);
    },
    byName,
  );
  checks.each(
    `${name}: a stream of single bytes gives the same errors`,
    cases,
    ({ text, start }) => {
      const stream = parser.stream({ start, recover: true });
      const streamed = rejection(() => {
        for (const byte of Buffer.from(text)) stream.write(Uint8Array.of(byte));
        stream.end();
      });
      assert.equal(
        streamed?.message,
        rejection(() => parser.parse(text, { start, recover: true }))?.message,
      );
    },
    byName,
  );
  checks.each(`${name}: trees`, valid, (item) => checkSpans(tables, item), byName);

  const counts = errorCounts(tables, valid);
  const single = counts.filter((count) => count === 1).length;
  checks.one(
    `${name}: one damaged token gives one error in ${single} of ${counts.length} cases`,
    () => assert.ok(single / counts.length >= SINGLE_ERROR_SHARE),
  );

  checks.each(
    `${name}: generated sentences parse, and cover each alternative`,
    tables.START.map((_, index) => index),
    (index) => {
      const start = name === "turtle" ? "turtleDoc" : ["QueryUnit", "UpdateUnit"][index];
      const { sentences, uncovered } = generate(data.official(name), { start });
      assert.deepEqual(uncovered, []);
      for (const sentence of sentences) parser.parse(sentence, { start });
    },
  );
}

export function runSuites(data: SharedData, checks: Checks): void {
  checkOfficialGrammar("turtle", data, checks);
  checkOfficialGrammar("sparql", data, checks);

  const turtle = data.suite("turtle");
  checks.each(
    "the Turtle example's verdicts",
    turtle,
    ({ text, base, valid }) => {
      assert.equal(!rejection(() => parseTurtle(text, base)), valid);
    },
    byName,
  );
  checks.each(
    "the Turtle example's graphs",
    turtle.filter((item) => item.ntriples !== undefined),
    ({ text, base, ntriples = "" }) => {
      assert.ok(isomorphic(parseTurtle(text, base) as Quad[], new N3Parser().parse(ntriples)));
    },
    byName,
  );

  const json = data.suite("json");
  checks.each(
    "the JSON example",
    json,
    ({ text, valid }) => {
      if (valid) assert.deepEqual(parseJson(text), JSON.parse(text));
      else assert.ok(rejection(() => parseJson(text)));
    },
    byName,
  );
  checks.each(
    "json: trees",
    json.filter((item) => item.valid),
    (item) => checkSpans(jsonTables, item),
    byName,
  );
}
