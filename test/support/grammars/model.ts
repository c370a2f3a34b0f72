/** The random grammars as plain data. Nothing here comes from the product. */

export type Quoting = "single" | "double" | "insensitive";

export interface Repeat {
  op: "repeat";
  item: Part;
  min: number;
  max: number;
}

export type Part =
  | { op: "literal"; text: string; quoting: Quoting }
  | { op: "hex"; character: string }
  /** Each range is one character, or two with a hyphen between them. */
  | { op: "class"; ranges: string[]; isNegated: boolean }
  | { op: "diff"; kept: Part; excluded: Part }
  | { op: "ref"; name: string }
  | { op: "seq"; items: Part[] }
  | { op: "alt"; items: Part[] }
  | { op: "label"; label: string; item: Part }
  /** `item -> name`, which stands only at the top of a rule. */
  | { op: "named"; name: string; item: Part }
  | Repeat;

export interface Rule {
  name: string;
  isTerminal: boolean;
  body: Part;
}

/** `pattern` and `body` match the same texts. */
export interface External {
  name: string;
  pattern: RegExp;
  body: Part;
}

export interface IgnoreCase {
  scope: "all" | "double-quoted";
  except: string[];
}

export interface Level {
  associativity: "left" | "right" | "none";
  operators: Part[];
}

export interface Model {
  /** In the order of definition. */
  rules: Rule[];
  start: string[];
  /** The alternatives of `@pass`. */
  pass: Part[];
  externals: External[];
  ignoreCase?: IgnoreCase;
  hasLooseSpaces: boolean;
  isContextual: boolean;
  greedy: string[];
  left: string[];
  resolve?: "all" | string[];
  isOverCharacters?: boolean;
  text?: string[];
  noPass?: string[];
  collapse?: "all" | string[];
  /** The loosest first. */
  precedence?: Level[];
  /** Whether the terminals follow `@terminals`. If not, capitals or `@tokens` mark them. */
  hasTerminalsSection: boolean;
  /** The notation of the rules with counted repeats, which W3C EBNF cannot say. */
  countsIn: "sxp" | "abnf";
}

export const literal = (text: string, quoting: Quoting = "single"): Part => ({
  op: "literal",
  text,
  quoting,
});
export const hex = (character: string): Part => ({ op: "hex", character });
export const anyOf = (...ranges: string[]): Part => ({ op: "class", ranges, isNegated: false });
export const noneOf = (...ranges: string[]): Part => ({ op: "class", ranges, isNegated: true });
export const diff = (kept: Part, excluded: Part): Part => ({ op: "diff", kept, excluded });
export const ref = (name: string): Part => ({ op: "ref", name });
export const seq = (...items: Part[]): Part => ({ op: "seq", items });
export const alt = (...items: Part[]): Part => ({ op: "alt", items });
export const label = (label: string, item: Part): Part => ({ op: "label", label, item });
export const named = (name: string, item: Part): Part => ({ op: "named", name, item });
export const repeat = (item: Part, min: number, max: number): Part => ({
  op: "repeat",
  item,
  min,
  max,
});
export const opt = (item: Part): Part => repeat(item, 0, 1);
export const star = (item: Part): Part => repeat(item, 0, Infinity);
export const plus = (item: Part): Part => repeat(item, 1, Infinity);

export function childrenOf(part: Part): Part[] {
  if (part.op === "diff") return [part.kept, part.excluded];
  if ("item" in part) return [part.item];
  return "items" in part ? part.items : [];
}

/** The part itself, and all that is inside it. */
export function partsOf(part: Part): Part[] {
  return [part, ...childrenOf(part).flatMap(partsOf)];
}

/** The alternatives at the top of a rule. Brackets around a choice change nothing. */
export function alternativesOf(body: Part): Part[] {
  const isGroup = body.op === "alt" || (body.op === "seq" && body.items.length === 1);
  return isGroup ? body.items.flatMap(alternativesOf) : [body];
}

export function alternativeNames(body: Part): string[] {
  return [...new Set(partsOf(body).flatMap((part) => (part.op === "named" ? [part.name] : [])))];
}

/** The level of an alternative whose second part is a listed operator. */
export function levelOf({ precedence }: Model, alternative: Part): Level | undefined {
  const [, operator] = childrenOf(alternative.op === "named" ? alternative.item : alternative);
  return precedence?.find(({ operators }) => operators.includes(operator));
}

export function namesIn(part: Part): string[] {
  return partsOf(part).flatMap((inner) => (inner.op === "ref" ? [inner.name] : []));
}

/** The postfix operator that says this repeat, unless it needs counts. */
export function operatorOf({ min, max }: Repeat): string | undefined {
  if (max === Infinity) return ["*", "+"][min];
  return min === 0 && max === 1 ? "?" : undefined;
}

export function hasCounts(part: Part): boolean {
  return partsOf(part).some((inner) => inner.op === "repeat" && !operatorOf(inner));
}

export function definitionOf(model: Model, name: string): Rule {
  const rule = model.rules.find((candidate) => candidate.name === name);
  if (rule) return rule;
  const external = model.externals.find((candidate) => candidate.name === name);
  if (!external) throw new Error(`${name} is not defined.`);
  return { name, isTerminal: true, body: external.body };
}

/** The definitions of these names, and of all that they use. */
export function reachedFrom(model: Model, names: string[]): Rule[] {
  const reached = new Set(names);
  for (const name of reached)
    for (const used of namesIn(definitionOf(model, name).body)) reached.add(used);
  return [...reached].map((name) => definitionOf(model, name));
}

/** Whether a literal of an ordinary rule ignores case. Any other part does not. */
export function ignoresCase({ ignoreCase }: Model, part: Part): boolean {
  if (part.op !== "literal") return false;
  if (part.quoting === "insensitive") return true;
  if (!ignoreCase || ignoreCase.except.includes(part.text)) return false;
  return ignoreCase.scope === "all" || part.quoting === "double";
}
