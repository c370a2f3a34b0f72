/**
 * The tree of a derivation: unions, named alternatives and `@collapse`. It says nothing of which
 * fixed texts a node keeps, nor of the names of its fields, but for labels.
 */
import { alternativeNames, alternativesOf, definitionOf, type Model } from "../grammars/model.js";
import { alternativeIn, isLoneSymbol, type Node, type Token, tokensOf } from "./derivation.js";

export interface Branch {
  type: string;
  /** `start-end`, or `empty`. */
  span: string;
  label?: string;
  /** A token has none. */
  children?: Branch[];
  /** It is a fixed text, which its rule may drop. */
  mayBeDropped?: boolean;
  /** The node that this fixed text replaces, and that stays, empty, if its rule drops the text. */
  replaces?: string;
}

function isUnion(model: Model, rule: string): boolean {
  const { body } = definitionOf(model, rule);
  const alternatives = alternativesOf(body);
  const isPlainChoice = alternatives.length > 1 && alternatives.every(isLoneSymbol);
  return isPlainChoice || alternativeNames(body).length > 0;
}

function collapses({ collapse }: Model, { rule, isNamed }: Node): boolean {
  return collapse === "all" ? !isNamed : (collapse?.includes(rule) ?? false);
}

export function spanOfDerived(value: Node | Token): string {
  const tokens = tokensOf(value).filter(({ start, end }) => end > start);
  return tokens.length ? `${tokens[0].start}-${tokens[tokens.length - 1].end}` : "empty";
}

function isFixedText(value: Node | Token): boolean {
  return "terminal" in value && /^(%i'|'|"|#x)/.test(value.terminal.name);
}

export function treeOf(model: Model, value: Node | Token): Branch {
  const span = spanOfDerived(value);
  if (!("rule" in value)) return { type: value.terminal.name, span };
  const alternative = alternativeIn(value);
  if (alternative) return treeOf(model, alternative);
  const [first, ...others] = value.children;
  if (first?.isLone && !value.isNamed && isUnion(model, value.rule))
    return treeOf(model, first.value);
  const children = value.children.map((child): Branch => {
    const mayBeDropped = isFixedText(child.value) && !child.isAlone;
    return { ...treeOf(model, child.value), label: child.label, mayBeDropped };
  });
  if (!first || others.length || !collapses(model, value))
    return { type: value.rule, span, children };
  const { mayBeDropped, label, ...child } = children[0];
  return mayBeDropped ? { ...child, replaces: value.rule } : child;
}
