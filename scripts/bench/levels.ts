/** Whether a token costs more under many levels of precedence than under few. */
import assert from "node:assert/strict";
import { compile } from "../../src/builder/index.js";
import { parseTree, type Tables } from "../../src/index.js";
import { Random } from "../../test/support/grammars/random.js";
import { flat } from "./inputs.js";
import { race, ratio, type Settings, type Suite } from "./measure.js";

/** Loosest first, and all of one length. */
const MANY = Array.from({ length: 50 }, (_, level) => `'#${level + 10}'`);
const FEW = MANY.filter((_, level) => level % 10 === 5);
const OPERANDS_A_STATEMENT = 12;

function tablesFor(operators: string[]): Tables {
  return compile(`
    program ::= (expr ';')*
    expr ::= left:expr operator:(${operators.join(" | ")}) right:expr -> binary | NAME
    NAME ::= [a-z]+
    @pass ' '
    ${operators.map((operator) => `@precedence left ${operator}`).join("\n")}`);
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

export const levels: Suite = (settings) => {
  const few = tablesFor(FEW);
  const many = tablesFor(MANY);
  const text = program(FEW, settings);
  const varied = program(MANY, settings);
  assert.deepEqual(parseTree(many, text), parseTree(few, text));
  assert.equal(varied.length, text.length);
  const times = race(
    {
      few: () => parseTree(few, text),
      many: () => parseTree(many, text),
      varied: () => parseTree(many, varied),
    },
    settings,
  );
  const unit = "× the time under 5 levels";
  return [
    {
      work: "50 levels of precedence, the same text",
      unit,
      ...ratio(times.many, times.few),
      atMost: 1.1,
    },
    { work: "50 levels of precedence, all in use", unit, ...ratio(times.varied, times.few) },
  ];
};
