/** What each name of a grammar can be in a tree, in terms of other names. */
import {
  isWritten,
  type Numbered,
  type Production,
  textProductions,
} from "../analysis/numbering.js";
import { alternativesOf, type Shape, shapeOf } from "../grammar/alternatives.js";
import { collapseOf } from "../grammar/collapse.js";
import { alt } from "../grammar/expression.js";
import { countLeaves, fieldsOf } from "../grammar/fields.js";
import { append } from "../grammar/graph.js";
import type { Expression, Rule } from "../grammar/model.js";

export interface SchemaField {
  readonly name: string;
  readonly isArray: boolean;
  readonly isOptional: boolean;
  /** The names of the rules and terminals that it holds. */
  readonly holds: readonly string[];
}

/** A rule or a named alternative. A name with no entry is a token. */
export interface SchemaEntry {
  readonly name: string;
  /** The names whose node or token can stand in its place. */
  readonly members: readonly string[];
  /** The fields of the node that has this name as its `type`, if a tree can hold one. */
  readonly fields?: readonly SchemaField[];
  /** The fields of a node that can collapse. After an error it may stay, or give way to any child. */
  readonly collapsing?: readonly SchemaField[];
}

/** No handler or tree sees what is inside a `@text` rule. */
export function visibleProductions(numbered: Numbered): Production[] {
  const texts = new Set(textProductions(numbered).map(({ owner }) => owner));
  return numbered.productions.filter(({ owner }) => !texts.has(owner));
}

/** `_empty`, which lowered grammars name, is no symbol and gives the tree nothing. */
function namesOf(leaves: readonly Expression[], { symbolOf, nameOf }: Numbered): string[] {
  return [...new Set(leaves.flatMap((leaf) => symbolOf(leaf) ?? []))].map(nameOf);
}

/** The unions that have `_empty` as a member, at any depth, and so may leave nothing in the tree. */
function vanishingUnions(shapes: ReadonlyMap<string, Shape>, numbered: Numbered): Set<string> {
  const vanishing = new Set<string>();
  const users = new Map<string, string[]>();
  for (const [name, { members }] of shapes) {
    if (members.some((member) => numbered.symbolOf(member) === undefined)) vanishing.add(name);
    for (const member of namesOf(members, numbered)) append(users, member, name);
  }
  for (const name of vanishing) {
    for (const user of users.get(name) ?? []) vanishing.add(user);
  }
  return vanishing;
}

function heldBy(fields: readonly SchemaField[]): string[] {
  return [...new Set(fields.flatMap(({ holds }) => holds))];
}

/** The fields without the alternatives of one symbol, which always give way to it. */
function staying(
  node: Rule,
  fields: readonly SchemaField[],
  lone: readonly Expression[],
  numbered: Numbered,
): readonly SchemaField[] {
  const alternatives = alternativesOf(node);
  const others = alternatives.filter((alternative) => !lone.includes(alternative));
  if (others.length === alternatives.length) return fields;
  return fieldsOf(node).flatMap(({ name, isArray, leaves }) => {
    const kept = leaves.filter((leaf) => !alternatives.includes(leaf) || !lone.includes(leaf));
    const isOptional = !isArray && countLeaves(alt(others), new Set(kept)).min === 0;
    // An array is there even if nothing can be in it.
    const holds = namesOf(isArray && !kept.length ? leaves : kept, numbered);
    return holds.length ? { name, isArray, isOptional, holds } : [];
  });
}

function nodeEntry(node: Rule, numbered: Numbered, vanishing: ReadonlySet<string>): SchemaEntry {
  const { name } = node;
  const fields: SchemaField[] = [];
  let mayLackChild = false;
  for (const field of fieldsOf(node)) {
    const holds = namesOf(field.leaves, numbered);
    if (!holds.length) continue;
    const mayBeAbsent = field.leaves.some((leaf) => {
      const [held] = namesOf([leaf], numbered);
      return held === undefined || vanishing.has(held);
    });
    mayLackChild ||= mayBeAbsent;
    const isOptional = field.isOptional || (mayBeAbsent && !field.isArray);
    fields.push({ name: field.name, isArray: field.isArray, isOptional, holds });
  }
  const { leaves, canStay } = collapseOf(node, numbered.grammar);
  if (!leaves.length) return { name, members: [], fields };
  if (mayLackChild) return { name, members: heldBy(fields), fields, collapsing: fields };
  const members = namesOf(leaves, numbered);
  return {
    name,
    members,
    fields: canStay ? staying(node, fields, leaves, numbered) : undefined,
    collapsing: fields,
  };
}

/** The rule's own entry, then those of its named alternatives. */
function ruleEntries(
  name: string,
  shape: Shape,
  numbered: Numbered,
  vanishing: ReadonlySet<string>,
): SchemaEntry[] {
  const nodes = shape.nodes.map((node) => nodeEntry(node, numbered, vanishing));
  const own = nodes.find((node) => node.name === name);
  const named = nodes.filter((node) => node !== own);
  const members = new Set([
    ...named.map((node) => node.name),
    ...namesOf(shape.members, numbered),
    ...(own?.members ?? []),
  ]);
  // A tree needs a root, so a start rule that leaves nothing makes a bare node.
  const canBeBare = vanishing.has(name) && numbered.start.map(numbered.nameOf).includes(name);
  const fields = own?.fields ?? (canBeBare ? [] : undefined);
  return [{ name, members: [...members], fields, collapsing: own?.collapsing }, ...named];
}

export function treeSchema(numbered: Numbered): SchemaEntry[] {
  const rules = visibleProductions(numbered).filter(isWritten);
  const shapes = new Map(rules.map(({ owner }) => [owner.name, shapeOf(owner)]));
  const vanishing = vanishingUnions(shapes, numbered);
  return [...shapes].flatMap(([name, shape]) => ruleEntries(name, shape, numbered, vanishing));
}

/** What a partial tree can have beyond `schema`. */
export function afterErrors(schema: readonly SchemaEntry[]): SchemaEntry[] {
  const entries: SchemaEntry[] = [];
  for (const { name, members, fields, collapsing } of schema) {
    if (!collapsing) continue;
    const others = heldBy(collapsing).filter((held) => !members.includes(held));
    const hasAllFields = fields === collapsing;
    if (hasAllFields && !others.length) continue;
    entries.push({ name, members: others, fields: hasAllFields ? undefined : collapsing });
  }
  return entries;
}
