/** Does one large piece of work in a process of its own, and prints what it cost as JSON. */
import assert from "node:assert/strict";
import { check, compileModule } from "../../src/builder/index.js";
import { createJsonParser } from "../../src/examples/json.js";
import * as runtime from "../../src/index.js";
import { createParser, ParseError, parseTree, type Tables } from "../../src/index.js";
import { BEYOND_LIMITS, largeGrammar, type Reader, type Shape } from "./large-grammars.js";

export type Job =
  | { kind: "grammar"; shape: Shape; reader: Reader; size: number }
  | { kind: "refusal"; name: keyof typeof BEYOND_LIMITS }
  | { kind: "damage"; length: number };

/** Times are milliseconds, and sizes bytes. */
export interface Costs {
  buildTime: number;
  moduleSize: number;
  parseMemory: number;
  errorTime: number;
}

const DAMAGE_DEPTH = 300;

/** Processor time, which other processes disturb less than the clock's. */
function timeOf(work: () => void): number {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

function liveBytes(): number {
  assert.ok(globalThis.gc, "Run this with --expose-gc.");
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

const urlOf = (code: string): string => `data:text/javascript,${encodeURIComponent(code)}`;

/** A module that imports the package gets this bundle's copy of it, which is the one that runs it. */
async function load(code: string): Promise<Tables> {
  Object.assign(globalThis, { runtime });
  const packageUrl = urlOf("export const { resolver } = globalThis.runtime;");
  const module = await import(urlOf(code.replace('from "ebnf-ll1"', `from "${packageUrl}"`)));
  return module.default;
}

async function grammarCosts(shape: Shape, reader: Reader, size: number): Promise<Costs> {
  const { text, input } = largeGrammar(shape, reader, size);
  let code = "";
  const buildTime = timeOf(() => {
    code = compileModule(text, { from: reader }).javascript;
  });
  const tables = await load(code);
  const before = liveBytes();
  const parser = createParser(tables);
  parser.parse(input);
  const tree = parseTree(tables, input);
  const parseMemory = liveBytes() - before;
  assert.equal(tree.end, input.length);
  parser.parse(input);
  // A copy has nothing decoded yet, so the error pays for all that it needs.
  const errorTime = timeOf(() => {
    assert.throws(() => createParser({ ...tables }).parse("k0;;"), ParseError);
  });
  return { buildTime, moduleSize: Buffer.byteLength(code), parseMemory, errorTime };
}

function refusalTime(text: string): number {
  return timeOf(() => {
    const codes = check(text).map(({ code }) => code);
    assert.deepEqual(codes, ["limit"]);
  });
}

function damageTime(length: number): number {
  const text = "[".repeat(DAMAGE_DEPTH) + "?".repeat(length);
  return timeOf(() => {
    assert.throws(() => createJsonParser().parse(text, { recover: true }), ParseError);
  });
}

async function costOf(job: Job): Promise<Costs | number> {
  if (job.kind === "grammar") return grammarCosts(job.shape, job.reader, job.size);
  return job.kind === "damage" ? damageTime(job.length) : refusalTime(BEYOND_LIMITS[job.name]());
}

console.log(JSON.stringify(await costOf(JSON.parse(process.argv[2]))));
