import { describe, expect, test } from "vitest";
import { examine } from "../../../src/builder/compile.js";
import { compile, describeTables } from "../../../src/builder/index.js";
import { proposalsAt } from "../../../src/editor/grammar/completion.js";
import { wordsOfDirective } from "../../../src/editor/grammar/directive-words.js";
import { edited } from "../../../src/editor/grammar/edits.js";
import { format } from "../../../src/editor/grammar/format.js";
import { rename } from "../../../src/editor/grammar/rename.js";
import { setsOf } from "../../../src/editor/grammar/sets.js";
import { definitionsOf, occurrencesOf, surveyOf } from "../../../src/editor/grammar/survey.js";
import { DIRECTIVES } from "../../../src/grammar/directives.js";
import { load } from "../../../src/notations/load.js";
import { INPUT_NOTATIONS } from "../../../src/notations/registry.js";
import { randomGrammar } from "../../support/grammars/index.js";
import { sampleIn } from "../../support/notation-samples.js";
import { errorsOf } from "../../support/property.js";
import { pick, seededRandom, seeds } from "../../support/random.js";

function renamed(sources, options, name, newName) {
  const { edits, refusal } = rename({ sources, options, name, newName });
  expect(refusal, JSON.stringify(sources)).toBeUndefined();
  return edited(sources, edits);
}

const tablesOf = (sources, options) => JSON.stringify(compile(sources, options));

/** The tables differ in the name alone, and renaming back gives the first text. */
function expectRoundTrip(sources, options, name, newName) {
  const there = renamed(sources, options, name, newName);
  expect(tablesOf(there, options).replaceAll(newName, name)).toBe(tablesOf(sources, options));
  expect(renamed(there, options, newName, name)).toEqual(sources);
}

describe.each(INPUT_NOTATIONS)("%s", (notation) => {
  const samples = seeds(1).map((seed) =>
    sampleIn(notation, seed + INPUT_NOTATIONS.indexOf(notation)),
  );

  test("each name is found where it is written, and can be renamed there and back", () => {
    for (const { sources, options, counts, random } of samples) {
      const survey = surveyOf(load(sources, options));
      const found = [...counts.keys()].map((name) => [name, occurrencesOf(survey, name).length]);
      expect(new Map(found), sources[0].text).toEqual(counts);
      expectRoundTrip(sources, options, pick(random, [...counts.keys()]), "Renamed");
    }
  });

  test("formatting keeps the tables and the comments, and then has nothing more to do", () => {
    for (const { sources, options } of samples) {
      const after = edited(sources, format({ sources, options, file: 0 }));
      expect(tablesOf(after, options)).toBe(tablesOf(sources, options));
      expect(after[0].text.match(/about \w+/g)).toEqual(sources[0].text.match(/about \w+/g));
      expect(format({ sources: after, options, file: 0 })).toEqual([]);
    }
  });

  test("a half-typed rule hides no definition", () => {
    for (const { sources, options, counts, random } of samples) {
      const { lexemes } = surveyOf(load(sources, options)).files[0];
      const uses = lexemes.filter(({ role }) => role === "use");
      for (const typed of [" (", " )", " |", " [", " <", " @", " {"]) {
        const { end } = pick(random, uses);
        const broken = edited(sources, [{ file: 0, start: end, end, text: typed }]);
        const survey = surveyOf(load(broken, options));
        const lost = [...counts.keys()].filter((name) => !definitionsOf(survey, name).length);
        expect(lost, broken[0].text).toEqual([]);
        const labels = proposalsAt(survey, 0, end).proposals.map(({ label }) => label);
        expect(labels, broken[0].text).toEqual(expect.arrayContaining([...counts.keys()]));
      }
    }
  });

  test("the lexemes of a text that is cut off anywhere are in order, and within it", () => {
    for (const { sources, options, random } of samples) {
      const text = sources[0].text.slice(random(20), random(sources[0].text.length));
      const { lexemes } = surveyOf(load([{ name: "g", text }], options)).files[0];
      const edges = [0, ...lexemes.flatMap(({ start, end }) => [start, end]), text.length];
      expect(edges).toEqual(edges.toSorted((a, b) => a - b));
    }
  });
});

test("with any directive, a rename keeps the tables, and the sets are those of the tables", () => {
  let tried = 0;
  for (const seed of seeds(8)) {
    const { files, model } = randomGrammar(seed, { shape: "tidy" });
    const options = { resolve: true };
    if (errorsOf(examine(files, options).problems).length) continue;
    tried++;
    const { name } = pick(seededRandom(seed), model.rules);
    expectRoundTrip(files, options, name, name === name.toUpperCase() ? `${name}Q9` : `${name}q9`);
    const { FIRST, FOLLOW } = describeTables(compile(files, options));
    if (!FIRST[name]) continue;
    const sets = { first: FIRST[name], follow: FOLLOW[name].toSorted() };
    expect(setsOf({ sources: files, options, name })).toEqual(sets);
  }
  expect(tried).toBeGreaterThan(4);
});

test("completion knows each word that a directive takes", () => {
  const words = ["all", "off", "except", "by", "over", "left", "right", "none", "double-quoted"];
  for (const { name, takes } of DIRECTIVES) {
    const mentioned = words.filter((word) => takes.split(/[ ,]+/).includes(word));
    expect(wordsOfDirective(`@${name}`), name).toEqual(expect.arrayContaining(mentioned));
  }
});
