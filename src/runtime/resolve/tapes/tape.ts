import type { Expectation, Lexeme, Shortage } from "../../scan/tokens.js";
import type { Kind } from "../general/kinds.js";

/** Thrown when a place depends on text that has not arrived. The decision starts over later. */
export class Starved {
  readonly shortage: Shortage;

  constructor(shortage: Shortage) {
    this.shortage = shortage;
  }
}

/** A state that, by kind, may have another to go to over one place with nothing else to do. */
export interface Glider<Node> {
  readonly links: readonly (Node | undefined)[];
  /** By the automaton's column, whether a character leaves it as it is, whatever follows. */
  stays: Int8Array | undefined;
}

/** Works out the link of a state for a kind, if it has one. */
export interface Linker<Node> {
  link(node: Node, kind: Kind): void;
}

/** Where a glide has ended. It is filled in, as a glide is too short to allocate one. */
export interface Stop<Node> {
  node: Node | undefined;
  place: number;
  /** The kind of that place, if the glide has seen it. */
  kind: Kind | undefined;
}

/** The input as numbered places. One that has been read keeps its kind until it is forgotten. */
export interface Tape {
  /** `wanted` is asked only where scanning depends on it. No place is read before an earlier one. */
  kindAt(place: number, wanted: Expectation): Kind;
  /**
   * The place at which the parse goes on from `place`, after showing skipped text to its hooks.
   * The place `until` is neither read nor passed.
   */
  arrive(place: number, wanted: Expectation, until: number): number;
  /** Gives a place that has been read another kind. */
  replaceKind(place: number, kind: Kind): void;
  /** The offset of a place that has been read. */
  startOf(place: number): number;
  /** The offset behind `length` places. */
  endOf(place: number, length: number): number;
  /** What a lexer gave in place of the text. */
  valueAt(place: number): unknown;
  /** What the scanner finds at a place, for a message. */
  lexemeAt(place: number, wanted: Expectation): Lexeme;
  /** That lexeme, after any skipped ones that the place does not count. */
  lexemesAt(place: number, wanted: Expectation): Lexeme[];
  /** How many places a deletion takes that begins at this one. */
  widthAt(place: number): number;
  /** The parse will not come back to what lies before this place. */
  release(place: number): void;
  /** Lets this place and those behind it be read again, with other terminals wanted. */
  forget(place: number): void;
}
