import { hasCounts, type Model, operatorOf, type Part, partsOf, type Rule } from "./model.js";

export interface GrammarFile {
  name: string;
  text: string;
}

type Class = Extract<Part, { op: "class" }>;

export function hexText(character: string): string {
  return `#x${character.codePointAt(0)?.toString(16).toUpperCase()}`;
}

function classText({ ranges, isNegated }: Class): string {
  const needsHex = (range: string): boolean => !/^[!-~]+$/.test(range);
  // After a hex character, a letter or digit could be read as more of it.
  const spell = ranges.some(needsHex) ? hexText : (character: string) => character;
  const spelt = ranges.map((range) => range.split("-").map(spell).join("-"));
  return `${isNegated ? "^" : ""}${spelt.join("")}`;
}

/** W3C EBNF. */
export function printPart(part: Part): string {
  switch (part.op) {
    case "literal": {
      const quote = part.quoting === "double" || part.text.includes("'") ? '"' : "'";
      return `${part.quoting === "insensitive" ? "%i" : ""}${quote}${part.text}${quote}`;
    }
    case "hex":
      return hexText(part.character);
    case "class":
      return `[${classText(part)}]`;
    case "ref":
      return part.name;
    case "diff":
      return `(${printPart(part.kept)} - ${printPart(part.excluded)})`;
    case "seq":
      return `(${part.items.map(printPart).join(" ")})`;
    case "alt":
      return `(${part.items.map(printPart).join(" | ")})`;
    case "label":
      return `${part.label}:${printPart(part.item)}`;
    case "named":
      return `${printBare(part.item)} -> ${part.name}`;
    case "repeat": {
      const item = printPart(part.item);
      const needsGroup = part.item.op === "repeat" || part.item.op === "label";
      return `${needsGroup ? `(${item})` : item}${operatorOf(part)}`;
    }
  }
}

/** Without the brackets around the whole. */
function printBare(part: Part): string {
  const isSequence = part.op === "seq" && part.items.length > 1;
  return isSequence ? printPart(part).slice(1, -1) : printPart(part);
}

function sxp(part: Part): string {
  switch (part.op) {
    case "literal":
      return part.quoting === "insensitive" ? `(istr "${part.text}")` : printPart(part);
    case "hex":
      return `(hex "${hexText(part.character)}")`;
    case "class":
      return `(range "${classText(part)}")`;
    case "ref":
      return part.name;
    case "diff":
      return `(diff ${sxp(part.kept)} ${sxp(part.excluded)})`;
    case "seq":
    case "alt":
      return `(${[part.op, ...part.items.map(sxp)].join(" ")})`;
    case "repeat": {
      const named = { "?": "opt", "*": "star", "+": "plus" }[operatorOf(part) ?? ""];
      const max = part.max === Infinity ? '"*"' : part.max;
      return `(${named ?? `rept ${part.min} ${max}`} ${sxp(part.item)})`;
    }
    case "label":
    case "named":
      throw new Error(`A ${part.op} part is not printed as SXP.`);
  }
}

export function fitsAbnf({ body }: Rule): boolean {
  return partsOf(body).every(({ op }) => ["literal", "ref", "seq", "alt", "repeat"].includes(op));
}

function abnf(part: Part): string {
  switch (part.op) {
    case "literal":
      return `${part.quoting === "insensitive" ? "" : "%s"}"${part.text}"`;
    case "ref":
      return part.name;
    case "seq":
      return part.items.length ? `(${part.items.map(abnf).join(" ")})` : '""';
    case "alt":
      return `(${part.items.map(abnf).join(" / ")})`;
    case "repeat":
      return `${part.min}*${part.max === Infinity ? "" : part.max}(${abnf(part.item)})`;
    default:
      throw new Error(`A ${part.op} is not printed as ABNF.`);
  }
}

function countedFile({ countsIn }: Model, rules: Rule[]): GrammarFile {
  if (countsIn === "abnf") {
    const lines = rules.map(({ name, body }) => `${name} = ${abnf(body)}\n`);
    return { name: "counted.abnf", text: lines.join("") };
  }
  const lines = rules.map(
    ({ name, isTerminal, body }) => `(${isTerminal ? "terminal" : "rule"} ${name} ${sxp(body)})`,
  );
  return { name: "counted.sxp", text: `(${lines.join("\n ")})\n` };
}

function directives(model: Model): string[] {
  const lines: string[] = [];
  const list = (directive: string, items: { name: string }[] | string[]): void => {
    const names = items.map((item) => (typeof item === "string" ? item : item.name));
    if (names.length) lines.push(`${directive} ${names.join(" ")}`);
  };
  const inCapitals = ({ name }: Rule): boolean => name === name.toUpperCase();
  const needsTokens = (rule: Rule): boolean =>
    hasCounts(rule.body)
      ? model.countsIn === "abnf"
      : !model.hasTerminalsSection && (model.isOverCharacters || !inCapitals(rule));
  const terminals = model.rules.filter(({ isTerminal }) => isTerminal);
  const ordinary = model.rules.filter(({ isTerminal }) => !isTerminal);
  if (model.start.length > 1 || model.start[0] !== model.rules[0].name) list("@start", model.start);
  list("@tokens", terminals.filter(needsTokens));
  list("@rules", ordinary.filter(inCapitals));
  list("@external", model.externals);
  list("@greedy", model.greedy);
  list("@left", model.left);
  list("@resolve", model.resolve === "all" ? ["all"] : (model.resolve ?? []));
  list("@text", model.text ?? []);
  list("@collapse", model.collapse === "all" ? ["all"] : (model.collapse ?? []));
  for (const { associativity, operators } of model.precedence ?? [])
    list(`@precedence ${associativity}`, operators.map(printPart));
  if (model.isOverCharacters) lines.push("@characters");
  if (model.pass.length) lines.push(`@pass ${model.pass.map(printPart).join(" | ")}`);
  if (model.ignoreCase) {
    const { scope, except } = model.ignoreCase;
    const exceptions = except.map((text) => ` '${text}'`).join("");
    lines.push(`@ignore-case ${scope}${exceptions && ` except${exceptions}`}`);
  }
  if (model.hasLooseSpaces) lines.push("@loose-spaces");
  if (model.isContextual) lines.push("@contextual");
  else if (model.countsIn === "abnf") lines.push("@contextual off");
  return lines;
}

/** The rules with counted repeats have a file of their own, which comes first. */
export function printModel(model: Model): GrammarFile[] {
  const counted = model.rules.filter(({ body }) => hasCounts(body));
  const plain = model.rules.filter(({ body }) => !hasCounts(body));
  const print = ({ name, body }: Rule): string => {
    const isChoice = body.op === "alt" && body.items.length > 1;
    return `${name} ::= ${isChoice ? printPart(body).slice(1, -1) : printBare(body)}`;
  };
  const lines = [
    ...plain.filter(({ isTerminal }) => !isTerminal).map(print),
    ...directives(model),
    ...(model.hasTerminalsSection ? ["@terminals"] : []),
    ...plain.filter(({ isTerminal }) => isTerminal).map(print),
  ];
  const files = counted.length ? [countedFile(model, counted)] : [];
  if (lines.length) files.push({ name: "grammar.ebnf", text: `${lines.join("\n")}\n` });
  return files;
}
