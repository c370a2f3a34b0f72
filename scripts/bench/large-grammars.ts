/** Grammars of any size, in each notation, with an input that uses all of each. */

interface Spelling {
  rule(name: string, body: string): string;
  name(name: string): string;
  literal(text: string): string;
  sequence(items: string[]): string;
  choice(items: string[]): string;
  star(item: string): string;
}

const W3C: Spelling = {
  rule: (name, body) => `${name} ::= ${body}`,
  name: (name) => name,
  literal: (text) => `"${text}"`,
  sequence: (items) => items.join(" "),
  choice: (items) => items.join(" | "),
  star: (item) => `${item}*`,
};

const SPELLINGS = {
  w3c: W3C,
  bnf: {
    ...W3C,
    rule: (name, body) => `<${name}> ::= ${body}`,
    name: (name) => `<${name}>`,
    star: (item) => `{ ${item} }`,
  },
  iso: {
    ...W3C,
    rule: (name, body) => `${name} = ${body};`,
    sequence: (items) => items.join(", "),
    star: (item) => `{ ${item} }`,
  },
  abnf: {
    ...W3C,
    rule: (name, body) => `${name} = ${body}`,
    choice: (items) => items.join(" / "),
    star: (item) => `*${item}`,
  },
  sebnf: {
    ...W3C,
    rule: (name, body) => `${name} ${body}`,
    sequence: (items) => `-c> ${items.join(" ")}`,
    choice: (items) => `-s> ${items.join(" ")}`,
    star: (item) => `-l> ${item}`,
  },
  sxp: {
    ...W3C,
    rule: (name, body) => `(rule ${name} ${body})`,
    sequence: (items) => `(seq ${items.join(" ")})`,
    choice: (items) => `(alt ${items.join(" ")})`,
    star: (item) => `(star ${item})`,
  },
} satisfies Record<string, Spelling>;

export type Reader = keyof typeof SPELLINGS;
export const READERS = Object.keys(SPELLINGS) as Reader[];

export interface LargeGrammar {
  readonly text: string;
  readonly input: string;
}

/** The start rule's body, and the other rules, for the numbers that name the keywords. */
type Outline = (spell: Spelling, numbers: number[]) => { start: string; rules: string[] };

function statement({ sequence, literal }: Spelling, number: number): string {
  return sequence([literal(`k${number}`), literal(";")]);
}

function statementRules(spell: Spelling, numbers: number[]): string[] {
  return numbers.map((number) => spell.rule(`r${number}`, statement(spell, number)));
}

function ruleNames(spell: Spelling, numbers: number[]): string[] {
  return numbers.map((number) => spell.name(`r${number}`));
}

const SHAPES = {
  rules: (spell, numbers) => ({
    start: spell.star(spell.name("any")),
    rules: [
      spell.rule("any", spell.choice(ruleNames(spell, numbers))),
      ...statementRules(spell, numbers),
    ],
  }),
  sequence: (spell, numbers) => ({
    start: spell.sequence(ruleNames(spell, numbers)),
    rules: statementRules(spell, numbers),
  }),
  choice: (spell, numbers) => ({
    start: spell.star(spell.name("any")),
    rules: [spell.rule("any", spell.choice(numbers.map((number) => statement(spell, number))))],
  }),
  chain: (spell, numbers) => ({
    start: spell.star(spell.name("r0")),
    rules: numbers.map((number) => {
      const next = number + 1 < numbers.length ? spell.name(`r${number + 1}`) : spell.literal(".");
      return spell.rule(`r${number}`, spell.choice([statement(spell, number), next]));
    }),
  }),
} satisfies Record<string, Outline>;

export type Shape = keyof typeof SHAPES;

export function largeGrammar(shape: Shape, reader: Reader, size: number): LargeGrammar {
  const spell: Spelling = SPELLINGS[reader];
  const numbers = [...Array(size).keys()];
  const { start, rules } = SHAPES[shape](spell, numbers);
  const text = `${[spell.rule("s", start), ...rules].join("\n")}\n`;
  // The nth keyword of a chain opens n rules, so using them all is quadratic in any LL(1) parser.
  const used = shape === "chain" ? [0, size - 1] : numbers;
  return {
    text: reader === "sxp" ? `(${text})` : text,
    input: used.map((number) => `k${number};`).join(""),
  };
}

const FIRST_IDEOGRAPH = 0x4e00;

/** W3C grammars whose cost would not be linear, and so must stop with `limit`. */
export const BEYOND_LIMITS = {
  "3,000 CJK keywords beside an identifier": (): string => {
    const keywords = Array.from({ length: 3000 }, (_, index) =>
      W3C.literal(String.fromCodePoint(FIRST_IDEOGRAPH + index, FIRST_IDEOGRAPH + index + 1)),
    );
    return `s ::= (ID | ${W3C.choice(keywords)})*\nID ::= [#x4E00-#x9FFF]+\n@pass ' '`;
  },
  "100,000 terminals": (): string =>
    `s ::= ${W3C.choice(Array.from({ length: 100_000 }, (_, index) => W3C.literal(`k${index}`)))}`,
  "forty doubling empty rules": (): string => {
    const rules = Array.from({ length: 40 }, (_, level) =>
      W3C.rule(`r${level}`, `r${level + 1} r${level + 1}`),
    );
    return [...rules, "r40 ::= ''"].join("\n");
  },
};
