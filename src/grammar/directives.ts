import {
  allOrNames,
  caseScope,
  charactersSwitch,
  contextualSwitch,
  type Directive,
  flag,
  inheritedNameList,
  kindList,
  nameList,
  onOrOff,
  type Statement,
  skippedText,
  startList,
  terminalsMarker,
} from "./directive-shapes.js";
import { externalsBesideIndent, indentDirective } from "./indent.js";
import type { Expression, Grammar } from "./model.js";
import { precedenceLevel } from "./precedence/directive.js";
import { reservation } from "./reserve.js";
import { delimiterDirective, preferenceDirective } from "./token-directives.js";

/** Every directive. Reading, assembly, writing, detection and colouring all go by this list. */
export const DIRECTIVES: readonly Directive[] = [
  startList("start"),
  kindList("tokens", "terminal"),
  kindList("rules", "rule"),
  externalsBesideIndent("external"),
  indentDirective("indent"),
  inheritedNameList("greedy", "greedy"),
  nameList("left", "left"),
  skippedText("pass"),
  terminalsMarker("terminals"),
  caseScope("ignore-case"),
  onOrOff("loose-spaces", "looseSpaces"),
  contextualSwitch("contextual"),
  allOrNames("resolve", "resolve"),
  charactersSwitch("characters"),
  nameList("text", "text"),
  flag("escapes", "escapes"),
  reservation("reserve"),
  delimiterDirective("delimit"),
  preferenceDirective("prefer"),
  inheritedNameList("no-pass", "noPass"),
  precedenceLevel("precedence"),
  { ...allOrNames("collapse", "collapse"), namesAlternatives: true, inherited: undefined },
];

/** The source of a RegExp that matches the `@` and name of any directive. */
export const DIRECTIVE_PATTERN = `@(?:${DIRECTIVES.map(({ name }) => name).join("|")})\\b`;

export function directiveNamed(name: string): Directive | undefined {
  return DIRECTIVES.find((directive) => directive.name === name);
}

/** A directive that a notation says in its own way, as ABNF's prose says `@external`. */
export function implied(name: string, ...names: Expression[]): Statement {
  const statement = directiveNamed(name)?.read({ items: names, keywords: [] });
  if (!statement) throw new TypeError(`There is no @${name} that takes ${names.length} names.`);
  return statement;
}

/** The lines that make `actual` mean what `wanted` does, given the same expressions. */
export function missingDirectives(wanted: Grammar, actual: Grammar): string[] {
  const inFields = DIRECTIVES.filter(({ isRule }) => !isRule);
  const amongRules = DIRECTIVES.filter(({ isRule }) => isRule);
  return [...inFields, ...amongRules].flatMap(
    (directive) => directive.missing?.(wanted, actual) ?? [],
  );
}

/** The grammar with new names in its directives. Its rules stay as they are. */
export function renameInDirectives(grammar: Grammar, rename: (name: string) => string): Grammar {
  const changes = DIRECTIVES.map((directive) => directive.renamed?.(grammar, rename));
  return Object.assign({ ...grammar }, ...changes);
}

/** Extends directives to rules that were split off. `parents` tells which rule each came from. */
export function inheritDirectives(grammar: Grammar, parents: ReadonlyMap<string, string>): Grammar {
  const changes = DIRECTIVES.map((directive) => directive.inherited?.(grammar, parents));
  return Object.assign({ ...grammar }, ...changes);
}
