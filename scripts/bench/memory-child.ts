/** Does one piece of work in a process of its own, and prints by how many MB its memory grew. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { parseJson } from "../../src/examples/json.js";
import { TurtleState, turtleParser } from "../../src/examples/turtle.js";
import { chevrotainValues } from "./json-peers.js";

/** One quad of this many is kept, so that kept values would show if they held on to their chunks. */
const KEPT_EVERY = 1000;

async function streamTurtle(path: string, size: number): Promise<void> {
  const bytes = readFileSync(path);
  const copies = Math.ceil(size / bytes.length);
  function* chunks(): Generator<Uint8Array> {
    for (let copy = 0; copy < copies; copy++) {
      for (let from = 0; from < bytes.length; from += 65536)
        yield bytes.subarray(from, from + 65536);
    }
  }
  let inOneCopy = 0;
  let count = 0;
  const kept: string[] = [];
  const base = "http://example.org/";
  turtleParser.parse(bytes, { state: new TurtleState(base), onEmit: () => inOneCopy++ });
  await turtleParser.parseStream(chunks(), {
    state: new TurtleState(base),
    onEmit({ object }) {
      count++;
      if (count % KEPT_EVERY === 0) kept.push(object.value);
    },
  });
  assert.equal(count, inOneCopy * copies);
  assert.equal(kept.length, Math.floor(count / KEPT_EVERY));
}

const [work, path, size] = process.argv.slice(2);
const text = work === "stream" ? "" : readFileSync(path, "latin1");
const chevrotain = chevrotainValues();
const before = process.memoryUsage.rss();
if (work === "stream") await streamTurtle(path, Number(size));
else if (work === "ours") assert.ok(parseJson(text));
else assert.ok(chevrotain(text));
console.log((process.resourceUsage().maxRSS * 1024 - before) / 2 ** 20);
