import type { Dfa } from "../automaton/minimise.js";
import { classRanges, normalise, type Ranges } from "../grammar/characters.js";
import { boundsOf, itemsOf } from "../grammar/expression.js";
import { append } from "../grammar/graph.js";
import type { Expression } from "../grammar/model.js";
import { spellOutCases } from "../grammar/print.js";

/** Beyond this, a source made from the automaton gives way to one that follows the rule's shape. */
export const LONGEST_EXACT_SOURCE = 20_000;

function unit(code: number): string {
  const character = String.fromCharCode(code);
  if (/[!-~]/.test(character))
    return character.replace(/[$()*+./?[\\\]^{|}]/, "\\$&").replace("-", "\\x2d");
  return `\\u${code.toString(16).padStart(4, "0")}`;
}

function unitClass(ranges: Ranges): string {
  const [[first, last]] = ranges;
  if (ranges.length === 1 && first === last) return unit(first);
  return `[${ranges.map(([from, to]) => (from === to ? unit(from) : `${unit(from)}-${unit(to)}`)).join("")}]`;
}

function either(sources: string[]): string {
  return sources.length === 1 ? sources[0] : `(?:${sources.join("|")})`;
}

function surrogatePairs(first: number, last: number): string[] {
  const high = (code: number): number => 0xd800 + ((code - 0x10000) >> 10);
  const low = (code: number): number => 0xdc00 + (code & 0x3ff);
  const isWhole = low(first) === 0xdc00 && low(last) === 0xdfff;
  if (isWhole || high(first) === high(last)) {
    return [unitClass([[high(first), high(last)]]) + unitClass([[low(first), low(last)]])];
  }
  const cut = low(first) === 0xdc00 ? last & ~0x3ff : (first | 0x3ff) + 1;
  return [...surrogatePairs(first, cut - 1), ...surrogatePairs(cut, last)];
}

/** A set of code points in UTF-16 code units, since moo cannot mix /u patterns with others. */
function setSource(ranges: Ranges): string {
  const clip = (from: number, to: number): Ranges =>
    ranges
      .filter(([first, last]) => first <= to && last >= from)
      .map(([first, last]) => [Math.max(first, from), Math.min(last, to)]);
  const [plain, loneHigh] = [[...clip(0, 0xd7ff), ...clip(0xdc00, 0xffff)], clip(0xd800, 0xdbff)];
  const sources = [
    ...(plain.length ? [unitClass(plain)] : []),
    ...clip(0x10000, Infinity).flatMap(([first, last]) => surrogatePairs(first, last)),
    ...(loneHigh.length ? [`${unitClass(loneHigh)}(?![\\udc00-\\udfff])`] : []),
  ];
  return sources.length ? either(sources) : "[]";
}

/**
 * Removes the states one by one. A way through a removed state goes before the ways around it, so
 * that backtracking tries longer matches first. Returns nothing if the source grows past `limit`.
 */
export function automatonSource({ classes, states }: Dfa, limit: number): string | undefined {
  const end = states.length;
  const edges = states.map(({ moves, accepts }) => {
    const members = new Map<number, number[]>();
    for (const [member, to] of moves) append(members, to, member);
    const sources = new Map(
      [...members].map(([to, list]) => [
        to,
        setSource(normalise(list.flatMap((member) => classes[member]))),
      ]),
    );
    return accepts.length ? sources.set(end, "") : sources;
  });
  const entering = states.map(() => new Set<number>());
  edges.forEach((sources, from) => {
    for (const to of sources.keys()) if (to !== from) entering[to]?.add(from);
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
