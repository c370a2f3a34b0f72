import {
  isWritten,
  type Numbered,
  type Production,
  textProductions,
} from "../analysis/numbering.js";
import { unionMembers } from "../grammar/alternatives.js";
import { type Field, fieldsOf } from "../grammar/fields.js";
import { cycles } from "../grammar/graph.js";
import { claimName, type Expression } from "../grammar/model.js";

/** A string literal that is safe anywhere in a module, even inside a page's script element. */
export function stringLiteral(text: string): string {
  return JSON.stringify(text).replace(
    /[\x7f-\x9f\u200e\u200f\u2028-\u202e\u2066-\u2069]|<(?=[/!])/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

function propertyName(name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) ? name : stringLiteral(name);
}

function declareUnion(name: string, members: string[]): string {
  const line = `export type ${name} = ${members.join(" | ") || "never"};`;
  return line.length <= 100 ? line : `export type ${name} =\n  | ${members.join("\n  | ")};`;
}

function nodeTypeName(rule: string): string {
  const words = rule
    .split(/[^A-Za-z\d]+/)
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1));
  return `${words.join("").replace(/^(?![A-Z])/, "Rule")}Node`;
}

/** The type of a rule that is a plain choice. */
interface Union {
  readonly symbols: readonly number[];
  /** Where a union matches nothing, it has no member to pass on, and makes a bare node. */
  readonly canBeBare: boolean;
}

/** A type alias cannot be its own member, so unions in a cycle each get all that leads out of it. */
function withoutCycles(unions: ReadonlyMap<number, Union>): Map<number, Union> {
  const flat = new Map(unions);
  for (const cycle of cycles(unions.keys(), (symbol) => unions.get(symbol)?.symbols ?? [])) {
    const inside = new Set(cycle);
    const parts = cycle.flatMap((symbol) => unions.get(symbol) ?? []);
    const joined: Union = {
      symbols: parts.flatMap(({ symbols }) => symbols).filter((symbol) => !inside.has(symbol)),
      canBeBare: parts.some(({ canBeBare }) => canBeBare),
    };
    for (const symbol of cycle) flat.set(symbol, joined);
  }
  return flat;
}

function unionsOf(written: readonly Production[], { symbolOf }: Numbered): Map<number, Union> {
  const unions = new Map<number, Union>();
  for (const { owner, symbol } of written) {
    const members = unionMembers(owner);
    if (!members) continue;
    const symbols = members.flatMap((member) => symbolOf(member) ?? []);
    unions.set(symbol, { symbols, canBeBare: symbols.length < members.length });
  }
  return withoutCycles(unions);
}

/** Declares the symbol names, a type for each rule's node, and `Types`, which the tables carry. */
export function declareTypes(numbered: Numbered): string {
  const { terminals, productions, start, nameOf, symbolOf } = numbered;
  const taken = new Set<string>();
  const texts = textProductions(numbered).map(({ owner }) => owner);
  // No handler or tree sees what is inside a `@text` rule.
  const visible = productions.filter(({ owner }) => !texts.includes(owner));
  const written = visible.filter(isWritten);
  const typeNames = new Map(
    written.map(({ symbol }) => [symbol, claimName(nodeTypeName(nameOf(symbol)), taken)]),
  );
  const typesOf = (symbols: readonly number[]): string[] => {
    const distinct = [...new Set(symbols)];
    return distinct.map(
      (symbol) => typeNames.get(symbol) ?? `Token<${stringLiteral(nameOf(symbol))}>`,
    );
  };
  // `_empty`, which lowered grammars name, is no symbol and gives the tree nothing.
  const symbolsOf = (leaves: readonly Expression[]): number[] =>
    leaves.flatMap((leaf) => symbolOf(leaf) ?? []);
  const declareField = ({ name, isArray, isOptional, leaves }: Field): string => {
    const types = typesOf(symbolsOf(leaves));
    if (!types.length) return "";
    const type = isArray && types.length > 1 ? `(${types.join(" | ")})` : types.join(" | ");
    return `  ${propertyName(name)}${isOptional ? "?" : ""}: ${type}${isArray ? "[]" : ""};\n`;
  };
  const unions = unionsOf(written, numbered);
  const declareNode = ({ owner: rule, symbol }: Production): string => {
    const name = typeNames.get(symbol) as string;
    const union = unions.get(symbol);
    if (union) {
      const bare = union.canBeBare ? [`(Span & { type: ${stringLiteral(rule.name)} })`] : [];
      return declareUnion(name, [...typesOf(union.symbols), ...bare]);
    }
    const fields = fieldsOf(rule).map(declareField).join("");
    return `export interface ${name} extends Span {\n  type: ${stringLiteral(rule.name)};\n${fields}}`;
  };
  const roots = start.map(
    (symbol) => `    ${propertyName(nameOf(symbol))}: ${typesOf([symbol])};\n`,
  );
  return [
    declareUnion(
      "RuleName",
      visible.map(({ rule }) => stringLiteral(rule.name)),
    ),
    declareUnion(
      "TerminalName",
      [...terminals.slice(1), ...texts].map(({ name }) => stringLiteral(name)),
    ),
    "export interface Span {\n  start: number;\n  end: number;\n}",
    "export interface Token<Type extends TerminalName = TerminalName> extends Span {\n  type: Type;\n  value: string;\n}",
    ...written.map(declareNode),
    `export interface Types {
  rule: RuleName;
  terminal: TerminalName;
  defaultStart: ${stringLiteral(nameOf(start[0]))};
  roots: {\n${roots.join("")}  };\n}`,
  ].join("\n\n");
}
