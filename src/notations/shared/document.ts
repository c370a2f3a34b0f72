import type { Statement } from "../../grammar/directive-shapes.js";
import type { Expression, Place, Reference, Rule } from "../../grammar/model.js";
import type { Problem } from "../../grammar/problem.js";
import type { Tables } from "../../index.js";

export interface Comment {
  /** Without delimiters. */
  readonly lines: readonly string[];
  readonly at: Place;
  /** A constraint such as `[WFC: …]`, which is about the rule before it wherever it stands. */
  readonly isAnnotation?: boolean;
}

export type IsDefined = (name: string) => boolean;

/** The start of a definition. */
export interface Head {
  readonly start: number;
  readonly name: string;
}

/** A further definition that added alternatives to a rule. */
export interface Continuation {
  readonly name: string;
  readonly at: Place;
}

/** What a reader ran on. An editor cuts it into the same tokens. */
export interface Scan {
  readonly tables: Tables;
  /** It has the file's offsets, with blanks and stand-ins where the notation needs them. */
  readonly text: string;
}

/** What one file says, before it is joined with the others into a grammar. */
export interface Document {
  rules: Rule[];
  directives: Statement[];
  comments: Comment[];
  problems: Problem[];
  /** Where each definition starts, whole or damaged. */
  heads: Head[];
  /** Rules that hold a syntax error. They count as defined. */
  damaged: string[];
  continuations: Continuation[];
  scan?: Scan;
  /** It is read under `@escapes`, whichever file says that. */
  hasEscapes?: boolean;
  /** W3C EBNF: a name in capitals makes a terminal. */
  capitalsAreTerminals?: boolean;
  /** W3C EBNF: something between slashes was read as a regular expression. */
  hasRegExp?: boolean;
  /** ISO EBNF: commas separate items, so words that stand together are one name. */
  hasCommas?: boolean;
  /** Go: the rules that are terminals by their names, whichever file defines them last. */
  lexicalNames?: ReadonlySet<string>;
  /** ABNF: it has one of HTTP's `#` lists, which need `OWS`. */
  hasLists?: boolean;
  /** ABNF: a name matches in any case. */
  ignoresNameCase?: boolean;
  /** ABNF: for the place of each definition that adds to another, the place of its `=/`. */
  extensions?: Map<Place, Place>;
  /** Rules that join the grammar if it uses them and does not define them. */
  library?: readonly Rule[];
  /** What a name means if no file defines it. */
  fallback?: (reference: Reference) => Expression | undefined;
  /** Finds the problems that depend on which names all the files define. */
  review?: (isDefined: IsDefined) => Problem[];
}

export function emptyDocument(): Document {
  return {
    rules: [],
    directives: [],
    comments: [],
    problems: [],
    damaged: [],
    continuations: [],
    heads: [],
  };
}

/** A comment that begins with this holds W3C EBNF for what its own notation cannot say. */
export const PRAGMA = "ebnf-ll1:";

/** The rule whose definition is the last to start before an offset. */
export function ruleAt({ heads }: Document, offset: number): string | undefined {
  let low = 0;
  let high = heads.length;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (heads[middle].start < offset) low = middle + 1;
    else high = middle;
  }
  return heads[low - 1]?.name;
}
