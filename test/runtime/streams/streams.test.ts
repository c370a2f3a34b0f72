import { readFileSync } from "node:fs";
import { Readable } from "node:stream";
import { describe, expect, test } from "vitest";
import { generate } from "../../../src/builder/index.js";
import { parseJson } from "../../../src/examples/json.js";
import { createParser } from "../../../src/index.js";
import json from "../../../tables/json.js";
import turtle from "../../../tables/turtle.js";
import { emitting, failure, parserOf } from "../../support/parsing.js";
import { pick, randomSplit, seededRandom, seeds } from "../../support/random.js";

function recording(tables) {
  const parser = createParser(tables);
  for (const name of tables.TERMINALS.slice(1)) {
    parser.terminal(name, (rule, token, _input, { emit, locate }) =>
      emit([rule, token, locate(token.start)]),
    );
  }
  for (const name of tables.RULES.filter((rule) => typeof rule === "string")) {
    parser.production(name, (_input, _data, { emit }) => emit(name));
  }
  return parser;
}

function outcome(parser, pieces, options) {
  const events = [];
  const settings = { ...options, onEmit: (event) => events.push(event) };
  const error = failure(() => {
    if (!Array.isArray(pieces)) return parser.parse(pieces, settings);
    const stream = parser.stream(settings);
    for (const piece of pieces) stream.write(piece);
    stream.end();
  });
  return JSON.stringify([events, error?.errors, error?.message]);
}

test("any split gives the events, positions and errors of one string", () => {
  const { sentences } = generate(readFileSync("grammars/turtle.ebnf"));
  const parser = recording(turtle);
  const extras = [
    "",
    "\r\n",
    "\r",
    "# é😀\n",
    '"😀構"',
    '"""',
    "'",
    "]",
    "😀",
    "1.",
    `<${"x".repeat(150)}`,
  ];
  for (const seed of seeds(300)) {
    const random = seededRandom(seed);
    const words = `${pick(random, sentences)} ${pick(random, sentences)}`.split(" ");
    for (let edits = random(5); edits; edits--)
      words.splice(random(words.length), random(2), pick(random, extras));
    const text = words.join(pick(random, [" ", "\n", "\r\n", "\r"]));
    const options = { recover: random(2) === 1 };
    const whole = outcome(parser, text, options);
    for (const form of [text, Buffer.from(text), Buffer.from(`\ufeff${text}`, "utf16le")]) {
      expect(outcome(parser, randomSplit(random, form), options), text).toBe(whole);
    }
  }
});

test("lines stay right long after their text is dropped", () => {
  const text = `[${"1,\r\n22,\r333,\n".repeat(40_000)}${"4, ".repeat(60_000)}?]`;
  const parser = createParser(json);
  for (const size of [1021, 70_001]) {
    const pieces = text.match(new RegExp(`.{1,${size}}`, "gs"));
    expect(outcome(parser, pieces)).toBe(outcome(parser, text));
  }
  expect(failure(() => parser.parse(text))).toMatchObject({ line: 120_001, column: 180_001 });
});

test("a value is emitted as soon as its text has come", () => {
  const values = [];
  const parser = parserOf("s ::= item*  item ::= 'a' ';'").production(
    "item",
    (_input, _data, { emit }) => emit("item"),
  );
  parser.stream({ onEmit: (value) => values.push(value) }).write("a;");
  expect(values).toEqual(["item"]);
});

test("a long token in small chunks is not scanned again for each", () => {
  const values = [];
  const stream = emitting(createParser(json), "STRING").stream({
    onEmit: (value) => values.push(value.length),
  });
  stream.write('"');
  for (let count = 0; count < 500_000; count++) stream.write("abcdefgh");
  stream.write('"');
  stream.end();
  expect(values).toEqual([4_000_009]);
});

test("a token longer than maxTokenLength is refused, however it is split", () => {
  const text = `[1, "${"x".repeat(200)}"]`;
  for (const pieces of [[text], [...text]]) {
    expect(outcome(createParser(json), pieces, { maxTokenLength: 100 })).toContain(
      "1:5: a token is longer than 100",
    );
    expect(outcome(createParser(json), pieces, { maxTokenLength: 202 })).toBe("[[],null,null]");
  }
});

test("a stream that has ended or failed says so", () => {
  const [ended, failed] = [createParser(json).stream(), createParser(json).stream()];
  ended.write("1");
  ended.end();
  expect(() => ended.write("2")).toThrow("has ended");
  const error = failure(() => failed.write("]\n"));
  expect(failure(() => failed.end())).toBe(error);
});

describe("sources of chunks", () => {
  const parser = emitting(createParser(json), "NUMBER");
  const pieces = ["[1", "2,3", ",4]"];

  test.each([
    ["a Node stream", () => Readable.from(pieces.map((piece) => Buffer.from(piece)))],
    ["a web stream", () => Readable.toWeb(Readable.from(pieces))],
    ["an array", () => pieces],
  ])("parseStream reads %s", async (_name, open) => {
    const values = [];
    await parser.parseStream(open(), { onEmit: (value) => values.push(value) });
    expect(values).toEqual(["NUMBER:12", "NUMBER:3", "NUMBER:4"]);
  });

  test("iterate reads no further than its consumer, and closes the source", async () => {
    const log = [];
    async function* endless() {
      try {
        yield "[";
        for (let number = 1; ; number++) yield log.push(`read ${number}`) && `${number},`;
      } finally {
        log.push("closed");
      }
    }
    for await (const value of parser.iterate(endless())) if (log.push(value) >= 4) break;
    expect(log).toEqual(["read 1", "NUMBER:1", "read 2", "NUMBER:2", "closed"]);
  });

  test("iterate gives what came before an error, and then throws", async () => {
    const values = [];
    const consume = async () => {
      for await (const value of parser.iterate(["[1,2 ?\n"])) values.push(value);
    };
    await expect(consume()).rejects.toThrow("1:6");
    expect(values).toEqual(["NUMBER:1", "NUMBER:2"]);
  });
});

describe("bytes", () => {
  const text = '["é😀",\r\n1]';

  test.each([
    ["UTF-8", Buffer.from(text)],
    ["UTF-8 with a BOM", Buffer.from(`\ufeff${text}`)],
    ["UTF-16LE", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16BE", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ])("%s reads as the text", (_name, bytes) => {
    expect(parseJson(bytes)).toEqual(["é😀", 1]);
  });

  test("invalid UTF-8 has a position and a remedy, however it is split", () => {
    const bytes = Buffer.from('[1,\n "caf\xe9 \x80"]', "latin1");
    const parser = emitting(createParser(json), "STRING");
    expect(failure(() => parser.parse(bytes))).toMatchObject({
      line: 2,
      column: 6,
      reason: expect.stringMatching(/UTF-8.*encoding/),
    });
    expect(
      outcome(
        parser,
        [...bytes].map((byte) => Uint8Array.of(byte)),
      ),
    ).toBe(outcome(parser, bytes));
    expect(outcome(parser, bytes, { encoding: "windows-1252" })).toContain("café €");
    expect(failure(() => parser.parse(Buffer.from([0x31, 0xe2, 0x82]))).reason).toContain(
      "not valid UTF-8",
    );
  });
});

test("the binary encoding passes every byte, a byte-order mark too", () => {
  const parser = emitting(parserOf("s = *OCTET"), "OCTET");
  const bytes = Uint8Array.from([0xff, 0xfe, ...Array(256).keys()]);
  const values = [];
  parser.parse(bytes, { encoding: "binary", onEmit: (value) => values.push(value.charCodeAt(6)) });
  expect(values).toEqual([...bytes]);
});

test("a web stream that fails is released, and its error passes through", async () => {
  const broken = new Error("broken");
  const source = new ReadableStream({ pull: (controller) => controller.error(broken) });
  await expect(createParser(json).parseStream(source)).rejects.toBe(broken);
  expect(source.locked).toBe(false);
});
