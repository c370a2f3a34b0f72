import { EOF } from "../../format.js";
import type { Outlook } from "../../parse/cursor.js";
import type { Gap } from "../../scan/tokens.js";
import { END, type Rest, type Rules } from "./rules.js";
import type { Stacks } from "./stacks.js";

/** Each list that the next terminal may belong to, in rounds: the innermost calls first. */
function* leadingLists(stacks: Stacks, rules: Rules, terminal?: number): Generator<Rest[]> {
  const lets = (symbol: number): boolean =>
    terminal === undefined ||
    rules.isTerminal(symbol) ||
    rules.symbols.predict(symbol, terminal) !== undefined;
  const seen = new Set<Stacks>();
  let threads = stacks.threads.filter(({ delay }) => delay === 0);
  while (threads.length) {
    const lists: Rest[] = [];
    const callers: Stacks[] = [];
    for (const { rest, below } of threads) {
      let list = rest;
      for (; list !== END; list = list.next) {
        lists.push(list);
        if (rules.ending(list.symbol, terminal) !== undefined) continue;
        if (!rules.mayBeEmpty(list.symbol) || !lets(list.symbol)) break;
      }
      if (list === END && !seen.has(below)) {
        seen.add(below);
        callers.push(below);
      }
    }
    yield lists;
    threads = callers.flatMap((caller) => caller.threads);
  }
}

const gaps = /* @__PURE__ */ new WeakMap<Set<number>, Gap>();

function findGap(stacks: Stacks, rules: Rules, expected: Set<number>): Gap {
  const tight = new Set<number>();
  const loose = new Set<number>(expected.has(EOF) ? [EOF] : []);
  for (const { symbol, isTight } of new Set([...leadingLists(stacks, rules)].flat())) {
    for (const terminal of rules.symbols.first(symbol)) {
      if (expected.has(terminal)) (isTight ? tight : loose).add(terminal);
    }
  }
  const barred = [...tight].filter((terminal) => !loose.has(terminal));
  const isLoose = loose.size > 0;
  return { tight: [...tight], barred, mayBeLoose: () => isLoose };
}

/** What any of several parses can take next. */
export function outlookOf(stacks: Stacks, rules: Rules): Outlook & { gap(): Gap } {
  const isReached = (terminal: number): boolean => {
    for (const lists of leadingLists(stacks, rules, terminal)) {
      if (lists.some(({ symbol }) => rules.begins(symbol, terminal))) return true;
    }
    return false;
  };
  const expected = (): Set<number> => {
    if (!stacks.expected) {
      const symbols = new Set([...leadingLists(stacks, rules)].flat().map(({ symbol }) => symbol));
      const terminals = new Set([...symbols].flatMap((symbol) => rules.symbols.first(symbol)));
      if (rules.symbols.tables.ENDINGS && isReached(EOF)) terminals.add(EOF);
      // Behind an operator that does not chain, FOLLOW rules out what the stacks could take.
      const hasGuards = rules.symbols.tables.SHAPES?.operators.length;
      stacks.expected = hasGuards ? new Set([...terminals].filter(isReached)) : terminals;
    }
    return stacks.expected;
  };
  return {
    accepts: (terminal) => expected().has(terminal),
    expected: () => [...expected()].sort((a, b) => a - b),
    gap() {
      const terminals = expected();
      const gap = gaps.get(terminals) ?? findGap(stacks, rules, terminals);
      gaps.set(terminals, gap);
      return gap;
    },
    required() {
      for (const lists of leadingLists(stacks, rules)) {
        // The order of threads depends on what is cached, and a message must not.
        const [first] = lists
          .filter(({ symbol }) => !rules.symbols.isNullable(symbol))
          .sort((a, b) => a.owner - b.owner || a.symbol - b.symbol);
        if (first) return first;
      }
      return END;
    },
  };
}
