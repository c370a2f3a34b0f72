/**
 * Seeded random grammars, and inputs for them. This folder imports nothing from the product.
 *
 * To add a feature: give it a row in `features.ts` and a place in `model.ts`, draw it where
 * `on.has(…)` says so, print it in `print.ts`, and give it its meaning in `../reference/`.
 */
import { FEATURES, type Feature, type Features, featuresOf, SHAPING } from "./features.js";
import { hasCounts, type IgnoreCase, type Model, type Part, type Rule } from "./model.js";
import { fitsAbnf, type GrammarFile, printModel } from "./print.js";
import { Random } from "./random.js";
import { RuleMaker } from "./rules.js";
import { shaped } from "./shapes.js";
import { LETTERS, randomVocabulary, regularExpression } from "./terminals.js";

export { FEATURES, FEATURES_BEYOND, type Feature, type Features } from "./features.js";
export { alphabetOf, inputsFor, longInputsFor } from "./inputs.js";
export type { Model } from "./model.js";

export interface RandomGrammar {
  seed: number;
  files: GrammarFile[];
  model: Model;
  /** The pattern of each `@external` terminal, in the order in which to register them. */
  externals: Record<string, RegExp>;
  /** The features that the start rules really reach. */
  features: Feature[];
}

/** Drawn more often, as each needs others beside it to show. */
const COMMON: Feature[] = ["recursion", "unnamedTerminals", "leftOperands"];

/** A few features at a time meet each other more often than all at once would let them. */
function switchedOn(random: Random, features: Features, isShaping: boolean): Set<Feature> {
  const { only = FEATURES, without = [], always = [] } = features;
  const drawn = only
    .filter((feature) => SHAPING.includes(feature) === isShaping)
    .filter((feature) => random.oneIn(COMMON.includes(feature) ? 2 : 5));
  const on = new Set([...drawn, ...always]);
  if (on.has("abnf")) on.add("counts");
  for (const feature of without) on.delete(feature);
  return on;
}

function ignoreCaseFor(random: Random, on: ReadonlySet<Feature>): IgnoreCase | undefined {
  if (on.has("ignoreCaseQuoted")) return { scope: "double-quoted", except: [] };
  if (on.has("ignoreCaseExcept")) return { scope: "all", except: [random.pick(LETTERS), "ab"] };
  return on.has("ignoreCaseAll") ? { scope: "all", except: [] } : undefined;
}

function directivesBeyond(random: Random, on: ReadonlySet<Feature>, rules: Rule[]): Partial<Model> {
  const names = rules.filter(({ isTerminal }) => !isTerminal).map(({ name }) => name);
  const some = (among: string[]): string[] => random.shuffled(among).slice(0, 1 + random.below(2));
  const directives: Partial<Model> = {};
  if (on.has("resolveAll")) directives.resolve = "all";
  else if (on.has("resolveSome")) directives.resolve = some(names);
  if (on.has("characters")) directives.isOverCharacters = true;
  // A start rule that is a text hides all the others.
  if (on.has("text"))
    directives.text = some(names.length > 1 && !random.oneIn(6) ? names.slice(1) : names);
  return directives;
}

function randomModel(random: Random, features: Features): Model {
  const on = switchedOn(random, features, false);
  const isTidy = (features.shape ?? random.pick(["tidy", "tidy", "wild"])) === "tidy";
  const { tokens, terminals, externals, pass } = randomVocabulary(random, on, isTidy);
  const maker = new RuleMaker(random, on, tokens);
  const rules = [...maker.rules(isTidy), ...terminals];
  const counted = rules.filter(({ body }) => hasCounts(body));
  const ignoreCase = ignoreCaseFor(random, on);
  // ABNF has one kind of quote, and says of each literal whether it ignores case.
  const isAbnf = on.has("abnf") && !ignoreCase && counted.length > 0 && counted.every(fitsAbnf);
  const start = on.has("severalStarts") ? [rules[0], random.pick(rules.slice(1))] : [rules[0]];
  return {
    rules: [...counted, ...rules.filter((rule) => !counted.includes(rule))],
    start: start.map(({ name }) => name),
    pass,
    externals,
    ignoreCase,
    hasLooseSpaces: on.has("looseSpaces"),
    isContextual: on.has("contextual"),
    greedy: maker.greedy,
    left: maker.left,
    hasTerminalsSection: on.has("terminalsSection"),
    countsIn: isAbnf ? "abnf" : "sxp",
    ...directivesBeyond(random, on, rules),
  };
}

export function randomGrammar(seed: number, features: Features = {}): RandomGrammar {
  const random = new Random(seed);
  const plain = randomModel(random, features);
  const model = shaped(random, switchedOn(random, features, true), plain);
  return {
    seed,
    files: printModel(model),
    model,
    externals: Object.fromEntries(model.externals.map(({ name, pattern }) => [name, pattern])),
    features: featuresOf(model),
  };
}

/** All files as one text, to show where a test fails. */
export function textOf({ seed, files }: Pick<RandomGrammar, "seed" | "files">): string {
  return `seed ${seed}\n${files.map(({ text }) => text).join("")}`;
}

/** The smallest grammars: any recursion and ambiguity, over the literals `a` to `d`. */
export const LETTERS_ONLY: Features = { only: [], always: ["recursion"], shape: "wild" };

/** A grammar that is one terminal, `T`, drawn from `atoms` with every operator of W3C EBNF. */
export function randomTerminal(seed: number, atoms: Part[]): { body: Part; model: Model } {
  const body = regularExpression(new Random(seed), atoms, 3, new Set(["differences"]));
  const bare = randomModel(new Random(seed), { only: [] });
  return { body, model: { ...bare, rules: [{ name: "T", isTerminal: true, body }], start: ["T"] } };
}
