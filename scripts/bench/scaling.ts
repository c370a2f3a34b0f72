import assert from "node:assert/strict";
import { check, compile } from "../../src/builder/index.js";
import { createJsonParser, parseJson } from "../../src/examples/json.js";
import { TurtleState, turtleParser } from "../../src/examples/turtle.js";
import { createParser } from "../../src/index.js";
import { rejection } from "../conformance/checks.js";
import { flat, inChunks, jsonInput } from "./inputs.js";
import { race, ratio, type Suite } from "./measure.js";

const ROUNDS = 7;

/** A chain of rules, each with keywords of its own, an option and a list. */
function generatedGrammar(ruleCount: number): string {
  const rule = (index: number): string =>
    `r${index} ::= 'k${index}' (ID (',' ID)*)? ';' | '(${index}' r${(index * 7) % ruleCount}+ ')' | ${index + 1 < ruleCount ? `r${index + 1}` : "'end'"}`;
  return [...Array.from({ length: ruleCount }, (_, index) => rule(index)), "ID ::= [A-Z]+"].join(
    "\n",
  );
}

export const scaling: Suite = (settings) => {
  const count = (scale: number): number => (settings.quick ? 100 : 10_000) * scale;
  const commented = createParser(
    compile("s ::= ('/' | '*' | 'a')*  @pass ' ' | '/*' ([^*] | '*'+ [^*/])* '*'+ '/'"),
  );
  const json = createJsonParser();
  const works: [work: string, atMost: number, prepare: (scale: number) => () => void][] = [
    [
      "JSON to values",
      12,
      (scale) => {
        const text = jsonInput("minified", settings, scale);
        return () => parseJson(text);
      },
    ],
    [
      "Turtle with an error in every tenth statement",
      12,
      (scale) => {
        const text = flat(
          `${"<s> <p> <o> , 1 .\n".repeat(9)}<s> <p> ] ] ] <o> .\n`.repeat(count(scale) / 10),
        );
        const options = { recover: true, maxErrors: Infinity };
        return () =>
          assert.equal(
            rejection(() => turtleParser.parse(text, { ...options, state: new TurtleState() }))
              ?.errors.length,
            count(scale) / 10,
          );
      },
    ],
    [
      "Unclosed /* beside a / operator",
      12,
      (scale) => {
        const text = flat("/* a ".repeat(count(scale)));
        return () => commented.parse(text);
      },
    ],
    [
      "One string token in 100-character chunks",
      12,
      (scale) => {
        const pieces = inChunks(`"${"x".repeat(count(scale) * 50)}"`, 100);
        return () => {
          const stream = json.stream();
          for (const piece of pieces) stream.write(piece);
          assert.equal(`${stream.end().value}`.length, count(scale) * 50);
        };
      },
    ],
    [
      "Checking a grammar of 200 rules",
      15,
      (scale) => {
        const text = generatedGrammar((settings.quick ? 20 : 200) * scale);
        return () => assert.deepEqual(check(text), []);
      },
    ],
  ];
  return works.map(([work, atMost, prepare]) => {
    const times = race({ small: prepare(1), large: prepare(10) }, settings, ROUNDS);
    return {
      work,
      unit: "× the time at ten times the size",
      ...ratio(times.large, times.small),
      atMost,
    };
  });
};
