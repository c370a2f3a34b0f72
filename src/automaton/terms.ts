import { append } from "../grammar/graph.js";

/** A regular expression over character classes. Equal terms are the same object. */
export interface Term {
  readonly id: number;
  readonly kind: "none" | "empty" | "set" | "seq" | "alt" | "repeat" | "diff" | "not" | "gap";
  readonly parts: readonly Term[];
  /** For a set, its classes; for a repeat, its two bounds. */
  readonly numbers: readonly number[];
  readonly isNullable: boolean;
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
  readonly none = this.#make("none", [], false);
  readonly empty = this.#make("empty", [], true);

  set(classes: readonly number[]): Term {
    return classes.length ? this.#make("set", [], false, classes) : this.none;
  }

  /** Sequences lean right, so that the head of one is never another. */
  seq(first: Term, rest: Term): Term {
    if (first === this.none || rest === this.none) return this.none;
    if (first === this.empty) return rest;
    if (rest === this.empty) return first;
    const heads: Term[] = [];
    let last = first;
    while (last.kind === "seq") {
      const [head, tail] = last.parts;
      heads.push(head);
      last = tail;
    }
    return [...heads, last].reduceRight(
      (tail, head) => this.#make("seq", [head, tail], head.isNullable && tail.isNullable),
      rest,
    );
  }

  alt(terms: readonly Term[]): Term {
    if (terms.length === 1) return terms[0];
    const distinct = new Set(terms.flatMap((term) => (term.kind === "alt" ? term.parts : term)));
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
    const least = term.isNullable ? 0 : min;
    return this.#make("repeat", [term], least === 0, [least, max]);
  }

  diff(term: Term, excluded: Term): Term {
    if (term === this.none || term === excluded) return this.none;
    if (excluded === this.none) return term;
    if (term.kind === "set" && excluded.kind === "set") {
      const lost = new Set(excluded.numbers);
      return this.set(term.numbers.filter((member) => !lost.has(member)));
    }
    return this.#make("diff", [term, excluded], term.isNullable && !excluded.isNullable);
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
      head.isNullable ? this.#union([moves, this.moves(tail)]) : moves;
    switch (head.kind) {
      case "set":
        return new Map(head.numbers.map((member) => [member, tail]));
      case "alt":
        return this.#union(head.parts.map((choice) => this.moves(this.seq(choice, tail))));
      case "repeat": {
        const [min, max] = head.numbers;
        const rest = this.seq(this.repeat(part, Math.max(0, min - 1), max - 1), tail);
        return orTail(this.#map(this.moves(part), (next) => this.#then(next, rest)));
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
    kind: Term["kind"],
    parts: readonly Term[],
    isNullable: boolean,
    numbers: readonly number[] = [],
  ): Term {
    this.budget -= parts.length + 1;
    if (this.budget < 0) throw new TooComplex();
    const key = `${kind} ${parts.map(({ id }) => id)} ${numbers}`;
    let term = this.#terms.get(key);
    if (!term) {
      term = { id: this.#terms.size, kind, parts, numbers, isNullable };
      this.#terms.set(key, term);
    }
    return term;
  }
}
