import assert from "node:assert/strict";
import { parser as lezer } from "@lezer/json";
import type { CstNode } from "chevrotain";
import moo from "moo";
import { createJsonParser, parseJson } from "../../src/examples/json.js";
import { createParser, parseTree, visit } from "../../src/index.js";
import tables from "../../tables/json.js";
import { inChunks, type JsonKind, jsonInput, MAIN_KINDS } from "./inputs.js";
import {
  chevrotainTree,
  chevrotainValues,
  generatePeggy,
  NUMBER_PATTERN,
  SPACE_PATTERN,
  STRING_PATTERN,
} from "./json-peers.js";
import { type Figure, type Result, race, ratio, type Settings, type Suite } from "./measure.js";

function geometricMean(figures: Figure[]): Figure {
  const mean = (field: keyof Figure): number =>
    figures.reduce((product, figure) => product * figure[field], 1) ** (1 / figures.length);
  return { median: mean("median"), low: mean("low"), high: mean("high") };
}

export function valueResults(settings: Settings, suffix = ""): Result[] {
  const [chevrotain, peggy] = [chevrotainValues(), generatePeggy()];
  const measure = (kind: JsonKind): Record<string, number[]> => {
    const text = jsonInput(kind, settings);
    for (const parse of [parseJson, chevrotain, peggy])
      assert.deepEqual(parse(text), JSON.parse(text));
    return race(
      {
        ours: () => parseJson(text),
        chevrotain: () => chevrotain(text),
        peggy: () => peggy(text),
        native: () => JSON.parse(text),
      },
      settings,
    );
  };
  const times = MAIN_KINDS.map(measure);
  const mean = (peer: "chevrotain" | "peggy" | "native"): Figure =>
    geometricMean(times.map((time) => ratio(time[peer], time.ours)));
  const foreign = measure("beyond Latin-1");
  const work = `JSON to values${suffix}`;
  const unit = "× Chevrotain's speed";
  return [
    { work: `${work}, mean of the next four`, unit, ...mean("chevrotain"), atLeast: 2 },
    ...times.map((time, index) => ({
      work: `${work}, ${MAIN_KINDS[index]}`,
      unit,
      ...ratio(time.chevrotain, time.ours),
      atLeast: 1.5,
    })),
    { work: `${work}, beyond Latin-1`, unit, ...ratio(foreign.chevrotain, foreign.ours) },
    { work: `${work}, mean`, unit: "× Peggy's speed", ...mean("peggy"), atLeast: 5 },
    { work: `${work}, mean`, unit: "× JSON.parse's speed", ...mean("native") },
  ];
}

export const values: Suite = (settings) => valueResults(settings);

function countMembers({ name, children }: CstNode): number {
  const nodes = Object.values(children)
    .flat()
    .filter((child) => "children" in child);
  return nodes.reduce((count, node) => count + countMembers(node), name === "member" ? 1 : 0);
}

export const trees: Suite = (settings) => {
  const chevrotain = chevrotainTree();
  const strictLezer = lezer.configure({ strict: true });
  const times = MAIN_KINDS.map((kind) => {
    const text = jsonInput(kind, settings);
    const [ours, theirs]: string[][] = [[], []];
    visit(parseTree(tables, text), { enter: ({ type }) => type !== "member" || ours.push(type) });
    strictLezer
      .parse(text)
      .iterate({ enter: ({ name }) => name !== "Property" || theirs.push(name) > 0 });
    assert.deepEqual([theirs.length, countMembers(chevrotain(text))], [ours.length, ours.length]);
    return race(
      {
        ours: () => parseTree(tables, text),
        chevrotain: () => chevrotain(text),
        lezer: () => strictLezer.parse(text),
      },
      settings,
    );
  });
  const mean = (peer: "chevrotain" | "lezer"): Figure =>
    geometricMean(times.map((time) => ratio(time[peer], time.ours)));
  return [
    {
      work: "JSON to a tree, mean",
      unit: "× the speed of Chevrotain's CST",
      ...mean("chevrotain"),
      atLeast: 2,
    },
    { work: "JSON to a tree, mean", unit: "× Lezer's speed", ...mean("lezer"), atLeast: 6 },
  ];
};

export const patterns: Suite = (settings) => {
  const parser = createJsonParser()
    .terminal("STRING", STRING_PATTERN)
    .terminal("NUMBER", NUMBER_PATTERN)
    .terminal("SPACE", SPACE_PATTERN);
  const bare = createParser(tables)
    .terminal("STRING", STRING_PATTERN)
    .terminal("NUMBER", NUMBER_PATTERN)
    .terminal("SPACE", SPACE_PATTERN);
  const lexer = moo.compile({
    mark: [..."{}[],:"],
    space: { match: SPACE_PATTERN, lineBreaks: true },
    string: STRING_PATTERN,
    number: NUMBER_PATTERN,
    word: ["true", "false", "null"],
  });
  const times = MAIN_KINDS.map((kind) => {
    const text = jsonInput(kind, settings);
    const tokenise = (): number => {
      let length = 0;
      lexer.reset(text);
      for (let token = lexer.next(); token; token = lexer.next()) length += token.text.length;
      return length;
    };
    assert.equal(tokenise(), text.length);
    assert.deepEqual(parser.parse(text).value, JSON.parse(text));
    return race(
      { values: () => parser.parse(text), bare: () => bare.parse(text), moo: tokenise },
      settings,
    );
  });
  const mean = (ours: "values" | "bare"): Figure =>
    geometricMean(times.map((time) => ratio(time[ours], time.moo)));
  const unit = "× the time of moo's tokenising";
  return [
    { work: "JSON with RegExp terminals, to values", unit, ...mean("values"), atMost: 1.6 },
    { work: "JSON with RegExp terminals, no handlers", unit, ...mean("bare"), atMost: 1.6 },
  ];
};

export const chunks: Suite = (settings) => {
  const parser = createJsonParser();
  const figures = MAIN_KINDS.map((kind) => {
    const text = jsonInput(kind, settings);
    const pieces = inChunks(text);
    const streamed = (): unknown => {
      const stream = parser.stream();
      for (const piece of pieces) stream.write(piece);
      return stream.end().value;
    };
    assert.deepEqual(streamed(), JSON.parse(text));
    const times = race({ streamed, whole: () => parser.parse(text) }, settings);
    return ratio(times.streamed, times.whole);
  });
  return [
    {
      work: "JSON to values in 64 KB chunks, mean",
      unit: "× the time for one string",
      ...geometricMean(figures),
      atMost: 1.25,
    },
  ];
};
