import type { SourceFile } from "../../grammar/model.js";
import type { Document } from "./document.js";
import type { Outline } from "./outline.js";
import type { ReaderOptions } from "./reader.js";
import type { Writer } from "./writer.js";

/** Whether a file is in a notation. `certain` rules out the notations that only say `perhaps`. */
export type Verdict = "certain" | "perhaps" | "no";

/** Where a notation's colouring differs from the others'. Each pattern begins with `^`. */
export interface Colours {
  readonly lineComment?: RegExp;
  readonly hasBlockComments?: boolean;
  readonly characterClass?: RegExp;
}

/** All that the rest of the project knows of a notation. */
export interface NotationDefinition {
  /** The usual extension of its files, without the dot. */
  readonly extension: string;
  /** Whether no other notation uses that extension, so that it settles the notation. */
  readonly ownsExtension?: boolean;
  /** Whether it reads unknown words as literals, and so would take directives for a rule's text. */
  readonly readsBareText?: boolean;
  detect(outline: Outline): Verdict;
  read(source: SourceFile, options: ReaderOptions): Document;
  readonly writer: Writer;
  readonly colours: Colours;
}
