/** What each name of a grammar can be in a tree, in terms of other names. */
import {
  isWritten,
  type Numbered,
  type Production,
  textProductions,
} from "../analysis/numbering.js";
import { shapeOf } from "../grammar/alternatives.js";
import { collapseOf } from "../grammar/collapse.js";
import { fieldsOf } from "../grammar/fields.js";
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

function nodeEntry(node: Rule, numbered: Numbered): SchemaEntry {
  const { leaves, canStay } = collapseOf(node, numbered.grammar);
  const fields = fieldsOf(node)
    .map(({ leaves: held, ...field }) => ({ ...field, holds: namesOf(held, numbered) }))
    .filter(({ holds }) => holds.length > 0);
  return {
    name: node.name,
    members: namesOf(leaves, numbered),
    fields: canStay ? fields : undefined,
  };
}

/** The rule's own entry, then those of its named alternatives. */
function ruleEntries(rule: Rule, numbered: Numbered): SchemaEntry[] {
  const shape = shapeOf(rule);
  const nodes = shape.nodes.map((node) => nodeEntry(node, numbered));
  const own = nodes.find(({ name }) => name === rule.name);
  const named = nodes.filter((node) => node !== own);
  const members = new Set([
    ...named.map(({ name }) => name),
    ...namesOf(shape.members, numbered),
    ...(own?.members ?? []),
  ]);
  // Where a union matches nothing, it has no member to pass on, and makes a bare node.
  const canBeBare = shape.members.some((member) => numbered.symbolOf(member) === undefined);
  const fields = own?.fields ?? (canBeBare ? [] : undefined);
  return [{ name: rule.name, members: [...members], fields }, ...named];
}

export function treeSchema(numbered: Numbered): SchemaEntry[] {
  return visibleProductions(numbered)
    .filter(isWritten)
    .flatMap(({ owner }) => ruleEntries(owner, numbered));
}
