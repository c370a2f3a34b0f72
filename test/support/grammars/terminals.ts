import type { Feature } from "./features.js";
import {
  alt,
  anyOf,
  diff,
  type External,
  hex,
  literal,
  noneOf,
  opt,
  type Part,
  plus,
  type Quoting,
  type Rule,
  ref,
  repeat,
  seq,
  star,
} from "./model.js";
import type { Random } from "./random.js";

export const LETTERS = ["a", "b", "c", "d"];

const EXTERNALS: External[] = [
  { name: "DIGITS", pattern: /[01]+/, body: plus(anyOf("0-1")) },
  { name: "TAG", pattern: /a[b0]*/, body: seq(literal("a"), star(anyOf("b", "0"))) },
];

/** The lexical half of a grammar. */
export interface Vocabulary {
  /** What ordinary rules can use as a token. */
  tokens: Part[];
  terminals: Rule[];
  externals: External[];
  pass: Part[];
}

/** An expression over `atoms` that has no recursion, as a terminal needs. */
export function regularExpression(
  random: Random,
  atoms: readonly Part[],
  depth: number,
  on: ReadonlySet<Feature>,
): Part {
  if (depth === 0 || random.oneIn(4)) return random.pick(atoms);
  const inner = (): Part => regularExpression(random, atoms, depth - 1, on);
  const several = (): Part[] => Array.from({ length: 2 + random.below(2) }, inner);
  const forms = [
    () => alt(...several()),
    () => seq(...several()),
    () => seq(...several()),
    () => opt(inner()),
    () => star(inner()),
    () => plus(inner()),
  ];
  if (on.has("differences")) forms.push(() => diff(inner(), inner()));
  if (on.has("counts")) forms.push(() => counted(random, inner()));
  return random.pick(forms)();
}

export function counted(random: Random, item: Part): Part {
  const [min, max] = random.pick([
    [2, 2],
    [3, 3],
    [0, 2],
    [1, 2],
    [2, 3],
    [2, Infinity],
  ]);
  return repeat(item, min, max);
}

function literals(random: Random, on: ReadonlySet<Feature>, isTidy: boolean): Part[] {
  const texts = isTidy ? [...LETTERS, "(", ")", ","] : [...LETTERS];
  if (on.has("sharedPrefixes")) texts.push(...random.pick([["ab", "abc"], ["=", "=="], ["aab"]]));
  if (on.has("keywords")) texts.push("bad", "ab");
  if (on.has("looseSpaces")) texts.push("a b", "d c");
  const quotings: Quoting[] = ["single"];
  if (on.has("doubleQuotes") || on.has("ignoreCaseQuoted")) quotings.push("double");
  if (on.has("insensitiveLiterals")) quotings.push("insensitive");
  const parts = [...new Set(texts)].map((text) =>
    literal(text, /[a-z]/.test(text) ? random.pick(quotings) : "single"),
  );
  if (on.has("insensitiveLiterals") && random.oneIn(2)) parts.push(literal(random.pick(LETTERS)));
  return parts;
}

function characterSets(random: Random, on: ReadonlySet<Feature>): Part[] {
  const choices: Part[][] = [];
  if (on.has("classes"))
    choices.push([anyOf("a-c"), anyOf("b", "d")], [anyOf("0-1"), anyOf("A-B")]);
  if (on.has("negatedClasses")) choices.push([noneOf("a-d"), noneOf("a", "0-1")]);
  if (on.has("hex")) choices.push([hex("B"), hex("\n"), hex("😀")]);
  if (on.has("differences")) {
    choices.push([diff(anyOf("a-d"), literal("b")), diff(plus(anyOf("0-1")), literal("00"))]);
  }
  return choices.map((parts) => random.pick(parts));
}

function namedTerminals(random: Random, on: ReadonlySet<Feature>, sets: Part[]): Rule[] {
  const terminals: Rule[] = [];
  const atoms = [...sets, literal("a"), literal("ab"), literal("0"), literal("=")];
  if (on.has("insensitiveLiterals")) atoms.push(literal("c", "insensitive"));
  const define = (name: string, body: Part): void => {
    terminals.push({ name, isTerminal: true, body });
    atoms.push(ref(name));
  };
  const anyBody = (): Part => seq(random.pick(atoms), regularExpression(random, atoms, 2, on));
  if (on.has("keywords")) {
    const name = plus(anyOf("a-d"));
    define("ID", on.has("differences") ? diff(name, literal("bad")) : name);
  }
  if (on.has("namedTerminals") || on.has("terminalsSection")) {
    define("ONE", anyBody());
    if (random.oneIn(2)) define("TWO", anyBody());
  }
  if (on.has("tokens")) define("word", anyBody());
  return terminals;
}

export function randomVocabulary(
  random: Random,
  on: ReadonlySet<Feature>,
  isTidy: boolean,
): Vocabulary {
  const sets = characterSets(random, on);
  const terminals = namedTerminals(random, on, sets);
  const externals = on.has("external") ? random.shuffled(EXTERNALS).slice(random.below(2)) : [];
  const named = [...terminals, ...externals].map(({ name }) => ref(name));
  const pass: Part[] = [];
  if (on.has("namedPass")) {
    const comment = seq(literal(random.pick(["%", "=="])), star(anyOf("a-b")));
    terminals.push({
      name: "SKIP",
      isTerminal: true,
      body: random.pick([comment, plus(hex(" "))]),
    });
    pass.push(ref("SKIP"));
  }
  if (on.has("unnamedPass") || (on.has("looseSpaces") && !pass.length)) {
    pass.push(random.pick([literal(" "), plus(anyOf(" ", "\n"))]));
  }
  const unnamed = on.has("unnamedTerminals") ? sets : [];
  const tokens = [...literals(random, on, isTidy), ...unnamed, ...named];
  return { tokens, terminals, externals, pass };
}
