/** Grammars whose cost would grow much faster than their text. */
import type { TooWide } from "../../automaton/build.js";
import { components } from "../../grammar/graph.js";
import { error, type Problem } from "../../grammar/problem.js";
import { adviceOf, type Remedy, rewrite } from "../../grammar/remedy.js";
import type { Item, Numbered, Production } from "../numbering.js";
import { areNullable, derivable, leadingItems, type Sets } from "../sets.js";
import { members } from "../terminal-set.js";

/** What FIRST and FOLLOW may take, so that the rest of the build fits in a 512 MB heap. */
const MOST_SET_MEGABYTES = 200;
const BITS_IN_MEGABYTE = 8 * 2 ** 20;

/** The rules that a parse may have to open between two tokens. With a tree, they fill a 512 MB heap. */
const MOST_EXPANSIONS = 2 ** 20;

/** The names that a form of the grammar with its sets spelt out may hold. */
const MOST_LISTED = 10_000_000;

const USE_ONE_TERMINAL = rewrite(
  "Match the words with one terminal, and look them up in a handler",
);

/** How many FIRST and FOLLOW sets are unions. Every other is the same object as one of its parts. */
function countUnions({ productions, productionOf }: Numbered): number {
  const nullable = derivable(productions, () => false);
  const used = new Set<number>();
  const withManyFollowers = new Set<number>();
  let firsts = 0;
  for (const { alternatives } of productions) {
    const filled = alternatives.filter((items) => items.length);
    const opensEmpty = filled.some((items) => items.length > 1 && nullable.has(items[0].symbol));
    if (filled.length > 1 || opensEmpty) firsts++;
    for (const items of filled) {
      for (const [index, { symbol }] of items.entries()) {
        if (!productionOf(symbol)) continue;
        if (used.has(symbol) || nullable.has(items[index + 1]?.symbol))
          withManyFollowers.add(symbol);
        used.add(symbol);
      }
    }
  }
  return firsts + withManyFollowers.size;
}

/** A set has a bit for each terminal up to its last, so this is asked before any is made. */
export function oversizedSets(numbered: Numbered): Problem[] {
  const { terminals } = numbered;
  const count = terminals.length - 1;
  // The terminals' own sets are on average half as wide as the widest.
  const megabytes = ((count / 2 + countUnions(numbered)) * count) / BITS_IN_MEGABYTE;
  if (megabytes <= MOST_SET_MEGABYTES) return [];
  const { rule, at } = terminals[numbered.passOnly - 1];
  const remedies = [USE_ONE_TERMINAL, rewrite("Split the grammar")];
  return [
    error(
      "limit",
      { rule, at, remedies },
      `The grammar has too many terminals: this is the last of ${count}.`,
      `Its FIRST and FOLLOW sets would take up to ${Math.ceil(megabytes)} MB, and the limit is ${MOST_SET_MEGABYTES}.`,
      adviceOf(remedies),
    ),
  ];
}

/** Spelt out, the sets of a chain of rules are quadratic, and so are the rests of a sequence. */
export function oversizedListing(
  { productions }: Numbered,
  sets: Sets,
  withRests: boolean,
): Problem[] {
  let listed = 0;
  for (const { symbol, owner, alternatives } of productions) {
    const followers = members(sets.follow[symbol]).length;
    const rests =
      withRests && alternatives.length === 1 ? Math.max(0, alternatives[0].length - 1) : 0;
    listed += members(sets.first[symbol]).length + followers + rests * (rests / 2 + followers);
    if (listed <= MOST_LISTED) continue;
    const remedies = [rewrite("Split the grammar"), rewrite("Write it in a form without sets")];
    return [
      error(
        "limit",
        { rule: owner.name, at: owner.at, remedies },
        `With its sets spelt out, the grammar passes ${MOST_LISTED} symbols at ${owner.name}.`,
        adviceOf(remedies),
      ),
    ];
  }
  return [];
}

export function wideScanner(tooWide: TooWide, { terminals }: Numbered): Problem {
  const { measure, limit, terminal, classCount } = tooWide;
  const { name, rule, at } = terminals[terminal];
  const remedies: Remedy[] = [USE_ONE_TERMINAL];
  if (measure === "moves") remedies.push({ kind: "raise-limit", title: "Raise --max-states" });
  return error(
    "limit",
    { rule, at, remedies },
    `The terminal ${name}, together with the others, needs more than ${limit} scanner ${measure}.`,
    `The terminals tell ${classCount} kinds of character apart, and each state may need a move for each.`,
    adviceOf(remedies),
  );
}

/** By symbol, the most rules that are opened without reading a token. A terminal opens none. */
interface Expansions {
  /** When it matches nothing. */
  readonly empty: number[];
  /** Before its first token. */
  readonly leading: number[];
  /** Behind its last token. Recursion is not followed, as each turn of it has read a token. */
  readonly trailing: number[];
}

/** In an order of its own, since left recursion leaves none among the rules that begin each other. */
function countEmptyExpansions({ productionOf }: Numbered, sets: Sets): number[] {
  const counts = sets.nullable.map(() => 0);
  const ways = sets.nullable.map((_, symbol) => {
    const production = productionOf(symbol);
    // A turn is never empty, so an empty option or repetition opens nothing else.
    const takesTurns = production?.rule.cleanup === "opt" || production?.rule.cleanup === "star";
    return (production?.alternatives ?? [])
      .filter((items) => (takesTurns ? !items.length : areNullable(items, sets)))
      .map((items) => items.map((item) => item.symbol));
  });
  for (const rule of components(ways.keys(), (symbol) => ways[symbol].flat()).flat()) {
    const totals = ways[rule].map((way) => way.reduce((sum, symbol) => sum + counts[symbol], 1));
    counts[rule] = totals.reduce((most, total) => Math.max(most, total), 0);
  }
  return counts;
}

function countExpansions(numbered: Numbered, sets: Sets): Expansions {
  const { productionOf } = numbered;
  const { nullable } = sets;
  const empty = countEmptyExpansions(numbered, sets);
  const leading = nullable.map(() => 0);
  const trailing = [...leading];

  /** Fills in `counts` from one end of each alternative, inner rules first. */
  function countFromEnd(counts: number[], orient: (items: Item[]) => Item[]): void {
    const ends = nullable.map((_, symbol) =>
      (productionOf(symbol)?.alternatives ?? []).map((items) =>
        leadingItems(orient(items), nullable).map((item) => item.symbol),
      ),
    );
    for (const rule of components(ends.keys(), (symbol) => ends[symbol].flat()).flat()) {
      for (const symbols of ends[rule]) {
        let opened = 1;
        for (const symbol of symbols) {
          counts[rule] = Math.max(counts[rule], opened + counts[symbol]);
          opened += empty[symbol];
        }
      }
    }
  }
  countFromEnd(leading, (items) => items);
  countFromEnd(trailing, (items) => [...items].reverse());
  return { empty, leading, trailing };
}

/** The most rules that a production opens between two tokens. */
function longestGap({ alternatives }: Production, counts: Expansions, { nullable }: Sets): number {
  let longest = 0;
  for (const items of alternatives) {
    let gap = 0;
    for (const { symbol } of items) {
      longest = Math.max(longest, gap + counts.leading[symbol]);
      gap = Math.max(nullable[symbol] ? gap + counts.empty[symbol] : 0, counts.trailing[symbol]);
      longest = Math.max(longest, gap);
    }
  }
  return longest;
}

/** Empty rules that multiply, as in `a = 1000b`, `b = 1000c`. Only the innermost is blamed. */
export function vastEmptyMatches(numbered: Numbered, sets: Sets): Problem[] {
  const counts = countExpansions(numbered, sets);
  let innermost: { production: Production; gap: number } | undefined;
  for (const production of numbered.productions) {
    const gap = longestGap(production, counts, sets);
    if (gap > MOST_EXPANSIONS && (!innermost || gap < innermost.gap))
      innermost = { production, gap };
  }
  if (!innermost) return [];
  const { name, at } = innermost.production.owner;
  const remedies = [rewrite("Leave out the parts that match nothing, or repeat them fewer times")];
  return [
    error(
      "limit",
      { rule: name, at, remedies },
      `${name} can open more than ${MOST_EXPANSIONS} rules without reading a token.`,
      adviceOf(remedies),
    ),
  ];
}
