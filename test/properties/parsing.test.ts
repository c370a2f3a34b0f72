import { expect, test } from "vitest";
import { compile, generate } from "../../src/builder/index.js";
import { parseTree } from "../../src/index.js";
import { alphabetOf, FEATURES, inputsFor, LETTERS_ONLY } from "../support/grammars/index.js";
import { expectLabels } from "../support/labels.js";
import { failure } from "../support/parsing.js";
import { forAll, grammars, parserFor, patternsFor } from "../support/property.js";
import { randomSplit, seededRandom } from "../support/random.js";
import { nested, placeOf, record, recorder } from "../support/recorder.js";
import { samplesOf } from "../support/reference/characters.js";
import { eventsOf } from "../support/reference/derivation.js";

const isLl1 = ({ reference }) => reference.textbook().isLl1;
const sorted = (names) => [...names].sort();

/** Grammars that build, each with inputs and what the reference makes of them. */
const built = grammars(200)
  .filter((grammar) => isLl1(grammar))
  .map((grammar) => {
    const cases = inputsFor(grammar, grammar.seed, 12).flatMap((text) =>
      grammar.model.start.map((start) => ({
        text,
        start,
        message: `${JSON.stringify(text)} as ${start}`,
        ...grammar.reference.parse(text, start),
      })),
    );
    return { ...grammar, cases, tables: compile(grammar.files) };
  });

const acceptedCases = ({ cases }) => cases.filter(({ derivation }) => derivation);
const wantedError = ({ derivation, offset, expected }) =>
  derivation ? undefined : { offset, expected };

test("each feature is in grammars that build, with texts that they accept and reject", () => {
  for (const feature of FEATURES) {
    const users = built.filter(({ features }) => features.includes(feature));
    const cases = users.flatMap(({ cases }) => cases);
    const accepted = cases.filter(({ derivation, tokens }) => derivation && tokens.length > 1);
    expect(users.length, feature).toBeGreaterThanOrEqual(3);
    expect(accepted.length, feature).toBeGreaterThanOrEqual(10);
    expect(cases.filter(wantedError).length, feature).toBeGreaterThanOrEqual(10);
  }
});

test("the verdict, the error's place and what it expects", () => {
  forAll("parse", built, (grammar) => {
    const parser = parserFor(grammar.tables, grammar);
    for (const wanted of grammar.cases) {
      const error = failure(() => parser.parse(wanted.text, { start: wanted.start }));
      expect(placeOf(error), wanted.message).toEqual(wantedError(wanted));
    }
  });
});

test("recovery's first error is the same error", () => {
  forAll("recovery", built, (grammar) => {
    const parser = parserFor(grammar.tables, grammar);
    for (const wanted of grammar.cases) {
      const error = failure(() =>
        parser.parse(wanted.text, { start: wanted.start, recover: true }),
      );
      expect(placeOf(error?.errors[0]), wanted.message).toEqual(wantedError(wanted));
    }
  });
});

/** Whether one more character would make the end of `text` something that `@pass` skips. */
function endsInSkippedText({ model, reference }, text, start) {
  return alphabetOf(model).some((character) => {
    const last = reference.parse(text + character, start).skipped.at(-1);
    return last?.start < text.length && last.end > text.length;
  });
}

test("completion expects what can come next, or in place of an unfinished token", () => {
  forAll("completion", built, (grammar) => {
    const parser = parserFor(grammar.tables, grammar);
    for (const { text, start, message, offset, expected } of grammar.cases) {
      const { partial, expected: offered } = parser.complete(text, { start });
      let wanted = expected;
      if (offset < text.length && !endsInSkippedText(grammar, text, start)) {
        const before = partial && grammar.reference.parse(text.slice(0, partial.start), start);
        wanted = before && before.offset === partial.start ? before.expected : [];
      }
      expect(sorted(offered), message).toEqual(wanted);
    }
  });
});

test("handlers fire in the derivation's order, and frames nest as it does", () => {
  forAll("handlers", built, (grammar) => {
    const parser = recorder(grammar);
    for (const { text, start, message, derivation, skipped } of acceptedCases(grammar)) {
      // The recorder cannot tell this terminal taken from this terminal skipped.
      if (start === "SKIP") continue;
      const events = eventsOf(derivation, start);
      const named = skipped.filter(({ terminal }) => terminal.name === "SKIP");
      expect(record(parser, text, { start }), message).toEqual({
        events,
        skipped: named.map((token) => [token.start, token.end]),
        frames: [nested(derivation)],
      });
    }
  });
});

test("a stream gives the same events and error, wherever it is split", () => {
  forAll("streams", built, (grammar) => {
    const parser = recorder(grammar);
    const random = seededRandom(grammar.seed);
    for (const { text, start, message } of grammar.cases) {
      const chunks = randomSplit(random, random(2) ? text : new TextEncoder().encode(text));
      const streamed = record(parser, text, { start }, chunks);
      expect(streamed, message).toEqual(record(parser, text, { start }));
    }
  });
});

test("each label's field holds what the label matched", () => {
  // A node that collapses takes its labels with it.
  const labelled = grammars(50, {
    always: ["labels"],
    without: ["collapse"],
    shape: "tidy",
  }).filter(isLl1);
  let count = 0;
  forAll("labels", labelled, (grammar) => {
    const tables = compile(grammar.files);
    const patterns = patternsFor(tables, grammar);
    for (const text of inputsFor(grammar, grammar.seed, 8)) {
      const { derivation } = grammar.reference.parse(text);
      if (derivation)
        count += expectLabels(parseTree(tables, text, { patterns }), derivation, text);
    }
  });
  expect(count).toBeGreaterThan(100);
});

test("generated sentences are in the language, and cover it where tokens cannot collide", () => {
  forAll("generate", grammars(150, LETTERS_ONLY).filter(isLl1), ({ files, reference }) => {
    const { sentences, uncovered } = generate(files, { maxTokens: 4 });
    expect(uncovered).toEqual([]);
    expect(sentences.filter((text) => !reference.parse(text).derivation)).toEqual([]);
  });
  const some = built.filter(({ seed }) => seed % 6 === 0);
  let refusals = 0;
  forAll("generate", some, ({ files, model, reference }) => {
    const samples = Object.fromEntries(
      model.externals.map(({ name, body }) => [name, samplesOf(model, body)]),
    );
    let sentences: string[];
    try {
      ({ sentences } = generate(files, { count: 3, maxTokens: 12, samples }));
    } catch (error) {
      // Where tokens run together, it may find no sentence that parses, and then says so.
      if (error.diagnostics?.[0].code !== "limit") throw error;
      refusals++;
      return;
    }
    expect(sentences).toHaveLength(3);
    expect(sentences.filter((text) => !reference.parse(text).derivation)).toEqual([]);
  });
  expect(refusals / some.length).toBeLessThan(0.15);
});
