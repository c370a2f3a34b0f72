import { expect, test } from "vitest";
import { FEATURES, inputsFor } from "../support/grammars/index.js";
import { literal } from "../support/grammars/model.js";
import { printModel } from "../support/grammars/print.js";
import { forAll, parserFor } from "../support/property.js";
import { seededRandom } from "../support/random.js";
import { GeneralReference } from "../support/reference/general/index.js";
import { expectParses, expectRecovery, expectTrees, resolving } from "../support/resolving.js";

// ABNF is over characters whatever the model says.
const ANY = FEATURES.filter((feature) => feature !== "abnf");
const SHAPES = ["emptyParts", "left", "counts", "greedy"];

/** Skips spaces, if it skips nothing yet, and makes about half of the rules tight. */
function withTightRules(grammar) {
  const random = seededRandom(grammar.seed);
  const names = grammar.model.rules.filter((rule) => !rule.isTerminal).map(({ name }) => name);
  const noPass = [...new Set([names[random(names.length)], ...names.filter(() => !random(3))])];
  const pass = grammar.model.pass.length ? grammar.model.pass : [literal(" ")];
  const model = { ...grammar.model, pass, noPass };
  const directive = { name: "tight.ebnf", text: `@no-pass ${noPass.join(" ")}\n` };
  return { ...grammar, model, files: [...printModel(model), directive] };
}

/** Each text also with no spaces, and with some at random places. */
function spacedInputs(grammar) {
  const random = seededRandom(grammar.seed);
  return inputsFor(grammar, grammar.seed, 4).flatMap((text) => {
    const bare = text.replaceAll(" ", "");
    return [text, bare, [...bare].map((one) => (random(3) ? one : `${one} `)).join("")];
  });
}

const draw = (count, features) => resolving(count, features, spacedInputs, withTightRules);
const wild = (only, ...always) => ({ only, always: ["resolveAll", ...always], shape: "wild" });

const built = [
  draw(10, { only: ANY, shape: "tidy" }),
  draw(5, wild(SHAPES, "recursion", "emptyParts")),
  draw(4, wild(SHAPES, "recursion", "leftRecursion")),
  draw(3, wild([...ANY, "text"])),
  draw(3, wild(SHAPES, "recursion", "characters")),
].flat();

test("@no-pass changes verdicts, with and without @resolve", () => {
  const changed = built.filter(({ model, cases }) => {
    const loose = new GeneralReference({ ...model, noPass: undefined });
    return cases.some(
      ({ text, start, isAccepted }) => loose.parse(text, start).isAccepted !== isAccepted,
    );
  });
  expect(changed.filter(({ tables }) => tables.RESOLVE).length).toBeGreaterThan(2);
  expect(changed.filter(({ tables }) => !tables.RESOLVE).length).toBeGreaterThan(2);
});

test("the verdict, the error and the chosen parse, whole and at any chunking", () => {
  forAll("no-pass", built, (grammar) => expectParses(grammar));
});

test("a tree follows the chosen parse", () => {
  forAll("no-pass trees", built, expectTrees);
});

test("recovery ends, begins with the plain error, and marks each error, at any chunking", () => {
  forAll("no-pass recovery", built, (grammar) => expectRecovery(grammar));
});

test("completion expects what can come at the end of the text", () => {
  forAll("no-pass completion", built, (grammar) => {
    const parser = parserFor(grammar.tables, grammar);
    for (const { text, start, message, offset, expected } of grammar.cases) {
      if (offset < text.length) continue;
      expect([...parser.complete(text, { start }).expected].sort(), message).toEqual(expected);
    }
  });
});
