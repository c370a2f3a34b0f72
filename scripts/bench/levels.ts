/** Whether a token costs more under many levels of precedence than under few. */
import assert from "node:assert/strict";
import { compile } from "../../src/builder/index.js";
import { parseTree, type Tables, visit } from "../../src/index.js";
import { Random } from "../../test/support/grammars/random.js";
import { flat } from "./inputs.js";
import { race, ratio, type Settings, type Suite } from "./measure.js";

/** Loosest first, and all of one length. */
const MANY = Array.from({ length: 50 }, (_, level) => `'#${level + 10}'`);
const FEW = MANY.filter((_, level) => level % 10 === 5);
const OPERANDS_A_STATEMENT = 12;

/** The operators share `levelCount` levels evenly. */
function tablesFor(operators: string[], levelCount = operators.length): Tables {
  const perLevel = operators.length / levelCount;
  const declarations = Array.from({ length: levelCount }, (_, level) => {
    const members = operators.slice(level * perLevel, (level + 1) * perLevel);
    return `@precedence left ${members.join(" ")}`;
  });
  return compile(`
    program ::= (expr ';')*
    expr ::= left:expr operator:(${operators.join(" | ")}) right:expr -> binary | NAME
    NAME ::= [a-z]+
    @pass ' '
    ${declarations.join("\n")}`);
}

function program(operators: string[], { quick }: Settings): string {
  const random = new Random(7);
  const statements = Array.from({ length: quick ? 50 : 1000 }, () => {
    let text = "a";
    for (let count = 1; count < OPERANDS_A_STATEMENT; count++) {
      text += ` ${random.pick(operators).slice(1, -1)} b`;
    }
    return `${text};`;
  });
  return flat(statements.join(" "));
}

function operationCount(tables: Tables, text: string): number {
  let count = 0;
  visit(parseTree(tables, text), {
    enter({ type }) {
      if (type === "binary") count++;
    },
  });
  return count;
}

export const levels: Suite = (settings) => {
  const few = tablesFor(FEW);
  const many = tablesFor(MANY);
  const grouped = tablesFor(MANY, FEW.length);
  const text = program(FEW, settings);
  const varied = program(MANY, settings);
  assert.deepEqual(parseTree(many, text), parseTree(few, text));
  const operations = varied.split("#").length - 1;
  for (const tables of [many, grouped]) assert.equal(operationCount(tables, varied), operations);
  const times = race(
    {
      few: () => parseTree(few, text),
      many: () => parseTree(many, text),
      varied: () => parseTree(many, varied),
      grouped: () => parseTree(grouped, varied),
    },
    settings,
  );
  return [
    {
      work: "50 levels of precedence, the same text",
      unit: "× the time under 5 levels",
      ...ratio(times.many, times.few),
      atMost: 1.1,
    },
    {
      work: "50 levels of precedence, all in use",
      unit: "× the time for the same 50 operators on 5 levels",
      ...ratio(times.varied, times.grouped),
    },
  ];
};
