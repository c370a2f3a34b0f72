import type { SourceFile } from "../../grammar/model.js";
import type { Document } from "./document.js";
import type { Outline } from "./outline.js";
import type { ReaderOptions } from "./reader.js";
import type { Writer } from "./writer.js";

/**
 * Whether a file is in a notation. `certain` rules out the notations that say less, and `failing`
 * counts only if those that say `perhaps` find a syntax error.
 */
export type Verdict = "certain" | "perhaps" | "failing" | "no";

/** Where a notation's colouring differs from the others'. Each pattern begins with `^`. */
export interface Colours {
  readonly lineComment?: RegExp;
  readonly hasBlockComments?: boolean;
  readonly characterClass?: RegExp;
}

/** What it takes to read a notation. */
interface Readable {
  /** The usual extension of its files, without the dot. */
  readonly extension: string;
  /** Whether no other notation uses that extension, so that it settles the notation. */
  readonly ownsExtension?: boolean;
  /** Whether it reads unknown words as literals, and so would take directives for a rule's text. */
  readonly readsBareText?: boolean;
  detect(outline: Outline): Verdict;
  read(source: SourceFile, options: ReaderOptions): Document;
  readonly colours: Colours;
}

/** All that the rest of the project knows of a notation that it reads and writes. */
export interface NotationDefinition extends Readable {
  readonly writer: Writer;
}

/** A notation that is only read. A grammar from it is written in W3C EBNF. */
export interface ReadOnlyNotation extends Readable {
  readonly writer?: undefined;
  /** For the directives that a remedy adds to a file. */
  comment: Writer["comment"];
}
