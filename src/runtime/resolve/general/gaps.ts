/**
 * Places behind skipped text, under `@no-pass`. All that is left on a stack there stands in a rule
 * that holds the last token. So a symbol of a tight rule can only be empty, and any other is free.
 */
import type { Gap } from "../../scan/tokens.js";
import { Chart } from "./chart.js";
import { preferredDerivation } from "./derivation.js";
import type { Kind } from "./kinds.js";
import { END, type Rest, type Rules } from "./rules.js";
import type { Stacks, Thread } from "./stacks.js";

const UNMETERED = { spend: (): void => undefined };

const emptyAnswers = /* @__PURE__ */ new WeakMap<Kind, Map<number, number[] | undefined>>();

function deriveEmpty(symbol: number, kind: Kind, rules: Rules): number[] | undefined {
  const places = { kindAt: (place: number): Kind => (place ? rules.kinds.nothing : kind) };
  const chart = new Chart(rules, places);
  chart.fill([{ symbol, mustConsume: false, isTight: false }], 0, UNMETERED, () => undefined);
  const ends = chart.ends.filter((end) => chart.placeOf(end) === 0);
  return ends.length ? preferredDerivation(chart, ends, UNMETERED).answers.reverse() : undefined;
}

/** The answers, last first, by which a symbol matches nothing at a place, if it may. */
export function answersForEmpty(
  symbol: number,
  kind: Kind,
  rules: Rules,
): readonly number[] | undefined {
  if (!rules.symbols.isNullable(symbol)) return undefined;
  const known = emptyAnswers.get(kind) ?? new Map();
  emptyAnswers.set(kind, known);
  if (!known.has(symbol)) known.set(symbol, deriveEmpty(symbol, kind, rules));
  return known.get(symbol);
}

/** Each list that the threads come to without consuming anything, an ended one too. */
export function* listsAtGap(from: readonly Thread[], kind: Kind, rules: Rules): Generator<Thread> {
  const pending = [...from];
  const ended = new Set<Stacks>();
  for (let thread = pending.pop(); thread; thread = pending.pop()) {
    yield thread;
    const { rest, below } = thread;
    if (rest !== END) {
      const mayBeEmpty = !rest.mustConsume && answersForEmpty(rest.symbol, kind, rules);
      if (mayBeEmpty) pending.push({ ...thread, rest: rest.next });
    } else if (!ended.has(below)) {
      ended.add(below);
      for (const caller of below.threads) pending.push(caller);
    }
  }
}

export function canBegin(symbol: number, { matches }: Kind, rules: Rules): boolean {
  return matches.some(({ terminal }) => rules.begins(symbol, terminal));
}

/** Of one stack, the lists whose first symbol could take a match, soonest first. */
export function takersAtGap(stack: Stacks, kind: Kind, rules: Rules): Rest[] {
  const lists = [...listsAtGap(stack.threads, kind, rules)].map(({ rest }) => rest);
  return lists.filter((rest) => rest !== END && canBegin(rest.symbol, kind, rules));
}

/** Whether some parse would take a match if nothing had been skipped in the gap. */
export function isContested(gap: Gap | undefined, { matches }: Kind): boolean {
  return gap !== undefined && matches.some(({ terminal }) => gap.tight.includes(terminal));
}
