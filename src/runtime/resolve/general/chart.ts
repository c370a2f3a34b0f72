import { type Kind, lengthOf } from "./kinds.js";
import type { Meter } from "./meter.js";
import { END, type Rest, type Rules } from "./rules.js";

export type Part = Pick<Rest, "symbol" | "mustConsume" | "isTight">;

/** Gives the kind of each place. */
export interface Places {
  kindAt(place: number): Kind;
}

const NO_CELLS = /* @__PURE__ */ new Int32Array(0);
const FIRST_CELLS = 256;

/** Rows of integers, off the heap, as a chart may have millions. */
class Table {
  count = 0;
  readonly #width: number;
  #cells = NO_CELLS;

  constructor(width: number) {
    this.#width = width;
  }

  add(...cells: number[]): number {
    const from = this.count * this.#width;
    if (from + this.#width > this.#cells.length) {
      const grown = new Int32Array(Math.max(FIRST_CELLS, 2 * this.#cells.length));
      grown.set(this.#cells);
      this.#cells = grown;
    }
    for (let column = 0; column < cells.length; column++)
      this.#cells[from + column] = cells[column];
    return this.count++;
  }

  get(row: number, column: number): number {
    return this.#cells[row * this.#width + column];
  }

  set(row: number, column: number, value: number): void {
    this.#cells[row * this.#width + column] = value;
  }
}

/** The columns of items, of edges, and of the links that list an entry's callers. */
const [LIST, ENTRY, PLACE, LAST_EDGE, LAST_CALLER] = [0, 1, 2, 3, 4];
const [FROM, THROUGH, EARLIER_EDGE] = [0, 1, 2];
const [CALLER, EARLIER_CALLER] = [0, 1];

/** No row; as an edge's `through`, an edge that is no return from a call. */
export const NO_ROW = -1;
/** As an edge's `through`: recovery dropped a symbol. */
export const DROPPED = -2;

/**
 * Every derivation of some symbols, mostly one rule, from one place on (Earley's algorithm). An item is a list that is
 * left of a call at a place; a call is known by its entry, the item whose list is just its rule.
 * Tail calls stay in their caller, which keeps loops and right recursion linear.
 */
export class Chart {
  /** The items at which the symbols can end, by rising place. */
  ends: number[] = [];
  /** The last place that any derivation reached. */
  reach = 0;
  readonly rules: Rules;
  readonly places: Places;
  #start = 0;
  /** The lists of the first call, which belong to this chart alone. Their ids are negative. */
  #ownLists: Rest[] = [];
  readonly #items = new Table(5);
  readonly #edges = new Table(3);
  readonly #callers = new Table(2);
  /** By place, the items whose terminal ends there. */
  readonly #arrivals = new Map<number, number[]>();
  /** The places behind skipped text that stops the symbols of tight rules. */
  readonly #gaps = new Set<number>();
  /** Of the place in hand: its items by list and entry, and its entries by rule. */
  readonly #here = new Map<number, number>();
  readonly #entries = new Map<number, number>();

  constructor(rules: Rules, places: Places) {
    this.rules = rules;
    this.places = places;
  }

  get size(): number {
    return this.#items.count + this.#edges.count;
  }

  listOf(item: number): Rest {
    const id = this.#items.get(item, LIST);
    return id < 0 ? this.#ownLists[-id - 1] : this.rules.lists[id];
  }

  entryOf(item: number): number {
    return this.#items.get(item, ENTRY);
  }

  placeOf(item: number): number {
    return this.#start + this.#items.get(item, PLACE);
  }

  /** `through` is, for a return, the item at which the called rule ended. */
  eachEdgeInto(item: number, visit: (from: number, through: number) => void): void {
    const edges = this.#edges;
    let edge = this.#items.get(item, LAST_EDGE);
    for (; edge !== NO_ROW; edge = edges.get(edge, EARLIER_EDGE)) {
      visit(edges.get(edge, FROM), edges.get(edge, THROUGH));
    }
  }

  /** The rule whose call this item is the entry of. */
  ruleOf(item: number): number | undefined {
    return item > 0 && this.entryOf(item) === item ? this.listOf(item).symbol : undefined;
  }

  /** Whether the rule at the head of an item is expanded there, and not called. */
  isExpanded(item: number): boolean {
    if (this.ruleOf(item) !== undefined) return true;
    const { id, symbol, next, mustConsume } = this.listOf(item);
    const isTail = id > 0 && next === END && !mustConsume && !this.rules.isCyclic(symbol);
    // At a gap, what a rule begins with needs a call of its own, to be told from what was open.
    return isTail && !this.#isAtGap(item);
  }

  /** Starts afresh, and reads on until no derivation is alive. `checkSize` may refuse to. */
  fill(symbols: readonly Part[], start: number, meter: Meter, checkSize: () => void): void {
    for (const table of [this.#items, this.#edges, this.#callers]) table.count = 0;
    for (const map of [this.#arrivals, this.#here, this.#entries]) map.clear();
    this.ends = [];
    this.reach = start;
    this.#start = start;
    this.#ownLists = [];
    this.#gaps.clear();
    let next = END;
    for (const { symbol, mustConsume, isTight } of [...symbols].reverse()) {
      next = { id: -this.#ownLists.length - 1, symbol, owner: symbol, next, mustConsume, isTight };
      this.#ownLists.push(next);
    }
    this.#items.add(next.id, 0, 0, NO_ROW, NO_ROW);
    let unfollowed = 0;
    for (let place = this.#start; place === this.#start || this.#arrivals.size; place++) {
      const arrived = this.#arrivals.get(place);
      if (!arrived && place > this.#start) continue;
      const sizeBefore = this.size;
      const kind = this.places.kindAt(place);
      this.reach = place;
      if (kind.unspaced) this.#gaps.add(place);
      this.#arrivals.delete(place);
      if (kind.skips) {
        for (const item of arrived ?? []) this.#arrive(item, place + kind.skips);
        continue;
      }
      for (const item of arrived ?? []) {
        const list = this.listOf(item);
        const hasMatched = this.places.kindAt(this.placeOf(item)) !== this.rules.kinds.givingUp;
        this.#add(hasMatched ? list.next : list, item);
      }
      for (; unfollowed < this.#items.count; unfollowed++) this.#follow(unfollowed, kind);
      this.#here.clear();
      this.#entries.clear();
      meter.spend(this.size - sizeBefore);
      checkSize();
    }
  }

  #follow(item: number, kind: Kind): void {
    const { rules } = this;
    const list = this.listOf(item);
    const { symbol } = list;
    if (list === END) {
      this.#return(item);
    } else if (kind === rules.kinds.givingUp) {
      this.#arrive(item, this.reach + 1);
      this.#add(list.next, item, DROPPED);
    } else if (rules.isTerminal(symbol)) {
      const length = lengthOf(kind, symbol);
      if (length && !(list.isTight && this.#isAtGap(item))) this.#arrive(item, this.reach + length);
    } else {
      const { alternatives } = rules.choice(symbol, kind);
      if (this.isExpanded(item)) {
        for (const index of alternatives) this.#add(rules.body(symbol, index), item);
      } else if (alternatives.length) {
        this.#call(item, symbol);
      }
    }
  }

  #enter(rule: number): number {
    const { id } = this.rules.list(rule, rule, END);
    const entry = this.#items.count;
    this.#entries.set(rule, entry);
    return this.#items.add(id, entry, this.reach - this.#start, NO_ROW, NO_ROW);
  }

  #call(caller: number, rule: number): void {
    const items = this.#items;
    const entry = this.#entries.get(rule) ?? this.#enter(rule);
    items.set(entry, LAST_CALLER, this.#callers.add(caller, items.get(entry, LAST_CALLER)));
    // An end that has been followed already did not know of this caller.
    const emptyEnd = this.#here.get(this.#key(END, entry));
    if (emptyEnd !== undefined && emptyEnd < caller) this.#resume(caller, emptyEnd);
  }

  #return(end: number): void {
    const entry = this.entryOf(end);
    if (entry === 0) this.ends.push(end);
    let link = this.#items.get(entry, LAST_CALLER);
    for (; link !== NO_ROW; link = this.#callers.get(link, EARLIER_CALLER)) {
      this.#resume(this.#callers.get(link, CALLER), end);
    }
  }

  #resume(caller: number, end: number): void {
    const { next, mustConsume, isTight } = this.listOf(caller);
    const hasConsumed = this.placeOf(caller) < this.reach;
    const isRefused = hasConsumed ? isTight && this.#isAtGap(caller) : mustConsume;
    if (!isRefused) this.#add(next, caller, end);
  }

  /** Whether text was skipped before the item's place, and its call was open by then. */
  #isAtGap(item: number): boolean {
    if (this.#gaps.size === 0) return false;
    const place = this.placeOf(item);
    const entry = this.entryOf(item);
    return this.#gaps.has(place) && (entry === 0 || this.placeOf(entry) < place);
  }

  #arrive(item: number, place: number): void {
    const arrived = this.#arrivals.get(place);
    if (arrived) arrived.push(item);
    else this.#arrivals.set(place, [item]);
  }

  /** Adds `list` at the place in hand, in the call of `from`, and the edge that leads to it. */
  #add(list: Rest, from: number, through = NO_ROW): void {
    const items = this.#items;
    const entry = this.entryOf(from);
    const key = this.#key(list, entry);
    let item = this.#here.get(key);
    if (item === undefined) {
      item = items.add(list.id, entry, this.reach - this.#start, NO_ROW, NO_ROW);
      this.#here.set(key, item);
    }
    items.set(item, LAST_EDGE, this.#edges.add(from, through, items.get(item, LAST_EDGE)));
  }

  #key(list: Rest, entry: number): number {
    // An engine looks small integers up fastest, and most are.
    const isSmall = Math.abs(list.id) < 2 ** 10 && entry < 2 ** 20;
    return isSmall ? list.id * 2 ** 20 + entry : list.id * 2 ** 32 + 2 ** 31 + entry;
  }
}
