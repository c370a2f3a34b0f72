/** Whether `@tokens` can make a rule one terminal, and lose no sentence. */
import { type Term, TooComplex } from "../automaton/terms.js";
import { Translator } from "../automaton/translate.js";
import { ref, references } from "../grammar/expression.js";
import { components, reachable } from "../grammar/graph.js";
import { type Expression, rulesByName } from "../grammar/model.js";
import { isError, type Limits } from "../grammar/problem.js";
import { hasNamedAlternatives } from "../grammar/rule.js";
import type { Uses } from "../grammar/uses.js";
import { ruleProblems } from "../grammar/validate.js";
import { Budget } from "./budget.js";
import type { Item, Numbered } from "./numbering.js";
import type { Sets } from "./sets.js";
import { has, members } from "./terminal-set.js";

/** For all the rules of one grammar. When they are spent, no more rules fit. */
const STEPS = 300_000;
/** A step on the terms of an automaton costs many times as much. */
const TERM_STEPS = 50_000;
/** A rule that needs more scanner states is left alone. */
const MOST_STATES = 2000;
const UNLIMITED: Limits = { maxNesting: Infinity, maxRepeat: Infinity };

class TokenJudge {
  readonly #numbered: Numbered;
  readonly #sets: Sets;
  readonly #uses: Uses;
  readonly #budget = new Budget(STEPS);
  readonly #verdicts = new Map<string, boolean>();
  #translator: Translator | undefined;
  #isWellFormed: boolean | undefined;

  constructor(numbered: Numbered, sets: Sets, uses: Uses) {
    this.#numbered = numbered;
    this.#sets = sets;
    this.#uses = uses;
  }

  fits(name: string): boolean {
    if (!this.#verdicts.has(name)) this.#verdicts.set(name, this.#judge(name));
    return this.#verdicts.get(name) as boolean;
  }

  #judge(name: string): boolean {
    const { symbolOf, start, productions, pass } = this.#numbered;
    const symbol = symbolOf(ref(name));
    const owner = this.#numbered.productionOf(symbol)?.owner;
    if (owner && hasNamedAlternatives(owner)) return false;
    const mayBeEmpty = start.includes(symbol) && !this.#uses.users(name).length;
    if (this.#uses.irregular.has(name) || (this.#sets.nullable[symbol] && !mayBeEmpty))
      return false;
    if (!this.#budget.spend(productions.length)) return false;
    const inside = [...reachable([symbol], (user) => this.#usedBy(user))];
    if (pass.length && this.#mostTokens(symbol) > 1) return false;
    if (inside.some((user) => this.#itemsOf(user).some((item) => this.#isRelaxed(item)))) {
      return false;
    }
    this.#isWellFormed ??= this.#canTranslate();
    try {
      return this.#isWellFormed && this.#scansAlike(name, symbol);
    } catch (thrown) {
      // A term thousands of levels deep overflows the call stack.
      if (thrown instanceof TooComplex || thrown instanceof RangeError) return false;
      throw thrown;
    }
  }

  #itemsOf(symbol: number): Item[] {
    return this.#numbered.productionOf(symbol)?.alternatives.flat() ?? [];
  }

  #usedBy(symbol: number): number[] {
    return this.#itemsOf(symbol).map((item) => item.symbol);
  }

  /** The length of its longest match. `@pass` applies between any two tokens, but not inside one. */
  #mostTokens(root: number): number {
    const most = new Map<number, number>();
    const lengthOf = (items: Item[]): number =>
      items.reduce((sum, { symbol }) => sum + (most.get(symbol) ?? Infinity), 0);
    for (const symbol of components([root], (user) => this.#usedBy(user)).flat()) {
      const lengths = this.#numbered.productionOf(symbol)?.alternatives.map(lengthOf) ?? [1];
      most.set(
        symbol,
        lengths.reduce((a, b) => Math.max(a, b)),
      );
    }
    return most.get(root) as number;
  }

  /** `@ignore-case` and `@loose-spaces` hold for the literals of ordinary rules alone. */
  #isRelaxed({ symbol, source }: Item): boolean {
    const { terminals, grammar } = this.#numbered;
    const expression = terminals[symbol]?.expression;
    if (expression?.op !== "literal" && expression?.op !== "istr") return false;
    const isLoose = grammar.looseSpaces && expression.text.includes(" ");
    return isLoose || (expression.op === "istr" && source.op !== "istr");
  }

  #expressions(): Expression[] {
    return this.#numbered.terminals.flatMap(({ expression }) => expression ?? []);
  }

  #canTranslate(): boolean {
    const { grammar } = this.#numbered;
    const rules = rulesByName(grammar);
    const { used, irregular } = this.#uses;
    const named = this.#expressions().flatMap((expression) => references(expression));
    const needed = [
      ...reachable(
        named.map(({ name }) => name),
        used,
      ),
    ];
    const isDeclared = (name: string): boolean =>
      rules.has(name) || grammar.externals.includes(name);
    return (
      needed.every((name) => rules.has(name) && !irregular.has(name)) &&
      this.#numbered.terminals.every(({ kind, name }) => kind !== "external" || isDeclared(name)) &&
      !grammar.rules.some((rule) => ruleProblems(rule, UNLIMITED).some(isError))
    );
  }

  /** Whether longest match cuts each sentence where the rule begins and ends, and nowhere else. */
  #scansAlike(name: string, symbol: number): boolean {
    const { grammar, terminals, pass } = this.#numbered;
    if (!this.#translator) {
      this.#translator = new Translator(grammar, this.#expressions());
      this.#translator.terms.budget = TERM_STEPS;
    }
    const translator = this.#translator;
    const { terms } = translator;
    const rivals = [...this.#rivalsOf(symbol), ...pass];
    const followers = members(this.#sets.follow[symbol]);
    const isKnown = (other: number): boolean => terminals[other].kind !== "external";
    if (!rivals.every(isKnown) || !followers.every(isKnown)) return false;
    const termOf = (other: number): Term => {
      const { expression } = terminals[other];
      if (!expression || !this.#budget.spend(1)) return terms.none;
      // With loose spaces, only the first word is certain.
      const isLoose = grammar.looseSpaces && terminals[other].kind === "literal";
      if (!isLoose || !("text" in expression)) return translator.translate(expression);
      return translator.translate({ ...expression, text: expression.text.split(/(?<=.) /)[0] });
    };

    const token = translator.translate(ref(name));
    const states = new Set([token]);
    const continuing = new Set<number>();
    for (const state of states) {
      if (states.size > MOST_STATES) return false;
      for (const [member, next] of terms.moves(state)) {
        if (state.isNullable) continuing.add(member);
        states.add(next);
      }
    }
    const isSwallowed = (follower: Term): boolean =>
      [...terms.moves(follower).keys()].some((member) => continuing.has(member));
    return (
      !followers.map(termOf).some(isSwallowed) &&
      !rivals.map(termOf).some((rival) => this.#canPrefix(token, rival, translator)) &&
      this.#budget.left >= 0
    );
  }

  /** The terminals that the rule would compete with, as a terminal. */
  #rivalsOf(symbol: number): number[] {
    const { start, terminals, grammar, productionOf } = this.#numbered;
    const usedOutside = (user: number): number[] => (user === symbol ? [] : this.#usedBy(user));
    const outside = [...reachable(start, usedOutside)].filter((other) => other !== symbol);
    const remaining = outside.filter((other) => other < terminals.length);
    if (!grammar.contextual) return remaining;
    // Only a choice on a token that begins the rule accepts others beside it.
    const { nullable, first, follow } = this.#sets;
    let beside = 0n;
    for (const other of outside) {
      if ((productionOf(other)?.alternatives.length ?? 0) < 2) continue;
      const accepted = nullable[other] ? first[other] | follow[other] : first[other];
      if ((accepted & first[symbol]) === first[symbol]) beside |= accepted;
    }
    return remaining.filter((terminal) => has(beside, terminal));
  }

  /** Whether a match of one can begin a match of the other, so that the longer takes its place. */
  #canPrefix(token: Term, rival: Term, { terms }: Translator): boolean {
    const pairs = new Map([["start", { own: token, other: rival }]]);
    for (const { own, other } of pairs.values()) {
      const otherMoves = terms.moves(other);
      for (const [member, otherNext] of otherMoves) {
        const ownNext = terms.moves(own).get(member);
        if (!ownNext) continue;
        if (ownNext.isNullable || otherNext.isNullable || !this.#budget.spend(1)) return true;
        pairs.set(`${ownNext.id} ${otherNext.id}`, { own: ownNext, other: otherNext });
      }
    }
    return false;
  }
}

const judges = new WeakMap<Numbered, TokenJudge>();

/** The rule must be reachable. Where that cannot be shown within bounds, it does not fit. */
export function fitsToken(name: string, numbered: Numbered, sets: Sets, uses: Uses): boolean {
  const judge = judges.get(numbered) ?? new TokenJudge(numbered, sets, uses);
  judges.set(numbered, judge);
  return judge.fits(name);
}
