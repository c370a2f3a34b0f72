import { expect, test } from "vitest";
import { compile } from "../../src/builder/index.js";
import { encodeSets } from "../../src/emit/set-tables.js";
import { createParser } from "../../src/index.js";
import { SetReader } from "../../src/runtime/parse/sets.js";
import { failure } from "../support/parsing.js";
import { seededRandom, seeds } from "../support/random.js";

test("sets of any size and density read back as they were", () => {
  const forms = new Set();
  for (const seed of seeds(20)) {
    const random = seededRandom(seed);
    const lists = [2, 30, 900].map((stretch) => {
      const members = [];
      for (let from = random(stretch); from < 1500; from += 1 + random(stretch)) {
        for (const end = from + random(stretch); from <= end; from++) members.push(from);
      }
      return members;
    });
    lists.push([], [0], lists[random(3)]);
    const rows = encodeSets(
      lists.map((list) => list.reduce((set, bit) => set | (1n << BigInt(bit)), 0n)),
    );
    const reader = new SetReader({ FIRST: rows.slice(0, 2), FOLLOW: rows.slice(2) });
    expect(rows.map((row) => reader.members(row))).toEqual(lists);
    for (const row of rows) forms.add(/^[~=]?/.exec(row)[0]);
  }
  expect([...forms].sort()).toEqual(["", "=", "~"]);
});

test("a grammar with thousands of terminals has tables of linear size, and parses", () => {
  const numbers = (count) => [...Array(count).keys()];
  const tablesOf = (count) =>
    compile(`s ::= (${numbers(count)
      .map((n) => `r${n}`)
      .join(" | ")})*
      ${numbers(count)
        .map((n) => `r${n} ::= 'k${n}' ';'`)
        .join("\n")}`);
  const [small, large] = [1500, 3000].map(tablesOf);
  expect(JSON.stringify(large).length / JSON.stringify(small).length).toBeLessThan(2.1);
  expect([tablesOf(10).formatVersion, large.formatVersion]).toEqual([1, 2]);
  const text = numbers(3000)
    .map((n) => `k${n};`)
    .join("");
  const error = failure(() => createParser(large).parse(`${text};`));
  expect([error.offset, error.expected.length]).toEqual([text.length, 3001]);
});
