/** Tells what a repair does to trees and handlers. */

import { shapeOf } from "../grammar/alternatives.js";
import { transform } from "../grammar/expression.js";
import { type Field, fieldsOf } from "../grammar/fields.js";
import { reachable } from "../grammar/graph.js";
import { treeLeaves } from "../grammar/kept-literals.js";
import { leftParts } from "../grammar/left.js";
import { type Grammar, type Rule, rulesByName } from "../grammar/model.js";
import { type Problem, warning } from "../grammar/problem.js";
import { hasNamedAlternatives, symbolName } from "../grammar/rule.js";
import { reachableNames, usesOf } from "../grammar/uses.js";
import { labelsIn } from "./labels.js";
import type { Repaired, Rewrite } from "./repair.js";

const MOST_LISTED = 12;
/** Working out fields is not linear, and nobody reads a longer list of them. */
const MOST_SYMBOLS_FOR_FIELDS = 300;

function listed(names: readonly string[]): string {
  const shown = names.slice(0, MOST_LISTED).join(", ");
  return names.length > MOST_LISTED ? `${shown} and ${names.length - MOST_LISTED} more` : shown;
}

/** The sentence, if there is a name for it. */
function about(names: readonly string[], sentence: (list: string) => string): string[] {
  return names.length ? [sentence(listed(names))] : [];
}

function fieldText({ name, isArray, isOptional }: Field): string {
  if (isArray) return `${name}[]`;
  return isOptional ? `${name}?` : name;
}

function fieldsText(rule: Rule): string {
  // A repair uses one object in several places, where the printed text has a part for each.
  const expression = transform(rule.expression, (part) => ({ ...part }));
  return `{ ${listed(fieldsOf({ ...rule, expression }).map(fieldText))} }`.replace("{  }", "{}");
}

function nodeShape(rule: Rule): string {
  const { members, nodes } = shapeOf(rule);
  if (!nodes.length) return "no node of its own";
  if (!hasNamedAlternatives(rule)) return fieldsText(rule);
  const types = nodes.map((node) => `${node.name} ${fieldsText(node)}`);
  return [...types, ...members.map(symbolName)].join(" | ");
}

function nodeLines(before: Rule, after: Rule): string[] {
  const isLarge = ({ expression }: Rule): boolean =>
    treeLeaves(expression).length > MOST_SYMBOLS_FOR_FIELDS;
  if (isLarge(before) || isLarge(after)) return [];
  const [was, is] = [nodeShape(before), nodeShape(after)];
  return was === is ? [] : [`In trees it gave ${was}, and now gives ${is}.`];
}

class Reporter {
  readonly #original: Grammar;
  readonly #repaired: Repaired;
  readonly #before: Map<string, Rule>;
  readonly #after: Map<string, Rule>;
  readonly #reached: Set<string>;

  constructor(original: Grammar, repaired: Repaired) {
    this.#original = original;
    this.#repaired = repaired;
    this.#before = rulesByName(original);
    this.#after = rulesByName(repaired.grammar);
    this.#reached = reachableNames(repaired.grammar, usesOf(repaired.grammar));
  }

  warningFor(name: string, rewrite: Rewrite): Problem {
    const before = this.#before.get(name) as Rule;
    const after = this.#after.get(name) as Rule;
    const merged = this.#mergedInto(name);
    const others = [...merged].filter((other) => other !== name);
    const made = [name, ...rewrite.helpers].map((own) => this.#after.get(own) as Rule);
    const lines = [
      ...nodeLines(before, after),
      ...about(
        others.filter((other) => !this.#reached.has(other)),
        (list) => `These rules make no more nodes, and their handlers never fire: ${list}.`,
      ),
      ...about(
        others.filter((other) => this.#reached.has(other)),
        (list) => `Where these are merged into it, they make no node and fire no handler: ${list}.`,
      ),
      ...this.#recursionLines(name, rewrite),
      ...about(rewrite.helpers, (list) => `Part of what it held is now in new rules: ${list}.`),
      ...this.#labelLines([name, ...others], made, rewrite),
      ...about(
        made.map((rule) => rule.name).filter((own) => this.#repaired.committing.has(own)),
        (list) =>
          `@greedy decides a choice in ${list}: only samples show that no sentence is lost.`,
      ),
    ];
    return warning(
      "reshaped",
      { rule: name, at: before.at },
      `fix rewrote ${name}, which changes what its nodes and handlers get.`,
      ...lines,
      "Check the code that uses them.",
    );
  }

  /** The written rules that were merged into it, also by way of one that was rewritten first. */
  #mergedInto(name: string): Set<string> {
    const { rewrites } = this.#repaired;
    const merged = reachable([name], (user) => rewrites.get(user)?.merged ?? []);
    return new Set([...merged].filter((other) => this.#before.has(other)));
  }

  #recursionLines(name: string, { merged }: Rewrite): string[] {
    const after = this.#after.get(name) as Rule;
    if (this.#original.left.includes(name) && !leftParts(after)) {
      return [`@left no longer applies: one ${name} holds all the turns.`];
    }
    if (!merged.has(name)) return [];
    return [`Where one ${name} began another, there is now one node, and its handlers fire once.`];
  }

  #labelLines(sources: string[], made: Rule[], { droppedLabels }: Rewrite): string[] {
    const labelsOf = (rules: Rule[]): Set<string> =>
      new Set(rules.flatMap(({ expression }) => labelsIn(expression)));
    const [own, ...merged] = sources.map((source) => this.#before.get(source) as Rule);
    const unused = merged.filter(({ name }) => !this.#reached.has(name));
    const kept = labelsOf(made);
    const gone = [...labelsOf([own, ...unused])].filter((label) => !kept.has(label));
    const partly = [...droppedLabels].filter((label) => !gone.includes(label));
    // Each of these has to be mended in the user's code, so the lists are not cut.
    const lines: string[] = [];
    if (gone.length) lines.push(`These labels are gone: ${gone.join(", ")}.`);
    if (partly.length)
      lines.push(`These labels have lost some of their parts: ${partly.join(", ")}.`);
    return lines;
  }
}

/** One warning for each rule that was rewritten, in the order of the text. */
export function reshapedWarnings(original: Grammar, repaired: Repaired): Problem[] {
  if (!repaired.rewrites.size) return [];
  const reporter = new Reporter(original, repaired);
  return [...rulesByName(original).keys()].flatMap((name) => {
    const rewrite = repaired.rewrites.get(name);
    return rewrite ? reporter.warningFor(name, rewrite) : [];
  });
}
