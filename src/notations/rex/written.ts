/** What a REx file says beyond its rules, and the parts that stand in those until they are lowered. */
import type { Expression, Place, Rule } from "../../grammar/model.js";

/** `.` and `$` are read as references, under names that no rule of the user's can have. */
export const ANY_CHARACTER = ".";
export const END = "$";

/** `head \\ tokens`, `head << tokens` or `head >> tokens`. */
export interface TokenList {
  readonly head: Expression;
  readonly mark: string;
  readonly tokens: readonly Expression[];
}

/** `[A-Z] == [a-z]` */
export interface Equivalence {
  readonly sides: readonly Expression[];
  readonly at?: Place;
}

/** Alternatives with `/` between them. */
export interface OrderedChoice {
  readonly rule: string;
  readonly at?: Place;
  /** It is `x /` and nothing more, and has been read as `x?`. */
  readonly isOption: boolean;
}

export interface Written {
  /** Where `<?TOKENS?>` stands. */
  tokenSection?: Place;
  readonly lists: TokenList[];
  readonly equivalences: Equivalence[];
  readonly orderedChoices: OrderedChoice[];
  readonly nonGreedy: Set<Rule>;
  /** By the offset of a literal, the name behind its `^`. */
  readonly literalContexts: Map<number, string>;
}

/** The rules and lists on their way to the model. */
export interface Sections {
  readonly syntax: readonly Rule[];
  readonly lexical: readonly Rule[];
  readonly lists: readonly TokenList[];
}
