import assert from "node:assert/strict";
import { parser as lezer } from "@lezer/json";
import type { CstNode } from "chevrotain";
import moo from "moo";
import { createJsonParser, parseJson } from "../../src/examples/json.js";
import { createParser, parseTree, visit } from "../../src/index.js";
import tables from "../../tables/json.js";
import { inChunks, type JsonKind, jsonInput, MAIN_KINDS } from "./inputs.js";
import { parseJsonByHand } from "./json-by-hand.js";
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

const KIND_BESIDE_CHEVROTAIN = 1.6;

export function raceToValues(
  kind: JsonKind,
  parsers: Record<string, JsonParser>,
  settings: Settings,
): Times {
  const text = jsonInput(kind, settings);
  const expected = JSON.parse(text);
  const contenders: Record<string, () => unknown> = {};
  for (const [name, parse] of Object.entries(parsers)) {
    assert.deepEqual(parse(text), expected);
    contenders[name] = () => parse(text);
  }
  return race(contenders, settings);
}

function meanSpeed(times: Times[], peer: string): Figure {
  return geometricMean(times.map((time) => speed(time[peer], time.ours)));
}

/** The mean and each main kind, from the times of `ours` and `hand`. The target is the mean's. */
export function besideHand(work: string, times: Times[], atMost?: number): Result[] {
  const unit = "× the time of a hand-written parser to values";
  const figures = times.map(({ ours, hand }) => ratio(ours, hand));
  return [
    { work: `${work}, mean`, unit, ...geometricMean(figures), atMost },
    ...figures.map((figure, index) => ({ work: `${work}, ${MAIN_KINDS[index]}`, unit, ...figure })),
  ];
}

/** The JSON example's handlers, beside the hand-written parser and Chevrotain. */
export function valueResults(settings: Settings, work: string): Result[] {
  const chevrotain = chevrotainValues();
  const parsers = { ours: parseJson, hand: parseJsonByHand, chevrotain };
  const times = MAIN_KINDS.map((kind) => raceToValues(kind, parsers, settings));
  const foreign = raceToValues("beyond Latin-1", { ours: parseJson, chevrotain }, settings);
  const unit = "× Chevrotain's speed";
  const kindResult = (kind: JsonKind, time: Times): Result => ({
    work: `${work}, ${kind}`,
    unit,
    ...speed(time.chevrotain, time.ours),
    atLeast: KIND_BESIDE_CHEVROTAIN,
  });
  return [
    ...besideHand(work, times, 1.3),
    { work: `${work}, mean`, unit, ...meanSpeed(times, "chevrotain"), atLeast: 2 },
    ...times.map((time, index) => kindResult(MAIN_KINDS[index], time)),
    kindResult("beyond Latin-1", foreign),
  ];
}

export const values: Suite = (settings) => {
  const work = "JSON to values by handlers";
  const headline = valueResults(settings, work);
  if (settings.isHeadline) return headline;
  const parsers = { ours: parseJson, peggy: generatePeggy(), native: JSON.parse };
  const times = MAIN_KINDS.map((kind) => raceToValues(kind, parsers, settings));
  return [
    ...headline,
    { work: `${work}, mean`, unit: "× Peggy's speed", ...meanSpeed(times, "peggy"), atLeast: 5 },
    { work: `${work}, mean`, unit: "× JSON.parse's speed", ...meanSpeed(times, "native") },
  ];
};

function countMembers({ name, children }: CstNode): number {
  const nodes = Object.values(children)
    .flat()
    .filter((child) => "children" in child);
  return nodes.reduce((count, node) => count + countMembers(node), name === "member" ? 1 : 0);
}

function membersInTree(text: string): number {
  let count = 0;
  visit(parseTree(tables, text), {
    enter({ type }) {
      if (type === "member") count++;
    },
  });
  return count;
}

function membersInValue(value: unknown): number {
  if (typeof value !== "object" || value === null) return 0;
  const children = Object.values(value);
  const own = Array.isArray(value) ? 0 : children.length;
  return children.reduce<number>((count, child) => count + membersInValue(child), own);
}

function treesBesideHand(settings: Settings): Result[] {
  const times = MAIN_KINDS.map((kind) => {
    const text = jsonInput(kind, settings);
    assert.equal(membersInTree(text), membersInValue(parseJsonByHand(text)));
    return race(
      { ours: () => parseTree(tables, text), hand: () => parseJsonByHand(text) },
      settings,
    );
  });
  return besideHand("JSON to a tree", times, 1.4);
}

function treesBesidePeers(settings: Settings): Result[] {
  const chevrotain = chevrotainTree();
  const strictLezer = lezer.configure({ strict: true });
  const times = MAIN_KINDS.map((kind) => {
    const text = jsonInput(kind, settings);
    const members = { ours: membersInTree(text), lezer: 0 };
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
}

export const trees: Suite = (settings) => {
  const headline = treesBesideHand(settings);
  return settings.isHeadline ? headline : [...headline, ...treesBesidePeers(settings)];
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
