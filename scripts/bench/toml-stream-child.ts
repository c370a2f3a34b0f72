/** Streams one long TOML document to values, and prints by how many MB the process grew. */
import assert from "node:assert/strict";
import { compile } from "../../src/builder/index.js";
import { createTomlParser, parseToml } from "../../src/examples/toml.js";
import { SharedData } from "../shared-data.js";
import { lockedPackages } from "./toml-inputs.js";

/** One table of this many is kept, so that kept values would show if they held on to their chunks. */
const KEPT_EVERY = 100;

const [folder, size] = process.argv.slice(2);
const data = new SharedData(folder);
const tables = compile(data.toml());
const bytes = Buffer.from(lockedPackages(data));
const packages = parseToml(createTomlParser(tables), bytes).package as unknown[];
const copies = Math.ceil(Number(size) / bytes.length);

const before = process.memoryUsage.rss();
const kept: unknown[] = [];
let count = 0;
await createTomlParser(tables, { emitsItems: true }).parseStream(Array(copies).fill(bytes), {
  onEmit({ table }) {
    if (count % KEPT_EVERY === 0) kept.push(table);
    count++;
  },
});
const growth = (process.resourceUsage().maxRSS * 1024 - before) / 2 ** 20;

assert.equal(count, packages.length * copies);
for (const [index, table] of kept.entries()) {
  assert.deepEqual(table, packages[(index * KEPT_EVERY) % packages.length]);
}
console.log(growth);
