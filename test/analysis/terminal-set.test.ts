import { expect, test } from "vitest";
import { members, singleton, union } from "../../src/analysis/terminal-set.js";

test.each([[[]], [[0]], [[255, 256]], [[0, 511, 512, 513, 1024]], [[3, 65_535, 65_536, 99_999]]])(
  "a set gives back its members %j",
  (terminals) => {
    expect(members(terminals.map(singleton).reduce(union, 0n))).toEqual(terminals);
  },
);
