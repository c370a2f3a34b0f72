/** Writes recursive comments as regular terms, in which a mark behind each opening stands for a call. */
import type { Term, Terms } from "../../automaton/terms.js";
import type { Translator } from "../../automaton/translate.js";
import { boundsOf, flatten, itemsOf, seq } from "../../grammar/expression.js";
import type { Expression, Rule } from "../../grammar/model.js";
import { passParts } from "../../grammar/symbols.js";

/** Why a rule cannot be scanned as a nested comment. */
export type Flaw = "undelimited" | "unclosed" | "excluded" | "rivals" | "lookahead";

export class Misshapen extends Error {
  readonly flaw: Flaw;
  readonly part: Expression;

  constructor(flaw: Flaw, part: Expression) {
    super();
    this.flaw = flaw;
    this.part = part;
  }
}

/** One kind of comment. */
export interface Nest {
  readonly source: Expression;
  readonly opening: Expression;
  readonly openingTerm: Term;
  /** A class that no character has. */
  readonly mark: number;
  /** The ways in which it goes on behind the opening. */
  readonly bodies: Expression[];
}

/** The alternatives of a rule, as those that are comments and the rest. */
interface Division {
  readonly nests: Nest[];
  readonly others: Expression[];
}

/** `exit`, or a term of `tails` followed by its rule, which is still being written out. */
interface Linear {
  readonly exit: Term;
  readonly tails: ReadonlyMap<string, Term>;
}

const closed = (exit: Term): Linear => ({ exit, tails: new Map() });

/** Whether no match of the term is the beginning of a longer one. */
function isPrefixFree(terms: Terms, start: Term): boolean {
  const seen = new Set([start]);
  for (const term of seen) {
    const moves = terms.moves(term);
    if (term.isNullable && moves.size) return false;
    for (const next of moves.values()) seen.add(next);
  }
  return true;
}

export interface NestSource {
  readonly rules: ReadonlyMap<string, Rule>;
  readonly recursive: ReadonlySet<string>;
  readonly translator: Translator;
  isRegular(expression: Expression): boolean;
}

export class Nests {
  readonly all: Nest[] = [];
  readonly #source: NestSource;
  readonly #terms: Terms;
  readonly #divisions = new Map<Expression, Division>();
  readonly #written = new Map<string, Linear>();
  readonly #open = new Set<string>();

  constructor(source: NestSource) {
    this.#source = source;
    this.#terms = source.translator.terms;
  }

  /** What `@pass` names, as comments and regular parts. Ask this before any body. */
  outermost(expression: Expression): Division {
    const { rules, isRegular } = this.#source;
    const nests: Nest[] = [];
    const others: Expression[] = [];
    const choices = new Set([expression]);
    for (const choice of choices) {
      const division = this.#divide(choice, true);
      nests.push(...division.nests);
      for (const part of division.others) {
        if (isRegular(part)) others.push(part);
        else if (part.op === "ref") choices.add((rules.get(part.name) as Rule).expression);
        else if (passParts(part)[0] !== part) choices.add(itemsOf(part)[0]);
        else throw new Misshapen("undelimited", part);
      }
    }
    return { nests, others };
  }

  callOf({ openingTerm, mark }: Nest): Term {
    return this.#terms.seq(openingTerm, this.#terms.set([mark]));
  }

  bodyOf({ bodies }: Nest): Term {
    return this.#terms.alt(bodies.map((body) => this.#whole(body)));
  }

  /** A call is made as soon as an opening has been read, so no other may go on from there. */
  refuseRivals(): void {
    const terms = this.#terms;
    let earlier = terms.none;
    for (const { openingTerm, opening } of this.all) {
      earlier = terms.alt([earlier, openingTerm]);
      if (!isPrefixFree(terms, earlier)) throw new Misshapen("rivals", opening);
    }
  }

  /** Inside a comment, only what has a closing of its own is one. The rest is written out in place. */
  #divide(choice: Expression, isOutermost: boolean): Division {
    const known = this.#divisions.get(choice);
    if (known) return known;
    const { isRegular, translator } = this.#source;
    const nests: Nest[] = [];
    const rest: Expression[] = [];
    for (const alternative of flatten("alt", choice)) {
      const items = flatten("seq", alternative);
      const last = items[items.length - 1];
      const isClosed = last && isRegular(last) && !translator.translate(last).isNullable;
      const mayNest = !isRegular(alternative) && (isOutermost || isClosed);
      const length = mayNest ? this.#openingLength(items) : 0;
      if (!length) {
        rest.push(alternative);
      } else if (!this.#join(items, nests)) {
        nests.push(this.#add(alternative, items.slice(0, length), items.slice(length)));
      }
    }
    const others = rest.filter((other) => !this.#join(flatten("seq", other), nests));
    this.#divisions.set(choice, { nests, others });
    return { nests, others };
  }

  #add(source: Expression, openingItems: Expression[], bodyItems: Expression[]): Nest {
    const { translator } = this.#source;
    const opening = seq(openingItems);
    const openingTerm = translator.translate(opening);
    const mark = translator.alphabet.classes.length + this.all.length;
    const nest = { source, opening, openingTerm, mark, bodies: [seq(bodyItems)] };
    this.all.push(nest);
    return nest;
  }

  /** Gives an alternative to the comment that opens as it does, if there is one. */
  #join(items: Expression[], nests: readonly Nest[]): boolean {
    const { isRegular, translator } = this.#source;
    for (let length = 1; length <= items.length && isRegular(items[length - 1]); length++) {
      const opening = translator.translate(seq(items.slice(0, length)));
      const nest = nests.find(({ openingTerm }) => openingTerm === opening);
      if (!nest) continue;
      nest.bodies.push(seq(items.slice(length)));
      return true;
    }
    return false;
  }

  /** The most items at the start whose end is plain to see. */
  #openingLength(items: Expression[]): number {
    const { isRegular, translator } = this.#source;
    for (let length = items.findIndex((item) => !isRegular(item)); length > 0; length--) {
      const term = translator.translate(seq(items.slice(0, length)));
      if (!term.isNullable && isPrefixFree(this.#terms, term)) return length;
    }
    return 0;
  }

  #whole(expression: Expression): Term {
    const { exit, tails } = this.#linear(expression);
    if (tails.size) throw new Misshapen("undelimited", expression);
    return exit;
  }

  #linear(expression: Expression): Linear {
    const terms = this.#terms;
    const { isRegular, translator } = this.#source;
    if (isRegular(expression)) return closed(translator.translate(expression));
    if (expression.op === "ref") return this.#rule(expression.name);
    const items = itemsOf(expression);
    if (expression.op === "alt") return this.#either(items.map((item) => this.#linear(item)));
    if (expression.op === "opt") return this.#either([closed(terms.empty), this.#linear(items[0])]);
    if (expression.op === "seq") {
      const heads = items.slice(0, -1).map((item) => this.#whole(item));
      const head = heads.reduceRight((rest, first) => terms.seq(first, rest), terms.empty);
      return this.#behind(head, this.#linear(items[items.length - 1]));
    }
    const bounds = boundsOf(expression);
    if (!bounds) throw new Misshapen("excluded", expression);
    return closed(terms.repeat(this.#whole(items[0]), bounds.min, bounds.max));
  }

  /** Recursion at either end of a rule is a loop. */
  #rule(name: string): Linear {
    const terms = this.#terms;
    if (this.#open.has(name)) return { exit: terms.none, tails: new Map([[name, terms.empty]]) };
    const known = this.#written.get(name);
    if (known) return known;
    const { expression } = this.#source.rules.get(name) as Rule;
    const { nests, others } = this.#source.recursive.has(name)
      ? this.#divide(expression, false)
      : { nests: [], others: [expression] };
    const choices = nests.map((nest) => closed(this.callOf(nest)));
    const turns: Term[] = [];
    this.#open.add(name);
    for (const other of others) {
      const [first, ...rest] = flatten("seq", other);
      if (first?.op === "ref" && first.name === name) turns.push(this.#whole(seq(rest)));
      else choices.push(this.#linear(other));
    }
    this.#open.delete(name);
    const { exit, tails } = this.#either(choices);
    const outer = new Map([...tails].filter(([tail]) => tail !== name));
    if (turns.length && outer.size) throw new Misshapen("undelimited", expression);
    const before = terms.repeat(tails.get(name) ?? terms.none, 0, Infinity);
    const after = terms.repeat(terms.alt(turns), 0, Infinity);
    const written = this.#behind(before, { exit: terms.seq(exit, after), tails: outer });
    if (!outer.size) this.#written.set(name, written);
    return written;
  }

  #either(choices: readonly Linear[]): Linear {
    const terms = this.#terms;
    const tails = new Map<string, Term>();
    for (const [name, term] of choices.flatMap((choice) => [...choice.tails])) {
      tails.set(name, terms.alt([tails.get(name) ?? terms.none, term]));
    }
    return { exit: terms.alt(choices.map(({ exit }) => exit)), tails };
  }

  #behind(head: Term, { exit, tails }: Linear): Linear {
    const terms = this.#terms;
    const longer = [...tails].map(([name, term]) => [name, terms.seq(head, term)] as const);
    return { exit: terms.seq(head, exit), tails: new Map(longer) };
  }
}
