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
import {
  type Figure,
  geometricMean,
  type Result,
  race,
  ratio,
  type Settings,
  type Suite,
  speed,
} from "./measure.js";

type JsonParser = (text: string) => unknown;
type Times = Record<string, number[]>;

/** Races the JSON example, as `ours`, against the peers. */
function raceToValues(
  kind: JsonKind,
  peers: Record<string, JsonParser>,
  settings: Settings,
): Times {
  const text = jsonInput(kind, settings);
  const contenders: Record<string, () => unknown> = {};
  for (const [name, parse] of Object.entries({ ours: parseJson, ...peers })) {
    assert.deepEqual(parse(text), JSON.parse(text));
    contenders[name] = () => parse(text);
  }
  return race(contenders, settings);
}

function meanSpeed(times: Times[], peer: string): Figure {
  return geometricMean(times.map((time) => speed(time[peer], time.ours)));
}

/** Rows for each kind of input beside Chevrotain, and a mean beside each of the `others`. */
export function valueResults(
  settings: Settings,
  work: string,
  others: { name: string; parse: JsonParser; atLeast?: number }[] = [],
): Result[] {
  const peers: Record<string, JsonParser> = { chevrotain: chevrotainValues() };
  for (const { name, parse } of others) peers[name] = parse;
  const times = MAIN_KINDS.map((kind) => raceToValues(kind, peers, settings));
  const foreign = raceToValues("beyond Latin-1", peers, settings);
  const unit = "× Chevrotain's speed";
  return [
    { work: `${work}, mean of the next four`, unit, ...meanSpeed(times, "chevrotain"), atLeast: 2 },
    ...times.map((time, index) => ({
      work: `${work}, ${MAIN_KINDS[index]}`,
      unit,
      ...speed(time.chevrotain, time.ours),
      atLeast: 1.5,
    })),
    { work: `${work}, beyond Latin-1`, unit, ...speed(foreign.chevrotain, foreign.ours) },
    ...others.map(({ name, atLeast }) => ({
      work: `${work}, mean`,
      unit: `× ${name}'s speed`,
      ...meanSpeed(times, name),
      atLeast,
    })),
  ];
}

export const values: Suite = (settings) =>
  valueResults(settings, "JSON to values", [
    { name: "Peggy", parse: generatePeggy(), atLeast: 5 },
    { name: "JSON.parse", parse: JSON.parse },
  ]);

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
    const members = { ours: 0, lezer: 0 };
    visit(parseTree(tables, text), {
      enter({ type }) {
        if (type === "member") members.ours++;
      },
    });
    strictLezer.parse(text).iterate({
      enter({ name }) {
        if (name === "Property") members.lezer++;
      },
    });
    assert.equal(members.lezer, members.ours);
    assert.equal(countMembers(chevrotain(text)), members.ours);
    return race(
      {
        ours: () => parseTree(tables, text),
        chevrotain: () => chevrotain(text),
        lezer: () => strictLezer.parse(text),
      },
      settings,
    );
  });
  return [
    {
      work: "JSON to a tree, mean",
      unit: "× the speed of Chevrotain's CST",
      ...meanSpeed(times, "chevrotain"),
      atLeast: 2,
    },
    {
      work: "JSON to a tree, mean",
      unit: "× Lezer's speed",
      ...meanSpeed(times, "lezer"),
      atLeast: 6,
    },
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
