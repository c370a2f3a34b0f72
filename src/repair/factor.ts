import {
  alt,
  descendants,
  flatten,
  itemsOf,
  ref,
  references,
  seq,
  transform,
  unary,
  ungroup,
  withItems,
} from "../grammar/expression.js";
import { append } from "../grammar/graph.js";
import { isTreeLeaf } from "../grammar/kept-literals.js";
import type { Expression } from "../grammar/model.js";
import { printExpression } from "../grammar/print.js";
import type { Attempt } from "./attempt.js";
import { type Branch, choiceOf, headKeyOf, keyOf, toBranch } from "./branches.js";
import { OutOfBounds } from "./budget.js";
import { labelled, withoutOwnLabel } from "./labels.js";
import type { MeteredLookahead } from "./metered-lookahead.js";

/** A repair may put off a decision over this many different places in a rule. */
const MOST_PLACES = 100;
/** A part that is used twice is copied if its text is no longer than this. */
const LARGEST_COPY = 38;

/**
 * Factors one rule. Competing parts advance together, token by token, until one is left: the subset
 * construction, with rules opened only where they compete. A place that comes up again is a loop,
 * and becomes a helper rule.
 */
export class Factoriser {
  /** The helper rules that the result needs. */
  readonly helpers = new Map<string, Expression>();
  readonly #places = new Map<string, Expression>();
  readonly #lookahead: MeteredLookahead;
  readonly #isGreedy: boolean;
  readonly #attempt: Attempt;
  readonly #newName: () => string;
  readonly #spared: ReadonlySet<Expression>;

  /** The parts in `spared` keep their conflicts. */
  constructor(
    attempt: Attempt,
    isGreedy: boolean,
    newName: () => string,
    spared: ReadonlySet<Expression>,
  ) {
    this.#spared = spared;
    this.#lookahead = attempt.lookahead;
    this.#isGreedy = isGreedy;
    this.#attempt = attempt;
    this.#newName = newName;
  }

  /** Rewrites the smallest parts that conflict. Throws `OutOfBounds` if that does not end. */
  repair(original: Expression): Expression {
    if (isTreeLeaf(original)) return original;
    const expression = withItems(
      original,
      itemsOf(original).map((item) => this.repair(item)),
    );
    if (this.#spared.has(original)) return expression;
    if (!this.#lookahead.hasOwnConflict(expression, this.#isGreedy)) return expression;
    const items = itemsOf(expression);
    let repaired: Expression;
    if (expression.op === "alt" && this.#attempt.isCommitted(expression)) throw new OutOfBounds();
    if (expression.op === "alt") repaired = this.#repairChoice(items);
    else if (expression.op === "seq") repaired = this.#repairSequence([...items]);
    else repaired = this.#factor([[withoutOwnLabel(expression)]]);
    return { ...labelled(repaired, original.label), at: original.at };
  }

  #repairChoice(items: readonly Expression[]): Expression {
    const competitors = this.#lookahead.competitors(items);
    let groups: Expression[][] = [];
    for (const item of items) {
      if (!competitors.has(item)) {
        groups.push([item]);
        continue;
      }
      this.#attempt.budget.spend(groups.length);
      const rivals = groups.filter(
        (group) =>
          competitors.has(group[0]) && group.some((other) => this.#lookahead.compete(item, other)),
      );
      const [home, ...absorbed] = rivals;
      if (home) {
        home.push(...absorbed.flat(), item);
        groups = groups.filter((group) => !absorbed.includes(group));
      } else {
        groups.push([item]);
      }
    }
    const alternatives = groups.flatMap((group) => {
      if (group.length === 1) return group;
      return flatten("alt", this.#factor(group.map((item) => toBranch([item]))));
    });
    return alt(alternatives);
  }

  #repairSequence(items: Expression[]): Expression {
    const lookahead = this.#lookahead;
    for (let from = items.length - 2; from >= 0; from--) {
      // Factoring a stretch can leave its end undecided, so it may have to grow.
      while (lookahead.runsInto(items[from], items.slice(from + 1))) {
        let to = from + 1;
        while (!lookahead.runsInto(items[from], items.slice(from + 1, to + 1))) to++;
        items.splice(from, to + 1 - from, this.#factor([toBranch(items.slice(from, to + 1))]));
      }
    }
    return seq(toBranch(items));
  }

  /** The branch that has to be opened before the first items can be told apart. */
  #pick(branches: Branch[]): Branch | undefined {
    const lookahead = this.#lookahead;
    this.#attempt.budget.spend(branches.length);
    const wholes = branches.map(seq);
    const heads = branches.map(headKeyOf);
    const canOpen = (head: Expression | undefined): boolean =>
      head !== undefined && !this.#isTerminal(head);
    return branches.find(([head, ...rest], index) => {
      if (!canOpen(head)) return false;
      const rivals = [...branches.keys()].filter(
        (other) => other !== index && lookahead.compete(wholes[index], wholes[other]),
      );
      if (!rivals.length && lookahead.isClean(wholes[index])) return false;
      if (lookahead.isNullable(head) || !lookahead.isClean(head)) return true;
      if (lookahead.runsInto(head, rest)) return true;
      // Of two rivals, the one that the other begins with stays whole.
      return rivals.some((other) => {
        const [rival] = branches[other];
        const isWithin =
          head.op === "ref" && canOpen(rival) && lookahead.beginsWith(rival, head.name);
        return heads[other] !== heads[index] && !isWithin;
      });
    });
  }

  #isTerminal(item: Expression): boolean {
    return isTreeLeaf(item) && !this.#lookahead.definition(item);
  }

  #factor(start: Branch[]): Expression {
    const lookahead = this.#lookahead;
    const keys = [...new Set(start.map(keyOf))].sort();
    if (keys.length === 1 && lookahead.isClean(seq(start[0]))) return seq(start[0]);
    const known = this.#places.get(keys.join("|"));
    if (known) return known;
    if (this.#places.size >= MOST_PLACES) throw new OutOfBounds();
    const name = this.#newName();
    this.#places.set(keys.join("|"), ref(name));
    lookahead.define(name, alt(start.map(seq)));

    const byHead = new Map<string, Branch[]>();
    const settled = this.#attempt.openUntilSettled(start, (all) => this.#pick(all));
    for (const branch of settled) {
      const [head] = branch;
      // A terminal is known by its number, as two spellings may be one token.
      const isTerminal = head !== undefined && this.#isTerminal(head);
      append(
        byHead,
        isTerminal ? lookahead.first(head).toString(32) : ` ${headKeyOf(branch)}`,
        branch,
      );
    }
    const branches = [...byHead.values()].map((group) => {
      const [[head]] = group;
      if (!head || (group.length === 1 && lookahead.isClean(seq(group[0])))) return group[0];
      const merged = this.#attempt.merge(group.map(([first]) => first));
      return toBranch([merged, this.#factor(group.map((branch) => branch.slice(1)))]);
    });
    const body = this.#asLoop(name, branches) ?? choiceOf(branches);
    lookahead.define(name, body);
    this.helpers.set(name, body);
    return ref(name);
  }

  /** `H ::= x H | y` as `x* y`. */
  #asLoop(name: string, branches: Branch[]): Expression | undefined {
    const isTurn = (branch: Branch): boolean => keyOf(branch.slice(-1)) === keyOf([ref(name)]);
    const turns = branches.filter(isTurn).map((branch) => branch.slice(0, -1));
    const exits = branches.filter((branch) => !isTurn(branch));
    if (!turns.length || !exits.length) return undefined;
    return seq(toBranch([unary("star", choiceOf(turns)), choiceOf(exits)]));
  }

  /** Puts each helper that is no loop where it is used, unless that would copy too much. */
  inlineHelpers(expression: Expression): Expression {
    let result = expression;
    for (const name of [...this.helpers.keys()]) {
      const body = this.helpers.get(name) as Expression;
      const usesIn = (user: Expression): number => {
        const parts = descendants(user);
        this.#attempt.budget.spend(1 + (parts.length >> 2));
        return parts.filter((part) => part.op === "ref" && part.name === name).length;
      };
      let uses = usesIn(result);
      for (const user of this.helpers.values()) uses += usesIn(user);
      const isLoop = usesIn(body) > 0;
      if (isLoop || (uses > 1 && printExpression(body).length > LARGEST_COPY)) continue;
      this.helpers.delete(name);
      for (const [other, user] of this.helpers) {
        this.helpers.set(other, substitute(user, name, body));
      }
      result = substitute(result, name, body);
    }
    return result;
  }
}

export function substitute(expression: Expression, name: string, body: Expression): Expression {
  if (!references(expression).some((use) => use.name === name)) return expression;
  return transform(expression, (part) => {
    if (part.op === "ref" && part.name === name)
      return { ...labelled(body, part.label), at: part.at };
    return ungroup(part);
  });
}
