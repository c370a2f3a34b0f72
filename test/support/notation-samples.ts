/** Seeded small grammars in every notation, each with the number of times that it has each name. */
import { pick, seededRandom } from "./random.js";

const quoted = (text) => `"${text}"`;
const angled = (name) => `<${name}>`;
const rules =
  (defines, bar, ends = "", comma = " ") =>
  (name, choices) =>
    `${name}${defines}${choices.map((items) => items.join(comma)).join(bar)}${ends}`;
const W3C = { rule: rules(" ::= ", " | "), comment: (text) => `/* ${text} */` };
const BARE = { rule: W3C.rule, comment: (text) => `-- ${text}`, name: angled, literal: () => "+" };

const STYLES = {
  w3c: W3C,
  loose: { ...W3C, literal: (text) => `"${text}\\""` },
  bnf: { rule: W3C.rule, comment: (text) => `# ${text}`, name: angled },
  iso: { rule: rules("  = ", " | ", ";", ", "), comment: (text) => `(* ${text} *)` },
  abnf: { rule: rules(" = ", "\n    / "), comment: (text) => `; ${text}` },
  sebnf: {
    rule: (name, choices) => `${name} -c> ${choices.flat().join("  ")}`,
    comment: (text) => `// ${text}`,
  },
  sxp: {
    rule: (name, choices) =>
      `(rule ${name} (alt ${choices.map((items) => `(seq ${items.join(" ")})`).join(" ")}))`,
    comment: (text) => `; ${text}`,
    whole: (text) => `(\n${text})\n`,
  },
  pgen: { rule: rules(":  ", " | "), comment: (text) => `# ${text}` },
  rex: { ...W3C, whole: (text) => `${text}<?TOKENS?>\n` },
  go: { rule: rules(" =  ", " | ", " ."), comment: (text) => `// ${text}` },
  gbnf: { rule: W3C.rule, comment: (text) => `# ${text}` },
  sql: BARE,
  algol: BARE,
  ada: { ...BARE, name: (name) => name },
};

/** Some hold others, and the literals and comments hold them too. */
const NAMES = ["Expr", "Expr2", "Term", "SubTerm", "Left", "It"];

export function sampleIn(notation, seed) {
  const {
    rule,
    comment,
    name = (bare) => bare,
    literal = quoted,
    whole = (text) => text,
  } = STYLES[notation];
  const random = seededRandom(seed);
  const names = NAMES.slice(0, 3 + random(4));
  const counts = new Map(names.map((one) => [one, 0]));
  const counted = (one) => {
    counts.set(one, counts.get(one) + 1);
    return one;
  };
  const choice = (index) => [
    literal(`${pick(random, names)}${pick(random, ["", "é", "😀"])}`),
    ...names
      .slice(index + 1)
      .filter((_, next) => !next || !random(3))
      .map((one) => name(counted(one))),
  ];
  const lines = names.flatMap((one, index) => [
    ...(random(2) ? [comment(`about ${pick(random, names)}`)] : []),
    rule(name(counted(one)), [choice(index), choice(index)]),
  ]);
  const lineBreak = pick(random, ["\n", "\r\n"]);
  const main = whole(`${lines.join("\n")}\n`);
  // A document is not searched for these two notations.
  const isFenced = !random(4) && notation !== "sebnf" && notation !== "sxp";
  const text = isFenced ? `# On ${names[0]}\n\n\`\`\`ebnf\n${main}\`\`\`\n` : main;
  const additions = `@start ${counted(names[0])}\n@text ${counted(names.at(-1))}\n@resolve all\n`;
  const sources = [
    { name: isFenced ? "g.md" : "g", text: text.replaceAll("\n", lineBreak) },
    { name: "g.extra.ebnf", text: additions },
  ];
  return { sources, options: { from: notation }, counts, random };
}
