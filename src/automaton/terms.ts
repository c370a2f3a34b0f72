import { append } from "../grammar/graph.js";

type Kind =
  "none" | "empty" | "set" | "seq" | "alt" | "repeat" | "diff" | "not" | "gap" | "unless" | "other";

/** A regular expression over character classes. Equal terms are the same object. */
export interface Term {
  readonly id: number;
  readonly kind: Kind;
  readonly parts: readonly Term[];
  /** For a set, its classes; for a repeat, its two bounds. */
  readonly numbers: readonly number[];
  /** If it `looksAhead`, this is so unless `vetoOf` rules it out. */
  readonly isNullable: boolean;
  /** Whether what it matches depends on the text behind that. */
  readonly looksAhead: boolean;
}

/** The term that is left after each class of characters, where any is. */
export type Moves = ReadonlyMap<number, Term>;

export class TooComplex extends Error {}

export class TooManyMoves extends Error {}

/**
 * Builds terms in a normal form, and takes their derivatives (Brzozowski). A term is a state of
 * an automaton, and a difference needs no more than the derivatives of its two sides.
 */
export class Terms {
  /** Work left before `TooComplex` is thrown. */
  budget = Infinity;
  /** Moves that may yet be stored before `TooManyMoves` is thrown. */
  room = Infinity;
  readonly #terms = new Map<string, Term>();
  readonly #moves = new Map<Term, Moves>();
  readonly #vetoes = new Map<Term, Term>();
  readonly #classCount: number;
  readonly none = this.#make("none", [], false);
  readonly empty = this.#make("empty", [], true);
  /** Any text at all. */
  readonly all = this.#make("other", [this.none], true);

  constructor(classCount: number) {
    this.#classCount = classCount;
  }

  set(classes: readonly number[]): Term {
    return classes.length ? this.#make("set", [], false, classes) : this.none;
  }

  /** Sequences lean right, so that the head of one is never another. */
  seq(first: Term, rest: Term): Term {
    if (first === this.none || rest === this.none) return this.none;
    if (first === this.empty) return rest;
    if (rest === this.empty) return first;
    if (rest === this.all && first.isNullable && !first.looksAhead) return rest;
    const heads: Term[] = [];
    let last = first;
    while (last.kind === "seq") {
      const [head, tail] = last.parts;
      heads.push(head);
      last = tail;
    }
    return [...heads, last].reduceRight((tail, head) => this.#pair(head, tail), rest);
  }

  /** Conditions in a row become one, so that a loop gathers only finitely many. */
  #pair(head: Term, tail: Term): Term {
    const [next, after = this.empty] = tail.kind === "seq" ? tail.parts : [tail];
    if (head.kind === "unless" && next.kind === "unless") {
      return this.seq(this.unless(this.alt([head.parts[0], next.parts[0]])), after);
    }
    if (tail === this.none) return tail;
    return this.#make("seq", [head, tail], head.isNullable && tail.isNullable);
  }

  alt(terms: readonly Term[]): Term {
    if (terms.length === 1) return terms[0];
    const distinct = new Set(terms.flatMap((term) => (term.kind === "alt" ? term.parts : term)));
    if (distinct.has(this.all)) return this.all;
    distinct.delete(this.none);
    const parts = [...distinct].sort((a, b) => a.id - b.id);
    if (parts.length < 2) return parts[0] ?? this.none;
    if (parts.every((part) => part.kind === "set")) {
      return this.set([...new Set(parts.flatMap((part) => part.numbers))].sort((a, b) => a - b));
    }
    return this.#make(
      "alt",
      parts,
      parts.some((part) => part.isNullable),
    );
  }

  repeat(term: Term, min: number, max: number): Term {
    if (max === 0 || term === this.empty) return this.empty;
    if (term === this.none) return min ? this.none : this.empty;
    if (max === 1) return min ? term : this.alt([term, this.empty]);
    const least = term.isNullable && !term.looksAhead ? 0 : min;
    return this.#make("repeat", [term], least === 0 || term.isNullable, [least, max]);
  }

  diff(term: Term, excluded: Term): Term {
    if (term === this.none || term === excluded) return this.none;
    if (excluded === this.none) return term;
    if (term.kind === "set" && excluded.kind === "set") {
      const lost = new Set(excluded.numbers);
      return this.set(term.numbers.filter((member) => !lost.has(member)));
    }
    const excludesEmpty = excluded.isNullable && !excluded.looksAhead;
    return this.#make("diff", [term, excluded], term.isNullable && !excludesEmpty);
  }

  /** Matches nothing, and only where all the rest of the input is not a text of `veto`. */
  unless(veto: Term): Term {
    if (veto === this.none) return this.empty;
    return veto === this.all ? this.none : this.#make("unless", [veto], true);
  }

  /** The texts that `term`, taken as all the rest of the input, does not match. */
  other(term: Term): Term {
    if (term.kind === "other") return term.parts[0];
    return this.#make("other", [term], !this.matchesAtEnd(term));
  }

  matchesAtEnd(term: Term): boolean {
    return term.looksAhead ? !this.matchesAtEnd(this.vetoOf(term)) : term.isNullable;
  }

  /** The rests of the input before which the term does not match the empty text. */
  vetoOf(term: Term): Term {
    if (!term.isNullable) return this.all;
    if (!term.looksAhead) return this.none;
    const veto = this.#vetoes.get(term) ?? this.#findVeto(term);
    this.#vetoes.set(term, veto);
    return veto;
  }

  #findVeto({ kind, parts, numbers }: Term): Term {
    if (kind === "unless") return parts[0];
    const [first, second, third] = parts.map((part) => this.vetoOf(part));
    switch (kind) {
      case "seq":
        return this.alt([first, second]);
      case "alt":
        return this.other(this.alt(parts.map((part) => this.other(this.vetoOf(part)))));
      case "repeat":
        return numbers[0] ? first : this.none;
      case "diff":
        return this.alt([first, this.other(second)]);
      case "gap":
        return this.alt([first, third]);
      default:
        return this.none;
    }
  }

  /** Matches nothing, and only where the rest of the token does not begin with `term`. */
  not(term: Term): Term {
    if (term === this.none) return this.empty;
    return term.isNullable ? this.none : this.#make("not", [term], true);
  }

  /**
   * The rest of one `pass` match, any more of them, then `after`. Each match is as long as it can
   * be, as between tokens; otherwise a word inside a line comment could end the comment.
   */
  gap(current: Term, pass: Term, after: Term): Term {
    return this.#make("gap", [current, pass, after], current.isNullable && after.isNullable);
  }

  moves(term: Term): Moves {
    let moves = this.#moves.get(term);
    if (!moves) {
      moves =
        term.kind === "seq"
          ? this.#derive(term.parts[0], term.parts[1])
          : this.#derive(term, this.empty);
      this.room -= moves.size;
      if (this.room < 0) throw new TooManyMoves();
      this.#moves.set(term, moves);
    }
    return moves;
  }

  #derive(head: Term, tail: Term): Moves {
    const [part, other, after] = head.parts;
    const orTail = (moves: Moves): Moves =>
      head.isNullable ? this.#union([moves, this.#movesIfEmpty(head, tail)]) : moves;
    switch (head.kind) {
      case "set":
        return new Map(head.numbers.map((member) => [member, tail]));
      case "alt":
        return this.#union(head.parts.map((choice) => this.moves(this.seq(choice, tail))));
      case "repeat": {
        const [min, max] = head.numbers;
        const rest = this.seq(this.repeat(part, Math.max(0, min - 1), max - 1), tail);
        const turn = this.#map(this.moves(part), (next) => this.#then(next, rest));
        if (min === 0 || !part.isNullable) return orTail(turn);
        // Where a turn may be empty, so may all that are required.
        const optional = this.seq(this.repeat(part, 0, max - 1), tail);
        return this.#union([turn, this.#movesIfEmpty(part, optional)]);
      }
      case "unless": {
        const vetoes = this.moves(part);
        return this.#map(this.moves(tail), (next, member) =>
          this.#spread(this.unless(vetoes.get(member) ?? this.none), next),
        );
      }
      case "other": {
        const excluded = this.moves(part);
        const everyClass = new Map(Array.from({ length: this.#classCount }, (_, at) => [at, part]));
        return this.#map(everyClass, (_, member) => this.other(excluded.get(member) ?? this.none));
      }
      case "diff": {
        const excluded = this.moves(other);
        const without = (next: Term, member: number): Term =>
          this.seq(this.diff(next, excluded.get(member) ?? this.none), tail);
        return orTail(this.#map(this.moves(part), without));
      }
      case "not": {
        const excluded = this.moves(part);
        return this.#map(this.moves(tail), (next, member) =>
          this.seq(this.not(excluded.get(member) ?? this.none), next),
        );
      }
      case "gap": {
        const within = (next: Term): Term => this.gap(next, other, after);
        const going = this.#map(this.moves(part), within);
        if (!part.isNullable) return going;
        const anew = this.#union([this.#map(this.moves(other), within), this.moves(after)]);
        return new Map([...anew, ...going]);
      }
      default:
        return new Map();
    }
  }

  #movesIfEmpty(head: Term, tail: Term): Moves {
    return this.moves(this.seq(this.unless(this.vetoOf(head)), tail));
  }

  /** A condition before each of some choices, where it can join those that they begin with. */
  #spread(condition: Term, rest: Term): Term {
    if (condition === this.empty) return rest;
    const choices = rest.kind === "alt" ? rest.parts : [rest];
    return this.alt(choices.map((choice) => this.seq(condition, choice)));
  }

  /** A sequence, spread over the choices of its first part, which keeps the states few. */
  #then(first: Term, rest: Term): Term {
    const choices = first.kind === "alt" ? first.parts : [first];
    return this.alt(choices.map((choice) => this.seq(choice, rest)));
  }

  #map(moves: Moves, change: (next: Term, member: number) => Term): Moves {
    const changed = new Map<number, Term>();
    for (const [member, next] of moves) {
      const term = change(next, member);
      if (term !== this.none) changed.set(member, term);
    }
    return changed;
  }

  #union(all: Moves[]): Moves {
    const choices = new Map<number, Term[]>();
    for (const moves of all) {
      for (const [member, next] of moves) append(choices, member, next);
    }
    return new Map([...choices].map(([member, terms]) => [member, this.alt(terms)]));
  }

  #make(
    kind: Kind,
    parts: readonly Term[],
    isNullable: boolean,
    numbers: readonly number[] = [],
  ): Term {
    this.budget -= parts.length + 1;
    if (this.budget < 0) throw new TooComplex();
    const key = `${kind} ${parts.map(({ id }) => id)} ${numbers}`;
    let term = this.#terms.get(key);
    if (!term) {
      // What `other` holds is matched against all the rest, so nothing lies behind it.
      const looksAhead =
        kind === "unless" || (kind !== "other" && parts.some((part) => part.looksAhead));
      term = { id: this.#terms.size, kind, parts, numbers, isNullable, looksAhead };
      this.#terms.set(key, term);
    }
    return term;
  }
}
