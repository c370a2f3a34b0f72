import moo from "moo";
import { expect, test } from "vitest";
import { compile } from "../../src/builder/index.js";
import { alphabetOf, FEATURES, FEATURES_BEYOND, inputsFor } from "../support/grammars/index.js";
import { printModel } from "../support/grammars/print.js";
import { accepted, failure } from "../support/parsing.js";
import { forAll, parserFor } from "../support/property.js";
import {
  expectError,
  expectParses,
  expectRecovery,
  expectTrees,
  resolving,
} from "../support/resolving.js";

// ABNF is over characters whatever the model says.
const ANY = [...FEATURES.filter((feature) => feature !== "abnf"), "text"];
const TIES = ["keywords", "classes", "unnamedTerminals", "sharedPrefixes"];
const SHAPES = ["emptyParts", "greedy", "left", "counts", "text"];
const short = (grammar) => inputsFor(grammar, grammar.seed, 8);

const wild = (only, ...always) => ({ only, always: ["resolveAll", ...always], shape: "wild" });

const built = [
  resolving(8, wild(SHAPES, "recursion"), short),
  resolving(8, wild([], "leftRecursion", "recursion", "emptyParts"), short),
  resolving(14, wild([...SHAPES, ...TIES, "characters"], "leftRecursion"), short),
  resolving(8, wild(ANY), short),
  resolving(8, wild(ANY, "external", "leftRecursion"), short),
  resolving(14, wild(ANY, "characters"), short),
  resolving(6, wild([...ANY, "characters"], "precedence"), short),
  resolving(10, { only: ANY, always: ["resolveSome", ...TIES] }, short),
  resolving(10, { only: [...ANY, "resolveSome"], always: ["characters", ...TIES] }, short),
  resolving(8, { only: ANY, always: ["text"], shape: "tidy" }, short),
].flat();

test("the grammars have each feature, left recursion and cycles, and texts of each outcome", () => {
  const has = (isOfKind) => (grammar) =>
    grammar.reference.grammar.nonterminals.some((one) => isOfKind(grammar.reference.choices, one));
  const kinds = {
    leftCycles: has((choices, one) => choices.isLeftRecursive(one) && !choices.isCyclic(one)),
    cycles: has((choices, one) => choices.isCyclic(one)),
  };
  for (const feature of [
    ...FEATURES_BEYOND,
    "greedy",
    "left",
    "contextual",
    "external",
    "namedPass",
  ])
    kinds[feature] = ({ features }) => features.includes(feature);
  for (const [kind, isOfKind] of Object.entries(kinds)) {
    const cases = built.filter(isOfKind).flatMap(({ cases }) => cases);
    expect(cases.filter(({ isAccepted }) => isAccepted).length, kind).toBeGreaterThan(8);
    expect(cases.filter(({ isAccepted }) => !isAccepted).length, kind).toBeGreaterThan(5);
  }
});

test("the verdict, the error and the chosen parse, whole and at any chunking", () => {
  forAll("resolve", built, (grammar) => expectParses(grammar));
});

test("a tree follows the chosen parse, and its spans nest", () => {
  forAll("resolve trees", built, expectTrees);
});

test("a parser with no handlers gives the same verdict and error", () => {
  forAll("resolve silently", built, (grammar) => {
    const parser = parserFor(grammar.tables, grammar);
    for (const wanted of grammar.cases) {
      const error = failure(() => parser.parse(wanted.text, { start: wanted.start }));
      expectError(error, wanted);
    }
  });
});

test("@text changes no verdict", () => {
  const withText = built.filter(({ features }) => features.includes("text"));
  forAll("text", withText, (grammar) => {
    const texts = grammar.cases.map(({ text }) => text);
    const plain = compile(printModel({ ...grammar.model, text: [] }));
    expect(accepted(parserFor(grammar.tables, grammar), texts)).toEqual(
      accepted(parserFor(plain, grammar), texts),
    );
  });
});

test("recovery ends, begins with the plain error, and marks each error, at any chunking", () => {
  forAll("resolve recovery", built, (grammar) => expectRecovery(grammar));
});

/** The places from which one more character would make the rest of `text` a token or skipped. */
function unfinishedPlaces({ model, reference }, { text, start }) {
  return alphabetOf(model).flatMap((character) =>
    [...reference.parse(text + character, start).places.values()].filter(
      ({ offset, expected, matches, skipped }) =>
        offset < text.length &&
        (skipped?.end > text.length ||
          matches.some(
            ({ terminal, end }) => end > text.length && expected.includes(terminal.name),
          )),
    ),
  );
}

test("completion expects what any parse can take next, or in place of an unfinished token", () => {
  forAll("resolve completion", built, (grammar) => {
    const parser = parserFor(grammar.tables, grammar);
    for (const wanted of grammar.cases) {
      const { text, start, message, offset, places } = wanted;
      const { partial, expected, rules } = parser.complete(text, { start });
      let place = places.get(offset === text.length ? offset : partial?.start);
      if (!place) [place] = unfinishedPlaces(grammar, wanted).sort((a, b) => a.offset - b.offset);
      expect([...expected].sort(), message).toEqual(place?.expected ?? []);
      expect(rules[0] ?? start, message).toBe(start);
    }
  });
});

test("a lexer's keyword may be taken as its literal or as its type", () => {
  const lexer = moo.compile({ ID: /[a-d]+/, SKIP: / +/ });
  const features = wild([...SHAPES, "leftRecursion"], "recursion", "keywords", "namedPass");
  const lexable = (grammar) => short(grammar).filter((text) => /^[a-d ]*$/.test(text));
  const fitting = resolving(24, features, lexable).filter(
    ({ tables, files }) => tables.TERMINALS.includes("ID") && files.at(-1).text.includes("#x20+"),
  );
  forAll("resolve with a lexer", fitting, (grammar) => {
    expectParses(grammar, { lexer });
    expectRecovery(grammar, { lexer });
  });
});
