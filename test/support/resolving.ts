/** Random grammars beyond LL(1), and what must hold of each text that they parse. */
import { expect } from "vitest";
import { compile } from "../../src/builder/index.js";
import { parseTree } from "../../src/index.js";
import { randomGrammar } from "./grammars/index.js";
import { failure } from "./parsing.js";
import { patternsFor } from "./property.js";
import { randomSplit, seededRandom, seeds } from "./random.js";
import { nested, placeOf, record, recorder } from "./recorder.js";
import { eventsOf } from "./reference/derivation.js";
import { GeneralReference } from "./reference/general/index.js";
import { shapesOf } from "./shapes.js";
import { nodesOf, strayNodes } from "./spans.js";

const CONFLICTS = /^(first-first|first-follow|left-recursion|empty-loop)/;

/** Nothing if the grammar has a conflict in a rule that `@resolve` does not cover. */
function tablesOf({ files, model }) {
  try {
    return compile(files);
  } catch (error) {
    const errors = error.diagnostics?.filter(({ severity }) => severity === "error");
    if (model.resolve !== "all" && errors?.every(({ code }) => CONFLICTS.test(code))) return;
    error.message += `\n${files.map(({ text }) => text).join("")}`;
    throw error;
  }
}

/** Those of `count` grammars that build, each with the reference's outcome for `textsFor` it. */
export function resolving(count, features, textsFor, reshape = (grammar) => grammar) {
  return seeds(count).flatMap((seed) => {
    const grammar = reshape(randomGrammar(seed, features));
    const reference = new GeneralReference(grammar.model);
    const tables = reference.isSound() && tablesOf(grammar);
    if (!tables) return [];
    // The recorder cannot tell `SKIP` taken from `SKIP` skipped.
    const starts = grammar.model.start.filter((start) => start !== "SKIP");
    const cases = [...new Set(textsFor(grammar))].flatMap((text) =>
      starts.map((start) => ({
        text,
        start,
        message: `${JSON.stringify(text)} as ${start}`,
        ...reference.parse(text, start),
      })),
    );
    return [{ ...grammar, reference, tables, cases }];
  });
}

/** A token that also opens a longer one which never ends is blamed for an error right behind it. */
function isOpening({ offset, reason }, wanted) {
  const { matches = [], skipped } = wanted.places.get(offset) ?? {};
  return reason.startsWith("unterminated") && (skipped ?? matches[0])?.end === wanted.offset;
}

export function expectError(error, wanted) {
  const offset = error && isOpening(error, wanted) ? error.offset : wanted.offset;
  const place = wanted.isAccepted ? undefined : { offset, expected: wanted.expected };
  expect(placeOf(error), wanted.message).toEqual(place);
}

function chunksOf(random, text) {
  if (random(4) === 0) return text.split("");
  return randomSplit(random, random(2) ? text : new TextEncoder().encode(text));
}

/** Which choices are settled before an error is found depends on what is cached. */
function cutToSameLength(one, other) {
  for (const list of ["events", "skipped"]) {
    const length = Math.min(one[list].length, other[list].length);
    for (const seen of [one, other]) seen[list].length = length;
  }
}

/** The verdict, the error and the handlers' calls are the reference's, whole and in a stream. */
export function expectParses(grammar, options = {}) {
  const parser = recorder(grammar);
  const random = seededRandom(grammar.seed);
  for (const wanted of grammar.cases) {
    const { text, start, message, derivation, isAccepted } = wanted;
    const seen = record(parser, text, { ...options, start });
    expectError(seen.errors?.[0], wanted);
    if (derivation) {
      const named = wanted.skipped.filter(({ terminal }) => terminal.name === "SKIP");
      expect(seen, message).toEqual({
        events: eventsOf(derivation, start),
        skipped: named.map((token) => [token.start, token.end]),
        frames: [nested(derivation)],
      });
    }
    const chunks = chunksOf(random, text);
    const streamed = record(parser, text, { ...options, start }, chunks);
    if (!isAccepted) cutToSameLength(seen, streamed);
    expect(streamed, `${message} in ${JSON.stringify(chunks)}`).toEqual(seen);
  }
}

/** A tree is the derivation's, and its spans nest. */
export function expectTrees(grammar) {
  const patterns = patternsFor(grammar.tables, grammar);
  for (const { text, start, message, derivation, isAccepted } of grammar.cases) {
    if (!isAccepted) continue;
    const tree = parseTree(grammar.tables, text, { start, patterns });
    expect(strayNodes(tree, { start: 0, end: text.length }), message).toEqual([]);
    const { seen, wanted } = shapesOf(grammar.model, tree, derivation);
    expect(seen, message).toBe(wanted);
  }
}

/** Recovery ends, begins with the plain error, marks each error once, and ignores chunks. */
export function expectRecovery(grammar, options = {}) {
  const parser = recorder(grammar);
  const patterns = patternsFor(grammar.tables, grammar);
  const random = seededRandom(grammar.seed);
  for (const wanted of grammar.cases) {
    const { text, start, message } = wanted;
    const recovering = { ...options, start, recover: true };
    const seen = record(parser, text, recovering);
    expectError(seen.errors?.[0], wanted);
    if (wanted.isAccepted) continue;
    const chunks = chunksOf(random, text);
    const streamed = record(parser, text, recovering, chunks);
    expect(streamed, `${message} in ${JSON.stringify(chunks)}`).toEqual(seen);
    const { partial: tree, errors } = failure(() =>
      parseTree(grammar.tables, text, { ...recovering, patterns }),
    );
    const offsetsOf = (list) => list.map(({ offset }) => offset);
    expect(offsetsOf(errors), message).toEqual(offsetsOf(seen.errors));
    expect(offsetsOf(errors), message).toEqual(
      [...new Set(offsetsOf(errors))].sort((a, b) => a - b),
    );
    expect(strayNodes(tree, { start: 0, end: text.length }), message).toEqual([]);
    // A start rule that is one token has no node to hold more than its first error.
    if (tree.type === "_error" || "value" in tree) continue;
    const marks = nodesOf(tree).filter(({ type }) => type === "_error");
    expect(marks.length, message).toBe(errors.length);
  }
}
