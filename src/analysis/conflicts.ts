import { ref } from "../grammar/expression.js";
import { append, reachable } from "../grammar/graph.js";
import { printName } from "../grammar/print.js";
import { error, type Problem } from "../grammar/problem.js";
import type { Uses } from "../grammar/uses.js";
import { EOF } from "../runtime/format.js";
import { type Item, isLoopTurn, type Numbered, type Production } from "./numbering.js";
import {
  describeExpression,
  describeItem,
  describePlace,
  listTerminals,
  writtenForm,
} from "./phrases.js";
import { leftCorners } from "./recursion.js";
import {
  areNullable,
  firstOfItems,
  members,
  type Sets,
  singleton,
  type TerminalSet,
} from "./sets.js";
import { findShortest, type Shortest } from "./shortest.js";

/** A message shows only the end of a longer example. */
const MOST_SHOWN = 20;

interface Use {
  production: Production;
  items: Item[];
  index: number;
}

/** Finds the choices that one token cannot decide, and explains each in the user's terms. */
class ConflictFinder {
  readonly #numbered: Numbered;
  readonly #sets: Sets;
  readonly #uses: Uses;
  #shortest: Shortest | undefined;
  #usesOfSymbols: Map<number, Use[]> | undefined;

  constructor(numbered: Numbered, sets: Sets, uses: Uses) {
    this.#numbered = numbered;
    this.#sets = sets;
    this.#uses = uses;
  }

  emptyLoop(loop: Production): Problem {
    const [turn] = loop.alternatives[1];
    const body = describeItem(this.#numbered, turn);
    const name = loop.owner.name;
    return error(
      "empty-loop",
      { rule: name, at: writtenForm(this.#numbered, loop).at ?? loop.rule.at },
      `In ${name}, the repeated part ${body} can match nothing, so the loop could never stop.`,
      "Make each turn need a token, or run `ebnf-ll1 fix` to do so.",
    );
  }

  /** Each alternative that competes with an earlier one. */
  firstFirst(production: Production, isIgnored: (items: Item[]) => boolean): Problem[] {
    const { alternatives, owner, rule } = production;
    const firsts = alternatives.map((items) =>
      isIgnored(items) ? 0n : this.#firstWithEpsilon(items),
    );
    const problems: Problem[] = [];
    let seen = 0n;
    firsts.forEach((first, index) => {
      const competes = (seen & first) !== 0n;
      seen |= first;
      if (!competes) return;
      const rival = firsts.findIndex((other) => other & first);
      const shared = members(firsts[rival] & first).filter((terminal) => terminal !== EOF);
      const [a, b] = [rival, index].map((choice) => this.#describeChoice(production, choice));
      const cause = shared.length
        ? `two alternatives can begin with ${listTerminals(this.#numbered, shared)}`
        : "two alternatives can match nothing";
      const at = alternatives[index][0]?.source.at ?? rule.origin?.at ?? rule.at;
      problems.push(
        this.#conflict("first-first", production, at, shared[0], [
          `In ${owner.name}, ${cause}.`,
          `one:   ${a}`,
          `other: ${b}`,
        ]),
      );
    });
    return problems;
  }

  /** Tokens that both continue a choice and follow its empty alternative, except `excused` ones. */
  firstFollow(production: Production, excused: TerminalSet): Problem[] {
    const { symbol, alternatives, owner, rule } = production;
    const sets = this.#sets;
    const empty = alternatives.findIndex((items) => areNullable(items, sets));
    if (empty < 0 || this.#numbered.grammar.greedy.includes(owner.name)) return [];
    const others = alternatives.filter((_, index) => index !== empty);
    const continuing = others.reduce((set, items) => set | firstOfItems(items, sets), 0n);
    const shared = members(continuing & sets.follow[symbol] & ~excused);
    if (!shared.length) return [];
    const form = writtenForm(this.#numbered, production);
    const part = rule.cleanup === "star" ? "repeated" : "optional";
    return [
      this.#conflict("first-follow", production, form.at ?? rule.at, shared[0], [
        `In ${owner.name}, ${listTerminals(this.#numbered, shared)} can both begin the ${part} part and come after it.`,
        `${part}: ${describeExpression(form)}`,
        `after it: ${this.#describeFollower(symbol, shared[0])}`,
      ]),
    ];
  }

  /** FIRST, with the place of `_eof` standing for `_eps`. */
  #firstWithEpsilon(items: Item[]): TerminalSet {
    return firstOfItems(items, this.#sets) | (areNullable(items, this.#sets) ? singleton(EOF) : 0n);
  }

  #describeChoice({ alternatives, rule }: Production, choice: number): string {
    const [item] = alternatives[choice];
    if (!item) return rule.cleanup ? "leaving the part out" : "nothing";
    return describeItem(this.#numbered, item) + describePlace(item.source.at);
  }

  /** The nearest part that puts `terminal` into FOLLOW of `symbol`. */
  #describeFollower(symbol: number, terminal: number): string {
    const { nullable, first, follow } = this.#sets;
    const wanted = singleton(terminal);
    const ending = new Set([symbol]);
    for (const ended of ending) {
      for (const { production, items, index } of this.#usesOf(ended)) {
        const decisive = items
          .slice(index + 1)
          .find((item) => first[item.symbol] & wanted || !nullable[item.symbol]);
        if (!decisive && follow[production.symbol] & wanted) ending.add(production.symbol);
        if (!decisive || !(first[decisive.symbol] & wanted)) continue;
        const { name } = production.owner;
        const loop = isLoopTurn(production) && this.#numbered.productionOf(decisive.symbol);
        if (decisive.symbol === symbol && ended !== symbol)
          return `the same part of an enclosing ${name}`;
        const text = loop
          ? `the next turn of ${describeExpression(writtenForm(this.#numbered, loop))}`
          : describeItem(this.#numbered, decisive);
        return `${text} in ${name}${describePlace(decisive.source.at ?? production.rule.at)}`;
      }
    }
    throw new Error("FOLLOW holds a terminal that follows nowhere.");
  }

  #usesOf(symbol: number): Use[] {
    if (!this.#usesOfSymbols) {
      this.#usesOfSymbols = new Map();
      for (const production of this.#numbered.productions) {
        for (const items of production.alternatives) {
          for (const [index, item] of items.entries()) {
            append(this.#usesOfSymbols, item.symbol, { production, items, index });
          }
        }
      }
    }
    return this.#usesOfSymbols.get(symbol) ?? [];
  }

  #conflict(
    code: "first-first" | "first-follow",
    { symbol, owner }: Production,
    at: Problem["at"],
    lookahead: number | undefined,
    lines: string[],
  ): Problem {
    const { nameOf } = this.#numbered;
    this.#shortest ??= findShortest(this.#numbered);
    const example = this.#shortest.prefix(symbol)?.map(nameOf);
    if (example) {
      const shown = example.length > MOST_SHOWN ? ["…", ...example.slice(-MOST_SHOWN)] : example;
      const next = lookahead === undefined ? [] : [nameOf(lookahead)];
      lines.push(
        `The shortest input that reaches the choice (•): ${[...shown, "•", ...next].join(" ")}`,
      );
    }
    const name = printName(owner.name);
    const remedies = ["run `ebnf-ll1 fix` to factor it"];
    if (code === "first-follow")
      remedies.push(`add @greedy ${name} if that part should always win`);
    const whole = this.#numbered.symbolOf(ref(owner.name));
    const isNeverEmpty = !this.#sets.nullable[whole] || this.#numbered.start.includes(whole);
    const fitsToken = isNeverEmpty && !this.#uses.irregular.has(owner.name);
    if (fitsToken)
      remedies.push(`add @tokens ${name} to match it as one token, since it is regular`);
    lines.push(`Remedy: ${remedies.join("; or ")}.`);
    return error(code, { rule: owner.name, at, example: example ?? [] }, ...lines);
  }
}

/** Conflicts that only follow from left recursion or from an empty loop are left out. */
export function conflictProblems(
  numbered: Numbered,
  sets: Sets,
  uses: Uses,
  leftCycles: Production[][],
): Problem[] {
  const finder = new ConflictFinder(numbered, sets, uses);
  const { productions, productionOf } = numbered;
  const corners = leftCorners(numbered, sets);
  const problems: Problem[] = [];
  const emptyLoops = new Set<Production>();
  const excused = new Map<number, TerminalSet>();
  for (const turn of productions.filter(isLoopTurn)) {
    const [items] = turn.alternatives;
    if (!areNullable(items, sets)) continue;
    const loop = productionOf(items[items.length - 1].symbol) as Production;
    emptyLoops.add(loop);
    problems.push(finder.emptyLoop(loop));
    for (const inner of reachable([turn.symbol], corners)) {
      excused.set(inner, (excused.get(inner) ?? 0n) | sets.first[turn.symbol]);
    }
  }
  // The optional copies of one bounded repeat share a place, and all have the same conflict.
  const reported = new Set<unknown>();
  const cycleOf = new Map(
    leftCycles.flatMap((group) => group.map(({ symbol }) => [symbol, group])),
  );
  for (const production of productions) {
    const { symbol, alternatives } = production;
    if (alternatives.length < 2 || emptyLoops.has(production)) continue;
    const cycle = cycleOf.get(symbol);
    const isRecursive = ([item]: Item[]): boolean => !!cycle && cycleOf.get(item?.symbol) === cycle;
    problems.push(...finder.firstFirst(production, isRecursive));
    for (const problem of cycle ? [] : finder.firstFollow(production, excused.get(symbol) ?? 0n)) {
      if (!reported.has(problem.at ?? problem)) problems.push(problem);
      reported.add(problem.at);
    }
  }
  return problems;
}
