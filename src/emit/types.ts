import { type Numbered, textProductions } from "../analysis/numbering.js";
import { cycles } from "../grammar/graph.js";
import { claimName } from "../grammar/model.js";
import {
  afterErrors,
  type SchemaEntry,
  type SchemaField,
  treeSchema,
  visibleProductions,
} from "./tree-schema.js";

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

function typeStem(name: string): string {
  const words = name
    .split(/[^A-Za-z\d]+/)
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1));
  return words.join("").replace(/^(?![A-Z])/, "Rule");
}

function declareField(field: SchemaField, typeOf: (name: string) => string): string {
  const { name, isArray, isOptional, holds } = field;
  const union = holds.map(typeOf).join(" | ");
  const type = isArray && holds.length > 1 ? `(${union})` : union;
  return `${propertyName(name)}${isOptional ? "?" : ""}: ${type}${isArray ? "[]" : ""};`;
}

function block(lines: readonly string[]): string {
  const indented = lines.map((line) => `  ${line.replaceAll("\n", "\n  ")}\n`);
  return lines.length ? `{\n${indented.join("")}}` : "{}";
}

/** Writes a type for each rule and named alternative. */
class NodeTypes {
  readonly #entries: ReadonlyMap<string, SchemaEntry>;
  /** `SumNode`: all that can stand for `sum`. */
  readonly #names = new Map<string, string>();
  /** `SumOwnNode`: the node whose `type` is `sum`, where others can stand for it too. */
  readonly #ownNames = new Map<string, string>();
  readonly #cycles = new Map<string, readonly string[]>();

  constructor(schema: readonly SchemaEntry[], ruleNames: ReadonlySet<string>) {
    this.#entries = new Map(schema.map((entry) => [entry.name, entry]));
    // Rules choose first, so that naming an alternative renames no other type.
    const rules = schema.filter(({ name }) => ruleNames.has(name));
    const alternatives = schema.filter(({ name }) => !ruleNames.has(name));
    const taken = new Set<string>();
    for (const { name } of [...rules, ...alternatives]) {
      this.#names.set(name, claimName(`${typeStem(name)}Node`, taken));
    }
    for (const { name, members, fields } of schema) {
      if (!fields || !members.length) continue;
      this.#ownNames.set(name, claimName(`${typeStem(name)}OwnNode`, taken));
    }
    for (const cycle of cycles(this.#entries.keys(), (name) => this.#membersOf(name))) {
      for (const name of cycle) this.#cycles.set(name, cycle);
    }
  }

  typeOf(name: string): string {
    return this.#names.get(name) ?? `Token<${stringLiteral(name)}>`;
  }

  declarations({ name, members, fields }: SchemaEntry): string[] {
    const type = this.typeOf(name);
    if (!fields) return [declareUnion(type, this.#unionOf(name))];
    const body = block([
      `type: ${stringLiteral(name)};`,
      ...fields.map((field) => declareField(field, (held) => this.typeOf(held))),
    ]);
    const node = `export interface ${this.#ownNames.get(name) ?? type} extends Span ${body}`;
    return members.length ? [declareUnion(type, this.#unionOf(name)), node] : [node];
  }

  #membersOf(name: string): readonly string[] {
    return this.#entries.get(name)?.members ?? [];
  }

  /** A type alias cannot be its own member, so unions in a cycle each get all that leads out of it. */
  #unionOf(name: string): string[] {
    const inside = new Set(this.#cycles.get(name) ?? [name]);
    const ownNodes = [...inside].flatMap((part) => this.#ownNames.get(part) ?? []);
    const members = new Set([...inside].flatMap((part) => this.#membersOf(part)));
    const outside = [...members].filter((member) => !inside.has(member));
    return [...ownNodes, ...outside.map((member) => this.typeOf(member))];
  }
}

function schemaParts(schema: readonly SchemaEntry[]): string[] {
  const nodes: string[] = [];
  const unions: string[] = [];
  for (const { name, members, fields } of schema) {
    const key = propertyName(name);
    if (members.length) unions.push(`${key}: ${members.map(stringLiteral).join(" | ")};`);
    if (!fields) continue;
    nodes.push(`${key}: ${block(fields.map((field) => declareField(field, stringLiteral)))};`);
  }
  return [`nodes: ${block(nodes)};`, `members: ${block(unions)};`];
}

/** The same tree by names, from which a folder's types are worked out. */
function declareSchema(schema: readonly SchemaEntry[]): string {
  const parts = schemaParts(schema);
  const further = afterErrors(schema);
  if (further.length) parts.push(`afterErrors: ${block(schemaParts(further))};`);
  return `export interface Schema ${block(parts)}`;
}

/** Declares the symbol names, a type for each rule's node, and `Types`, which the tables carry. */
export function declareTypes(numbered: Numbered): string {
  const { terminals, start, nameOf } = numbered;
  const texts = textProductions(numbered).map(({ owner }) => owner);
  const visible = visibleProductions(numbered);
  const schema = treeSchema(numbered);
  const nodeTypes = new NodeTypes(schema, new Set(visible.map(({ owner }) => owner.name)));
  const ruleNames = new Set(
    [...visible.map(({ rule }) => rule), ...schema].map(({ name }) => name),
  );
  const roots = start
    .map(nameOf)
    .map((name) => `${propertyName(name)}: ${nodeTypes.typeOf(name)};`);
  return [
    declareUnion("RuleName", [...ruleNames].map(stringLiteral)),
    declareUnion(
      "TerminalName",
      [...terminals.slice(1), ...texts].map(({ name }) => stringLiteral(name)),
    ),
    "export interface Span {\n  start: number;\n  end: number;\n}",
    "export interface Token<Type extends TerminalName = TerminalName> extends Span {\n  type: Type;\n  value: string;\n}",
    ...schema.flatMap((entry) => nodeTypes.declarations(entry)),
    declareSchema(schema),
    `export interface Types ${block([
      "rule: RuleName;",
      "terminal: TerminalName;",
      `defaultStart: ${stringLiteral(nameOf(start[0]))};`,
      `roots: ${block(roots)};`,
      "schema: Schema;",
    ])}`,
  ].join("\n\n");
}
