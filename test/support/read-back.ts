import { readGrammar } from "../../src/builder/index.js";
import { alt, diff, literal, named, repeat, seq } from "./grammars/model.js";

const BOUNDS = { opt: [0, 1], star: [0, Infinity], plus: [1, Infinity] };
const CHARACTER = /#x[\da-f]+|./gisu;

const decoded = (text) =>
  text.startsWith("#x") ? String.fromCodePoint(Number.parseInt(text.slice(2), 16)) : text;

function classOf(text) {
  const isNegated = text.length > 1 && text.startsWith("^");
  const written = text.slice(isNegated ? 1 : 0).match(CHARACTER);
  const ranges = [];
  while (written.length) {
    const isRange = written[1] === "-" && written.length > 2;
    const range = written.splice(0, isRange ? 3 : 1);
    ranges.push(range.map(decoded).join(""));
  }
  return { op: "class", ranges, isNegated };
}

function partOf({ label, nodeType, ...expression }) {
  if (nodeType) return named(nodeType, partOf({ label, ...expression }));
  if (label) return { op: "label", label, item: partOf(expression) };
  const { op, name, text, quote, min, max } = expression;
  const items = expression.items?.map(partOf);
  switch (op) {
    case "ref":
      return { op, name };
    case "literal":
      return text ? literal(text, quote === '"' ? "double" : "single") : seq();
    case "istr":
      return literal(text, "insensitive");
    case "hex":
      return { op, character: decoded(text) };
    case "range":
      return classOf(text);
    case "alt":
      return alt(...items);
    case "seq":
      return seq(...items);
    case "diff":
      return diff(...items);
    case "rept":
      return repeat(items[0], min, max);
    default:
      return repeat(items[0], ...BOUNDS[op]);
  }
}

/**
 * What a transform printed, as the generator's model, so that the reference can judge it. This
 * trusts the product's readers, and nothing else of it. `externals` are those of the original.
 */
export function readBack(text, externals = []) {
  const grammar = readGrammar(text);
  const rules = grammar.rules
    .filter(({ kind }) => kind === "rule" || kind === "terminal")
    .map(({ name, kind, expression }) => ({
      name,
      isTerminal: kind === "terminal",
      body: partOf(expression),
    }));
  const pass = grammar.rules
    .filter(({ kind }) => kind === "pass")
    .map(({ expression }) => partOf(expression))
    .flatMap((part) => (part.op === "alt" ? part.items : [part]));
  const { ignoreCase } = grammar;
  return {
    rules,
    start: grammar.start.length
      ? grammar.start
      : [rules.find(({ name }) => name !== "_empty").name],
    pass,
    externals: externals.filter(({ name }) => grammar.externals.includes(name)),
    ignoreCase: ignoreCase && { scope: ignoreCase.literals, except: ignoreCase.except },
    hasLooseSpaces: grammar.looseSpaces,
    isContextual: grammar.contextual,
    greedy: grammar.greedy,
    left: grammar.left,
  };
}
