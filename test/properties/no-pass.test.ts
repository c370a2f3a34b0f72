import { afterEach, expect, test, vi } from "vitest";
import { Moves } from "../../src/runtime/resolve/moves.js";
import * as thresholds from "../../src/runtime/resolve/thresholds.js";
import { FEATURES, inputsFor } from "../support/grammars/index.js";
import { alt, literal, opt, ref, seq, star } from "../support/grammars/model.js";
import { printModel } from "../support/grammars/print.js";
import { forAll, parserFor } from "../support/property.js";
import { pick, seededRandom } from "../support/random.js";
import { GeneralReference } from "../support/reference/general/index.js";
import { expectParses, expectRecovery, expectTrees, resolving } from "../support/resolving.js";

vi.mock("../../src/runtime/resolve/thresholds.js", async (original) => ({ ...(await original()) }));

const USUAL = { ...thresholds };
afterEach(() => {
  Object.assign(thresholds, USUAL);
  vi.restoreAllMocks();
});

// ABNF is over characters whatever the model says. The reference expects what only @greedy rules out.
const ANY = FEATURES.filter((feature) => feature !== "abnf" && feature !== "greedy");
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

/** Rules of two letters and many optional parts, so that tight and loose ones want the same token. */
function contested(grammar) {
  const random = seededRandom(grammar.seed);
  const names = ["s", "t", "u"];
  const letter = () => literal(pick(random, ["a", "a", "b"]));
  const symbol = () => (random(2) ? letter() : ref(pick(random, names)));
  const part = () => pick(random, [symbol, symbol, () => opt(symbol()), () => star(letter())])();
  const bodyOf = () => alt(seq(part(), part(), part()), seq(letter(), opt(symbol())));
  const rules = names.map((name) => ({ name, isTerminal: false, body: bodyOf() }));
  const isOverCharacters = random(4) === 0;
  const model = { ...grammar.model, rules, start: ["s"], isOverCharacters };
  return withTightRules({ ...grammar, model });
}

function spacedLetters({ seed }) {
  const random = seededRandom(seed);
  const piece = () => pick(random, ["a", "a", "a ", "b", "b "]);
  return Array.from({ length: 8 }, () => Array.from({ length: 2 + random(5) }, piece).join(""));
}

const rivals = resolving(6, wild([]), spacedLetters, contested);

test.each([
  ["races", {}],
  ["charts", { LONG_RACE: 1, MOST_NESTED_RACES: 0, LARGEST_DEFICIT: -1, MOST_KINDS: 6 }],
])("skipped text stops exactly the parses that are tight there: %s", (way, lowered) => {
  Object.assign(thresholds, lowered);
  const passed = vi.spyOn(Moves.prototype, "overEmpty");
  // The caches belong to the tables.
  const fresh = rivals.map((grammar) => ({ ...grammar, tables: { ...grammar.tables } }));
  forAll(way, fresh, (grammar) => {
    expectParses(grammar);
    expectRecovery(grammar);
  });
  expect(passed).toHaveBeenCalled();
});
