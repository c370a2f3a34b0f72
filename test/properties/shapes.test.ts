/** Names, `@precedence` and `@collapse` among all other features: trees, frames and folds. */
import { expect, test } from "vitest";
import { expectFolds } from "../support/folding.js";
import { heardOf, listen, listener, someHandlers, wantedOf } from "../support/frames.js";
import { FEATURES, inputsFor } from "../support/grammars/index.js";
import { forAll, patternsFor } from "../support/property.js";
import { seededRandom } from "../support/random.js";
import { expectParses, expectRecovery, expectTrees, resolving } from "../support/resolving.js";

// ABNF is over characters whatever the model says.
const only = [...FEATURES.filter((feature) => feature !== "abnf"), "text"];
const short = (grammar) => inputsFor(grammar, grammar.seed, 6);
const drawn = (count, shape, ...always) => resolving(count, { only, always, shape }, short);

const built = [
  drawn(5, "tidy", "namedAlternatives"),
  drawn(7, "tidy", "namedAlternatives", "left"),
  drawn(5, "tidy", "collapse"),
  drawn(4, "tidy", "collapse", "left"),
  drawn(5, "tidy", "precedence"),
  drawn(5, "tidy", "precedence", "namedAlternatives"),
  drawn(4, "wild", "namedAlternatives", "resolveAll", "leftRecursion"),
  drawn(4, "wild", "collapse", "resolveAll", "emptyParts"),
].flat();

test("the grammars have each feature, with texts of each outcome", () => {
  for (const feature of ["namedAlternatives", "collapse", "left", "precedence"]) {
    const users = built.filter(({ features }) => features.includes(feature));
    const cases = users.flatMap(({ cases }) => cases);
    expect(cases.filter(({ isAccepted }) => isAccepted).length, feature).toBeGreaterThan(8);
    expect(cases.filter(({ isAccepted }) => !isAccepted).length, feature).toBeGreaterThan(8);
  }
});

test("the verdict and the calls of all handlers", () => {
  forAll("handlers", built, (grammar) => expectParses(grammar));
});

test("a tree has the nodes that the names and @collapse leave", () => {
  forAll("trees", built, expectTrees);
});

test("recovery marks each error", () => {
  forAll("recovery", built, (grammar) => expectRecovery(grammar));
});

test("any handlers get the frames, the order and the spans of the rules as written", () => {
  forAll("some handlers", built, (grammar) => {
    const handlers = someHandlers(grammar, seededRandom(grammar.seed));
    const parser = listener(grammar, handlers);
    for (const { text, start, message, derivation } of grammar.cases) {
      if (!derivation) continue;
      const heard = heardOf(handlers, listen(parser, text, { start }));
      const wanted = wantedOf(handlers, derivation, start);
      expect(heard, `${message} with ${handlers.ends}`).toEqual(wanted);
    }
  });
});

test("parseFold is a fold of the tree, with any handlers, failures and errors", () => {
  forAll("parseFold", built, (grammar) => {
    const random = seededRandom(grammar.seed);
    const patterns = patternsFor(grammar.tables, grammar);
    for (const { text, start } of grammar.cases)
      expectFolds(grammar, text, { start, patterns }, random);
  });
});
