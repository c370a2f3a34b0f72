import assert from "node:assert/strict";
import { check, compile } from "../../src/builder/index.js";
import { createJsonParser, parseJson } from "../../src/examples/json.js";
import { TurtleState, turtleParser } from "../../src/examples/turtle.js";
import { createParser } from "../../src/index.js";
import { rejection } from "../conformance/checks.js";
import { growth } from "./growth.js";
import { flat, inChunks, jsonInput } from "./inputs.js";
import { race, ratio, type Suite } from "./measure.js";

const ROUNDS = 7;

/** A chain of rules, each with keywords of its own, an option and a list. */
function generatedGrammar(ruleCount: number): string {
  const rules = Array.from({ length: ruleCount }, (_, index) => {
    const list = `'k${index}' (ID (',' ID)*)? ';'`;
    const group = `'(${index}' r${(index * 7) % ruleCount}+ ')'`;
    const next = index + 1 < ruleCount ? `r${index + 1}` : "'end'";
    return `r${index} ::= ${list} | ${group} | ${next}`;
  });
  return [...rules, "ID ::= [A-Z]+"].join("\n");
}

interface Growth {
  work: string;
  atMost: number;
  /** Makes the input at a scale, and returns the work to time. */
  prepare(scale: number): () => void;
}

export const scaling: Suite = async (settings) => {
  const count = (scale: number): number => (settings.quick ? 100 : 10_000) * scale;
  const commented = createParser(
    compile("s ::= ('/' | '*' | 'a')*  @pass ' ' | '/*' ([^*] | '*'+ [^*/])* '*'+ '/'"),
  );
  const json = createJsonParser();
  const works: Growth[] = [
    {
      work: "JSON to values",
      atMost: 12,
      prepare(scale) {
        const text = jsonInput("minified", settings, scale);
        return () => parseJson(text);
      },
    },
    {
      work: "Turtle with an error in every tenth statement",
      atMost: 12,
      prepare(scale) {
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
    },
    {
      work: "Unclosed /* beside a / operator",
      atMost: 12,
      prepare(scale) {
        const text = flat("/* a ".repeat(count(scale)));
        return () => commented.parse(text);
      },
    },
    {
      work: "One string token in 100-character chunks",
      atMost: 12,
      prepare(scale) {
        const pieces = inChunks(`"${"x".repeat(count(scale) * 50)}"`, 100);
        return () => {
          const stream = json.stream();
          for (const piece of pieces) stream.write(piece);
          assert.equal(`${stream.end().value}`.length, count(scale) * 50);
        };
      },
    },
    {
      work: "Checking a grammar of 200 rules",
      atMost: 15,
      prepare(scale) {
        const text = generatedGrammar((settings.quick ? 20 : 200) * scale);
        return () => assert.deepEqual(check(text), []);
      },
    },
  ];
  const results = works.map(({ work, atMost, prepare }) => {
    const times = race({ small: prepare(1), large: prepare(10) }, settings, ROUNDS);
    return {
      work,
      unit: "× the time at ten times the size",
      ...ratio(times.large, times.small),
      atMost,
    };
  });
  return [...results, ...(await growth(settings))];
};
