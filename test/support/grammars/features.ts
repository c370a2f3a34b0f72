import {
  alternativeNames,
  alternativesOf,
  childrenOf,
  hasCounts,
  levelOf,
  type Model,
  namesIn,
  type Part,
  partsOf,
  type Rule,
  reachedFrom,
} from "./model.js";

/** What the start rules reach. */
interface Reached {
  model: Model;
  rules: Rule[];
  parts: Part[];
  /** The literals of ordinary rules. */
  literals: string[];
}

const quoted = (parts: Part[], quoting: string): boolean =>
  parts.some((part) => part.op === "literal" && part.quoting === quoting);

/** Each switch of the generator, with the test for whether a grammar really uses it. */
const IS_USED = {
  sharedPrefixes: ({ literals }) =>
    literals.some((long) => literals.some((short) => long !== short && long.startsWith(short))),
  namedTerminals: ({ rules }) => rules.some(({ isTerminal }) => isTerminal),
  unnamedTerminals: ({ rules }) =>
    rules
      .filter(({ isTerminal }) => !isTerminal)
      .flatMap(({ body }) => partsOf(body))
      .some(({ op }) => op === "class" || op === "hex" || op === "diff"),
  keywords: ({ rules, literals }) =>
    rules.some(({ name }) => name === "ID") && literals.some((text) => /^[a-d]{2,}$/.test(text)),
  classes: ({ parts }) => parts.some((part) => part.op === "class" && !part.isNegated),
  negatedClasses: ({ parts }) => parts.some((part) => part.op === "class" && part.isNegated),
  hex: ({ parts }) => parts.some(({ op }) => op === "hex"),
  insensitiveLiterals: ({ parts }) => quoted(parts, "insensitive"),
  doubleQuotes: ({ parts }) => quoted(parts, "double"),
  emptyParts: ({ parts }) => parts.some((part) => part.op === "seq" && !part.items.length),
  counts: ({ rules }) => rules.some(({ body }) => hasCounts(body)),
  abnf: ({ model, rules }) =>
    model.countsIn === "abnf" && rules.some(({ body }) => hasCounts(body)),
  differences: ({ parts }) => parts.some(({ op }) => op === "diff"),
  labels: ({ parts }) => parts.some(({ op }) => op === "label"),
  recursion: ({ model, rules }) =>
    rules.some((rule) => reachedFrom(model, namesIn(rule.body)).includes(rule)),
  severalStarts: ({ model }) => model.start.length > 1,
  namedPass: ({ model }) => model.pass.some(({ op }) => op === "ref"),
  unnamedPass: ({ model }) => model.pass.some(({ op }) => op !== "ref"),
  terminalsSection: ({ model, rules }) =>
    model.hasTerminalsSection && rules.some(({ isTerminal }) => isTerminal),
  tokens: ({ model, rules }) =>
    !model.hasTerminalsSection && rules.some(({ name }) => name === "word"),
  rules: ({ rules }) => rules.some(({ name, isTerminal }) => !isTerminal && /^[A-Z]/.test(name)),
  external: ({ model, rules }) =>
    model.externals.some((external) => rules.some(({ name }) => name === external.name)),
  ignoreCaseAll: ({ model }) => model.ignoreCase?.scope === "all",
  ignoreCaseQuoted: ({ model, parts }) =>
    model.ignoreCase?.scope === "double-quoted" && quoted(parts, "double"),
  ignoreCaseExcept: ({ model, literals }) =>
    literals.some((text) => model.ignoreCase?.except.includes(text)),
  looseSpaces: ({ model, literals }) =>
    model.hasLooseSpaces && literals.some((text) => text.includes(" ")),
  greedy: ({ model, rules }) => rules.some(({ name }) => model.greedy.includes(name)),
  left: ({ model, rules }) => rules.some(({ name }) => model.left.includes(name)),
  /** `e ::= e '-' e | …`, under `@left` and `@greedy`. */
  leftOperands: ({ model, rules }) =>
    rules.some(({ name, body }) => {
      const [turn] = childrenOf(body);
      return model.left.includes(name) && namesIn(turn).filter((used) => used === name).length > 1;
    }),
  contextual: ({ model }) => model.isContextual,
} satisfies Record<string, (reached: Reached) => boolean>;

/** The switches that shape trees. They are drawn last, so a seed keeps the rest of its grammar. */
const IS_USED_TO_SHAPE = {
  namedAlternatives: ({ parts }) => parts.some(({ op }) => op === "named"),
  collapse: ({ model: { collapse }, rules }) =>
    collapse === "all" ||
    rules
      .flatMap(({ name, body }) => [name, ...alternativeNames(body)])
      .some((type) => collapse?.includes(type)),
} satisfies Record<string, (reached: Reached) => boolean>;

/** The switches that take a grammar beyond LL(1). They are drawn only where a test names them. */
const IS_USED_BEYOND = {
  /** An alternative begins with a rule that leads back, perhaps behind an option. */
  leftRecursion: ({ model, rules }) =>
    rules.some((rule) =>
      childrenOf(rule.body).some((part) => {
        const first = childrenOf(part.op === "named" ? part.item : part).find(
          ({ op }) => op !== "repeat",
        );
        return first?.op === "ref" && reachedFrom(model, [first.name]).includes(rule);
      }),
    ),
  /** Infix operators around any operands. `operators.ts` has the other kinds. */
  precedence: ({ model, rules }) =>
    rules.some(({ body }) => alternativesOf(body).some((part) => levelOf(model, part))),
  resolveAll: ({ model }) => model.resolve === "all",
  resolveSome: ({ model }) => Array.isArray(model.resolve),
  characters: ({ model }) => model.isOverCharacters === true,
  text: ({ model, rules }) => rules.some(({ name }) => model.text?.includes(name)),
} satisfies Record<string, (reached: Reached) => boolean>;

const isUsed = { ...IS_USED, ...IS_USED_TO_SHAPE, ...IS_USED_BEYOND };

export type Feature = keyof typeof isUsed;

export const SHAPING = Object.keys(IS_USED_TO_SHAPE) as Feature[];
export const FEATURES = [...Object.keys(IS_USED), ...SHAPING] as Feature[];
export const FEATURES_BEYOND = Object.keys(IS_USED_BEYOND) as Feature[];

export interface Features {
  /** Each grammar draws a few of these. Default: `FEATURES`. */
  only?: readonly Feature[];
  without?: readonly Feature[];
  /** Switched on in every grammar, unless `without` has them. */
  always?: readonly Feature[];
  /** `tidy` is likely to be LL(1), and `wild` has any recursion and ambiguity. Default: either. */
  shape?: "tidy" | "wild";
}

export function featuresOf(model: Model): Feature[] {
  const rules = reachedFrom(model, model.start);
  const literals = rules
    .filter(({ isTerminal }) => !isTerminal)
    .flatMap(({ body }) => partsOf(body))
    .flatMap((part) => (part.op === "literal" ? [part.text] : []));
  const parts = rules.flatMap(({ body }) => partsOf(body));
  return [...FEATURES, ...FEATURES_BEYOND].filter((feature) =>
    isUsed[feature]({ model, rules, parts, literals }),
  );
}
