import { type ParseState, performPass } from "../../parse/driver.js";
import type { Automaton } from "../../scan/automaton.js";
import {
  type Expectation,
  isBarred,
  Lexeme,
  shortage,
  skippedTerminal,
  type TextWindow,
} from "../../scan/tokens.js";
import { isContested } from "../general/gaps.js";
import type { Kind, Kinds, Match } from "../general/kinds.js";
import { type Prefix, Prefixes } from "./prefixes.js";
import { type Glider, type Linker, Starved, type Stop, type Tape } from "./tape.js";

/**
 * What a glider's `stays` holds for a column that has been tried. The hot loop tests the sign, as a
 * bundler makes variables of these, and loading them cost 4% of a parse.
 */
const ALWAYS = 1;
const NOT_ALWAYS = -1;

const prefixesOfKinds = new WeakMap<Kinds, Prefixes>();

/** A place is a UTF-16 unit, with every terminal that begins there. Each token rule is as long as it can be. */
export class CharacterTape implements Tape {
  readonly #state: ParseState;
  readonly #window: TextWindow;
  readonly #automaton: Automaton;
  readonly #kinds: Kinds;
  readonly #prefixes: Prefixes;
  readonly #root: Prefix;
  readonly #alwaysScans: boolean;
  /** The places whose kind depended on what was wanted, with what the scanner found first. */
  readonly #scanned = new Map<number, { kind: Kind; lexeme: Lexeme }>();

  /** By where it ends, the skipped text in gaps that could have been tight. */
  readonly #widenings = new Map<number, Lexeme>();

  constructor(state: ParseState, kinds: Kinds) {
    this.#state = state;
    this.#window = state.window;
    this.#automaton = state.cursor.machine.automaton;
    this.#kinds = kinds;
    this.#prefixes = prefixesOfKinds.get(kinds) ?? new Prefixes(this.#automaton, kinds);
    prefixesOfKinds.set(kinds, this.#prefixes);
    // A RegExp may begin at any character, and a part may undo any match, so then no prefix counts.
    this.#alwaysScans = !!(state.patterns || this.#automaton.tables.TOKENS);
    const { root } = this.#prefixes;
    this.#root = this.#alwaysScans ? { ...root, longer: [] } : root;
  }

  kindAt(place: number, wanted: Expectation): Kind {
    return this.fixedKindAt(place) ?? this.#readWanted(place, wanted);
  }

  /** The kind of a place, unless it depends on what is wanted. */
  fixedKindAt(place: number): Kind | undefined {
    const { text, base } = this.#window;
    const { columns } = this.#automaton;
    let prefix = this.#root;
    for (let index = place - base; index < text.length; index++) {
      prefix = prefix.longer[columns[text.charCodeAt(index)]];
      if (prefix === undefined) break;
      if (prefix.row === 0) return prefix.kind;
    }
    return this.#readFixed(place);
  }

  /** The hot loop of a grammar over characters, such as along a string. A `linker` makes runs faster. */
  glide<Node extends Glider<Node>>(
    from: Node,
    place: number,
    limit: number,
    stop: Stop<Node>,
    linker?: Linker<Node>,
  ): void {
    const { text, base } = this.#window;
    const { columns } = this.#automaton;
    const firsts = this.#root.longer;
    const end = Math.min(limit - base, text.length - 1);
    let node = from;
    let kind: Kind | undefined;
    let index = place - base;
    for (; index < end; index++) {
      let column = columns[text.charCodeAt(index)];
      const { stays } = node;
      if (stays !== undefined) {
        while (stays[column] > 0 && ++index < end) column = columns[text.charCodeAt(index)];
        if (index === end) break;
      }
      let prefix = firsts[column];
      if (prefix === undefined) break;
      if (prefix.row !== 0) {
        prefix = prefix.longer[columns[text.charCodeAt(index + 1)]];
        if (prefix === undefined || prefix.row !== 0) break;
      }
      const next = node.links[prefix.kindId];
      if (next === undefined) {
        ({ kind } = prefix);
        break;
      }
      if (next === node && linker !== undefined && !stays?.[column]) {
        this.#tryStaying(node, column, linker);
      }
      node = next;
    }
    stop.node = node;
    stop.kind = kind;
    stop.place = base + index;
  }

  arrive(place: number, wanted: Expectation, until: number): number {
    if (!this.#automaton.tables.PASS.length && !this.#scanned.size) return place;
    // A stream may have run dry behind skipped text that its hooks have seen.
    for (let next = Math.max(place, this.#state.tokens.last.end); ; ) {
      this.release(next);
      if (next === until) return next;
      const { skips } = this.kindAt(next, wanted);
      if (!skips) return next;
      performPass(this.#state, this.lexemeAt(next, wanted));
      next += skips;
    }
  }

  replaceKind(place: number, kind: Kind): void {
    const known = this.#scanned.get(place);
    if (known) known.kind = kind;
  }

  startOf(place: number): number {
    return place;
  }

  endOf(place: number, length: number): number {
    return place + length;
  }

  valueAt(): undefined {
    return undefined;
  }

  lexemeAt(place: number, wanted: Expectation): Lexeme {
    return this.#scanned.get(place)?.lexeme ?? this.#scan(place, wanted);
  }

  lexemesAt(place: number, wanted: Expectation): Lexeme[] {
    return [this.lexemeAt(place, wanted)];
  }

  widthAt(place: number): number {
    return this.#window.afterCharacter(place) - place;
  }

  release(place: number): void {
    this.#state.tokens.skipTo(place);
    for (const earlier of this.#scanned.keys()) {
      if (earlier >= place) break;
      this.#scanned.delete(earlier);
    }
    for (const end of this.#widenings.keys()) {
      if (end >= place) break;
      this.#widenings.delete(end);
    }
  }

  forget(place: number): void {
    for (const later of this.#scanned.keys()) {
      if (later >= place) this.#scanned.delete(later);
    }
    for (const { start, end } of this.#widenings.values()) {
      if (start >= place) this.#widenings.delete(end);
    }
  }

  /** Most states have no use for the literals that a character may begin, and need not look for them. */
  #tryStaying<Node extends Glider<Node>>(node: Node, column: number, linker: Linker<Node>): void {
    const kinds = this.#prefixes.kindsFrom(this.#root.longer[column]);
    const staysAt = (kind: Kind): boolean => {
      if (node.links[kind.id] === undefined) linker.link(node, kind);
      return node.links[kind.id] === node;
    };
    // The first row behind the dead one is as far in as a row is wide.
    node.stays ??= new Int8Array(this.#automaton.start);
    node.stays[column] = kinds && [...kinds].every(staysAt) ? ALWAYS : NOT_ALWAYS;
  }

  #readFixed(place: number): Kind | undefined {
    const window = this.#window;
    const prefixes = this.#prefixes;
    const codeAt = (offset: number): number | undefined => {
      if (offset < window.end) return window.text.codePointAt(offset - window.base);
      if (window.isFinal) return undefined;
      throw new Starved(shortage(place, offset + 1));
    };
    const first = codeAt(place);
    if (first === undefined) return this.#kinds.end;
    if (this.#alwaysScans || !prefixes.isFixed(first)) return undefined;
    let prefix = prefixes.root;
    while (prefix.row) {
      const code = codeAt(place + prefix.length);
      if (code === undefined) break;
      prefix = prefixes.extend(prefix, code);
    }
    return prefix.kind;
  }

  /** Asks the scanner for the longest wanted match, again and again without what it has found. */
  #readWanted(place: number, wanted: Expectation): Kind {
    const known = this.#scanned.get(place);
    if (known) return known.kind;
    const matches: Match[] = [];
    const missing: Expectation = {
      accepts: (terminal) =>
        wanted.accepts(terminal) && !matches.some((match) => match.terminal === terminal),
      gap: wanted.gap,
    };
    const lexeme = this.#scan(place, missing);
    for (let next = lexeme; ; next = this.#scan(place, missing)) {
      const found = next.terminals.filter((one) => missing.accepts(one) && !isBarred(next, one));
      if (!found.length) break;
      matches.push(...found.map((terminal) => ({ terminal, length: next.end - place })));
    }
    const isSkipped = !matches.length && skippedTerminal(lexeme, this.#automaton.tables);
    const plain = this.#kinds.of(matches, isSkipped ? lexeme.end - place : 0);
    const kind = isContested(lexeme.gap, plain) ? this.#kinds.spaced(plain) : plain;
    if (isSkipped && lexeme.widensGap) this.#widenings.set(lexeme.end, lexeme);
    this.#scanned.set(place, { kind, lexeme });
    return kind;
  }

  #scan(place: number, wanted: Expectation): Lexeme {
    const after = this.#widenings.get(place) ?? new Lexeme(place);
    const lexeme = this.#state.tokens.source.read(after, wanted);
    if ("isShortage" in lexeme) throw new Starved(lexeme);
    return lexeme;
  }
}
