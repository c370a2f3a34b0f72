/** Judges a parse where the manual leaves open which one is taken. */
import { definitionOf, type Part } from "../../grammars/model.js";
import type { Productions } from "../productions.js";

/** A parse as handlers see it. */
export type Seen = { rule: string; children: Seen[] } | Leaf;
type Leaf = { type: string; start: number; end: number };

const leavesOf = (seen: Seen): Leaf[] =>
  "rule" in seen ? seen.children.flatMap(leavesOf) : seen.end > seen.start ? [seen] : [];

/** The indexes at which a match of `part` in `names` can end. */
function endsOf(grammar: Productions, part: Part, names: string[], starts: number[]): number[] {
  const after = (from: number[], item: Part): number[] => endsOf(grammar, item, names, from);
  if (part.op === "seq") return part.items.reduce(after, starts);
  if (part.op === "alt") return [...new Set(part.items.flatMap((item) => after(starts, item)))];
  if (part.op === "label") return after(starts, part.item);
  if (part.op === "repeat") {
    let reached = Array<Part>(part.min).fill(part.item).reduce(after, starts);
    const found = new Set(reached);
    for (let count = part.min; count < part.max && reached.length; count++) {
      reached = after(reached, part.item).filter((end) => !found.has(end));
      for (const end of reached) found.add(end);
    }
    return [...found];
  }
  const name = grammar.terminals.of(part)?.name ?? (part.op === "ref" && part.name);
  return starts.filter((index) => names[index] === name).map((index) => index + 1);
}

/** What is wrong with a parse: a node that its rule does not match, or one inside itself. */
export function flawsOf(grammar: Productions, seen: Seen, around: string[] = []): string[] {
  if (!("rule" in seen)) return [];
  const leaves = leavesOf(seen);
  const names = seen.children.map((child) => ("rule" in child ? child.rule : child.type));
  const { body } = definitionOf(grammar.model, seen.rule);
  const flaws: string[] = [];
  if (!endsOf(grammar, body, names, [0]).includes(names.length))
    flaws.push(`${seen.rule} does not match ${names.join(" ")}`);
  const identity = `${seen.rule} over ${leaves[0]?.start}-${leaves.at(-1)?.end}`;
  // An `@left` rule is a loop, and what came before a turn is no call of it.
  const isLoop = grammar.model.left.includes(seen.rule);
  if (!isLoop && around.includes(identity)) flaws.push(`${identity} is inside itself`);
  const inner = seen.children.flatMap((child) => flawsOf(grammar, child, [...around, identity]));
  return [...flaws, ...inner];
}

/** The offsets that neither a token nor skipped text covers. */
export function gapsOf(seen: Seen, skipped: [number, number][], length: number): number[] {
  const spans = [...leavesOf(seen).map(({ start, end }) => [start, end]), ...skipped];
  const offsets = Array.from({ length }, (_, offset) => offset);
  return offsets.filter((offset) => !spans.some(([start, end]) => start <= offset && offset < end));
}
