/**
 * The resolver decides in several ways, and most show only on long input. None may change a result,
 * so each is compared with the reference: on short texts with low thresholds, and on long texts.
 */
import { afterEach, expect, test, vi } from "vitest";
import { Decider } from "../../src/runtime/resolve/decide.js";
import { Chart } from "../../src/runtime/resolve/general/chart.js";
import { Stacks } from "../../src/runtime/resolve/general/stacks.js";
import * as thresholds from "../../src/runtime/resolve/thresholds.js";
import { longInputsFor } from "../support/grammars/index.js";
import { alt, literal, opt, ref, seq } from "../support/grammars/model.js";
import { printModel } from "../support/grammars/print.js";
import { forAll } from "../support/property.js";
import { pick, seededRandom } from "../support/random.js";
import { expectParses, expectRecovery, resolving } from "../support/resolving.js";

vi.mock("../../src/runtime/resolve/thresholds.js", async (original) => ({ ...(await original()) }));

const USUAL = { ...thresholds };
const only = [
  "leftRecursion",
  "counts",
  "emptyParts",
  "greedy",
  "left",
  "text",
  "characters",
  "contextual",
  "namedPass",
  "sharedPrefixes",
];
const features = { only, always: ["resolveAll", "recursion"], shape: "wild" };
const built = resolving(12, features, (grammar) => [
  ...longInputsFor(grammar, grammar.seed, 8),
  ...longInputsFor(grammar, grammar.seed, 20),
]);

afterEach(() => {
  Object.assign(thresholds, USUAL);
  vi.restoreAllMocks();
});

/** Counts the ways that are taken from now on. */
function watchPaths() {
  const counts = {
    chartForRace: 0,
    severalEnds: 0,
    chartOfTheRest: 0,
    droppedCaches: 0,
    sprintCutAtChoice: 0,
  };
  const { fill } = Chart.prototype;
  vi.spyOn(Chart.prototype, "fill").mockImplementation(function (parts, ...others) {
    fill.call(this, parts, ...others);
    const [{ symbol, mustConsume }] = parts;
    if (parts.length > 1) counts.chartOfTheRest++;
    else if (!mustConsume && !this.rules.isLeftRecursive(symbol)) counts.chartForRace++;
    if (this.ends.length > 1) counts.severalEnds++;
  });
  const { clear } = Stacks.prototype;
  vi.spyOn(Stacks.prototype, "clear").mockImplementation(function () {
    counts.droppedCaches++;
    clear.call(this);
  });
  const { putBack } = Decider.prototype;
  vi.spyOn(Decider.prototype, "putBack").mockImplementation(function (answer) {
    counts.sprintCutAtChoice++;
    putBack.call(this, answer);
  });
  return counts;
}

const SETTINGS = {
  chartForRace: { LONG_RACE: 3, MOST_NESTED_RACES: 0, DEEPEST_CONTEXT: 1 },
  severalEnds: { HOPELESS_RACE: -1, HOPELESS_PLACE: 0, FIRST_LOOK: 0, MOST_PASSED: 1 },
  chartOfTheRest: { LONG_RACE: 1, MOST_NESTED_RACES: 0, LARGEST_DEFICIT: -1 },
  droppedCaches: { MOST_THREADS: 40, MOST_KINDS: 5, MOST_TRIED: 1 },
  sprintCutAtChoice: { DEEPEST_CONFIGURATION: 2, MOST_LEAPS: 30, SHORT_SPRINT: 0 },
};

test.each(Object.entries(SETTINGS))("low thresholds change no result: %s", (path, lowered) => {
  Object.assign(thresholds, lowered);
  const counts = watchPaths();
  // The caches belong to the tables.
  const fresh = built.map((grammar) => ({ ...grammar, tables: { ...grammar.tables } }));
  forAll(path, fresh, (grammar) => {
    expectParses(grammar);
    expectRecovery(grammar);
  });
  expect(counts[path]).toBeGreaterThan(5);
});

/** Puts a grammar inside brackets that only what follows them tells apart. */
function inBrackets(grammar) {
  const bracketed = (...after) => seq(literal("["), ref("nest"), opt(literal("]")), ...after);
  const body = alt(bracketed(literal("!")), bracketed(opt(literal("!"))), ref("s"));
  const rules = [...grammar.model.rules, { name: "nest", isTerminal: false, body }];
  const model = { ...grammar.model, rules, start: ["nest"] };
  return { ...grammar, inner: grammar, model, files: printModel(model) };
}

function nestedTexts({ inner, seed }) {
  const random = seededRandom(seed);
  const closers = Array.from({ length: 14 }, () => pick(random, ["]", "]", "]!", "!", ""]));
  return longInputsFor(inner, seed, 40).map((text) => "[".repeat(20) + text + closers.join(""));
}

test("long, nested texts reach the chart at the usual thresholds, and get the same parse", () => {
  const long = resolving(3, features, nestedTexts, inBrackets);
  const counts = watchPaths();
  forAll("long texts", long, (grammar) => {
    expectParses(grammar);
    expectRecovery(grammar);
  });
  expect(counts.chartForRace).toBeGreaterThan(3);
  expect(counts.severalEnds).toBeGreaterThan(3);
});
