import type { Dfa } from "../automaton/minimise.js";
import { classRanges, normalise } from "../grammar/characters.js";
import { boundsOf, itemsOf } from "../grammar/expression.js";
import { append } from "../grammar/graph.js";
import type { Expression } from "../grammar/model.js";
import { spellOutCases } from "../grammar/print.js";
import { either, setSource, unit } from "./regexp-sets.js";

/** Beyond this, a source made from the automaton gives way to one that follows the rule's shape. */
export const LONGEST_EXACT_SOURCE = 20_000;

/**
 * Removes the states one by one. A way through a removed state goes before the ways around it, so
 * that backtracking tries longer matches first. Returns nothing if the source grows past `limit`.
 */
export function automatonSource({ classes, states }: Dfa, limit: number): string | undefined {
  const end = states.length;
  const edges = states.map(({ moves, accepts }) => {
    const members = new Map<number, number[]>();
    for (const [member, to] of moves) append(members, to, member);
    const sources = new Map<number, string>();
    for (const [to, list] of members) {
      sources.set(to, setSource(normalise(list.flatMap((member) => classes[member]))));
    }
    if (accepts.length) sources.set(end, "");
    return sources;
  });
  const entering = states.map(() => new Set<number>());
  edges.forEach((sources, from) => {
    for (const to of sources.keys()) {
      if (to !== from) entering[to]?.add(from);
    }
  });
  const left = new Set([...states.keys()].slice(1));
  const cost = (state: number): number => entering[state].size * edges[state].size;
  while (left.size) {
    const state = [...left].reduce((best, other) => (cost(other) <= cost(best) ? other : best));
    const loop = edges[state].has(state) ? `(?:${edges[state].get(state)})*` : "";
    left.delete(state);
    edges[state].delete(state);
    for (const from of entering[state]) {
      const before = edges[from].get(state) + loop;
      edges[from].delete(state);
      for (const [to, after] of edges[state]) {
        const around = edges[from].get(to);
        const source = around === undefined ? before + after : either([before + after, around]);
        if (source.length > limit) return undefined;
        edges[from].set(to, source);
        if (to !== from) entering[to]?.add(from);
      }
    }
    for (const to of edges[state].keys()) entering[to]?.delete(state);
  }
  return edges[0].get(end) ?? "[]";
}

/** A source with the expression's own shape. `other` gives those of references and differences. */
export function structuralSource(
  expression: Expression,
  other: (part: Expression) => string,
): string {
  const inner = (): string[] => itemsOf(expression).map((item) => structuralSource(item, other));
  const { min, max } = boundsOf(expression) ?? {};
  switch (expression.op) {
    case "ref":
    case "diff":
      return other(expression);
    case "literal":
      return expression.text.replace(/./gs, (character) => unit(character.charCodeAt(0)));
    case "istr":
      return structuralSource(spellOutCases(expression.text), other);
    case "hex":
    case "range":
      return setSource(classRanges(expression.text));
    case "alt":
      return either(inner());
    case "seq":
      return inner().join("");
    case "not":
      return `(?!${inner()})`;
    default:
      return `(?:${inner()}){${min},${max === Infinity ? "" : max}}`;
  }
}
