/** Earley's algorithm over a text in which several terminals may match at one place. */
import {
  type GrammarSymbol,
  isTerminal,
  type Nonterminal,
  type Productions,
} from "../productions.js";
import type { Choices } from "./choices.js";
import { type Scan, scan } from "./scan.js";

interface Item {
  owner?: Nonterminal;
  symbols: GrammarSymbol[];
  dot: number;
  origin: Column;
}

interface Column {
  offset: number;
  waiting: Map<GrammarSymbol, Item[]>;
  /** The places at which each nonterminal that begins here can end. */
  ends: Map<GrammarSymbol, Set<number>>;
  isWhole: boolean;
}

/** An offset that some parse reaches. */
export interface Place extends Scan {
  offset: number;
  /** Sorted. */
  expected: string[];
  lookaheads: string[];
  /** Skipped text ends here. */
  isSpaced: boolean;
  ends?: Column["ends"];
}

export const isTurn = (owner: Nonterminal | undefined, index: number): boolean =>
  index === 0 && owner?.takesTurns === true;

const advanced = (item: Item): Item => ({ ...item, dot: item.dot + 1 });

function emptyColumn(offset: number): Column {
  return { offset, waiting: new Map(), ends: new Map(), isWhole: false };
}

/** Predicts and completes. Only the column that is kept notes its ends in earlier ones. */
function close(
  kernel: Item[],
  offset: number,
  productionsOf: (owner: Nonterminal) => GrammarSymbol[][],
  isKept: boolean,
): Column {
  const column = emptyColumn(offset);
  const seen = new Map<GrammarSymbol[], Set<number>>();
  const items: Item[] = [];
  const add = (item: Item): void => {
    const keys = seen.get(item.symbols) ?? new Set();
    const key = item.origin.offset * (item.symbols.length + 1) + item.dot;
    if (keys.has(key)) return;
    seen.set(item.symbols, keys.add(key));
    items.push(item);
  };
  kernel.forEach(add);
  for (const item of items) {
    const { owner, origin, dot } = item;
    const symbol = item.symbols[dot];
    if (symbol) {
      if (!column.waiting.has(symbol)) {
        column.waiting.set(symbol, []);
        column.ends.set(symbol, new Set());
        if (!isTerminal(symbol))
          for (const symbols of productionsOf(symbol))
            add({ owner: symbol, symbols, dot: 0, origin: column });
      }
      column.waiting.get(symbol)?.push(item);
      if (column.ends.get(symbol)?.has(offset) && !isTurn(owner, dot)) add(advanced(item));
    } else if (!owner) column.isWhole = true;
    else {
      if (isKept || origin === column) origin.ends.get(owner)?.add(offset);
      for (const caller of origin.waiting.get(owner) ?? [])
        if (origin !== column || !isTurn(caller.owner, caller.dot)) add(advanced(caller));
    }
  }
  return column;
}

/** Keeps the earlier items that pass the test, and those that they have predicted. */
function waitingFor(column: Column, isKept: (item: Item) => boolean): Column["waiting"] {
  const all = [...column.waiting.values()].flat();
  const kept = new Set(all.filter((item) => item.origin !== column && isKept(item)));
  for (const { symbols, dot } of kept)
    for (const item of all)
      if (item.origin === column && item.owner === symbols[dot]) kept.add(item);
  return new Map(
    [...column.waiting]
      .map(([symbol, items]) => [symbol, items.filter((item) => kept.has(item))] as const)
      .filter(([, items]) => items.length),
  );
}

/** Each place that a parse of `text` reaches, in order. */
export function placesOf(
  grammar: Productions,
  choices: Choices,
  start: GrammarSymbol,
  text: string,
): Map<number, Place> {
  const places = new Map<number, Place>();
  const kernels: Item[][] = Array.from({ length: text.length + 1 }, () => []);
  kernels[0].push({ symbols: [start], dot: 0, origin: emptyColumn(0) });
  const spaced = new Set<number>();
  const { noPass } = grammar.model;
  const isTight = ({ owner }: Item): boolean => !!owner && !!noPass?.includes(owner.rule);
  const isLoose = (item: Item): boolean => !isTight(item);
  const terminalsIn = (waiting: Column["waiting"]) => [...waiting.keys()].filter(isTerminal);
  for (const [offset, kernel] of kernels.entries()) {
    if (!kernel.length) continue;
    const open = close(kernel, offset, ({ productions }) => productions, false);
    const isSpaced = spaced.has(offset);
    const loose = noPass ? waitingFor(open, isLoose) : open.waiting;
    const wanted = terminalsIn(isSpaced ? loose : open.waiting);
    const tight = noPass && !isSpaced ? terminalsIn(waitingFor(open, isTight)) : [];
    const maySkip = !tight.length || open.isWhole || terminalsIn(loose).length > 0;
    const expected = [...wanted.map(({ name }) => name), ...(open.isWhole ? ["_eof"] : [])].sort();
    const { matches, skipped } = scan(grammar, text, offset, wanted, { tight, maySkip });
    const lookaheads =
      offset < text.length ? matches.map(({ terminal }) => terminal.name) : ["_eof"];
    const place: Place = { offset, expected, matches, skipped, lookaheads, isSpaced };
    places.set(offset, place);
    if (skipped) {
      kernels[skipped.end].push(...kernel);
      spaced.add(skipped.end);
      continue;
    }
    const column = close(kernel, offset, (owner) => choices.productionsAt(owner, lookaheads), true);
    if (noPass && isSpaced) column.waiting = waitingFor(column, isLoose);
    place.ends = column.ends;
    for (const { terminal, end } of matches)
      kernels[end].push(...(column.waiting.get(terminal) ?? []).map(advanced));
  }
  return places;
}
