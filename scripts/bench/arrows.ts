/** A grammar over tokens that needs `@resolve`: arrow functions beside parentheses. */
import assert from "node:assert/strict";
import type { CstNode } from "chevrotain";
import { compile } from "../../src/builder/index.js";
import { parseTree, type Tables, visit } from "../../src/index.js";
import { Random } from "../../test/support/grammars/random.js";
import { additions } from "../shared-data.js";
import { chevrotainArrows } from "./arrows-peer.js";
import { flat } from "./inputs.js";
import { race, type Settings, type Suite, speed } from "./measure.js";

const NAMES = ["a", "b", "count", "letter", "next", "total", "x1"];
const DEEPEST = 3;
/** A plain choice makes no node of ours. */
const ONLY_IN_PEER = "expression";

function listOf(count: number, makeItem: () => string): string {
  return `(${Array.from({ length: count }, makeItem).join(", ")})`;
}

/** What a parameter and an item of a group can both be. */
function binding(random: Random, depth: number): string {
  const name = random.pick(NAMES);
  return random.oneIn(4) ? `${name} = ${expression(random, depth)}` : name;
}

function operand(random: Random, depth: number): string {
  if (depth === 0 || random.oneIn(2)) {
    return random.oneIn(3) ? `${random.below(1000)}` : random.pick(NAMES);
  }
  const inner = (): string => expression(random, depth - 1);
  if (random.oneIn(2)) return random.pick(NAMES) + listOf(random.below(3), inner);
  if (random.oneIn(3)) return listOf(1 + random.below(3), () => binding(random, depth - 1));
  return `(${inner()})`;
}

function expression(random: Random, depth: number): string {
  if (depth > 0 && random.oneIn(4)) {
    const parameters = listOf(random.below(4), () => binding(random, depth - 1));
    return `${parameters} => ${expression(random, depth - 1)}`;
  }
  let text = operand(random, depth);
  while (random.oneIn(2)) text += ` ${random.pick([..."+-*/"])} ${operand(random, depth)}`;
  return text;
}

function program({ quick }: Settings): string {
  const random = new Random(7);
  const statements = Array.from({ length: quick ? 200 : 4000 }, () => {
    const head = random.oneIn(3) ? "" : `let ${random.pick(NAMES)} = `;
    return `${head}${expression(random, DEEPEST)};\n`;
  });
  return flat(statements.join(""));
}

function ourNodes(tables: Tables, text: string): string[] {
  const nodes: string[] = [];
  visit(parseTree(tables, text), {
    enter({ type, start, value }) {
      if (value === undefined) nodes.push(`${type} ${start}`);
    },
  });
  return nodes;
}

function peerNodes({ name, location, children }: CstNode): string[] {
  const inner = Object.values(children)
    .flat()
    .flatMap((child) => ("children" in child ? peerNodes(child) : []));
  return name === ONLY_IN_PEER ? inner : [`${name} ${location?.startOffset}`, ...inner];
}

export const arrows: Suite = (settings) => {
  const tables = compile(additions("test/published/arrows.ebnf"));
  const chevrotain = chevrotainArrows();
  const text = program(settings);
  assert.deepEqual(ourNodes(tables, text).sort(), peerNodes(chevrotain(text)).sort());
  const times = race(
    { ours: () => parseTree(tables, text), peer: () => chevrotain(text) },
    settings,
  );
  return [
    {
      work: "Arrow functions beside parentheses, to a tree",
      unit: "× the speed of Chevrotain's CST with chevrotain-allstar",
      ...speed(times.peer, times.ours),
    },
  ];
};
