import { EOF } from "../../format.js";
import { MOST_KINDS } from "../thresholds.js";

/** A terminal that matches at a place, and how many places it covers. */
export interface Match {
  readonly terminal: number;
  readonly length: number;
}

/**
 * All that a parse can tell about a place in the input. A place is a token, or in a grammar over
 * characters a UTF-16 unit, where terminals of different lengths may begin.
 */
export interface Kind {
  /** The index of what is cached for it. Nothing is cached for `UNCACHED`. */
  readonly id: number;
  /** The scanner's best match first. */
  readonly matches: readonly Match[];
  /** If not 0, this many places are skipped text, which leaves every parse as it is. */
  readonly skips: number;
  /** If text was skipped before the place, and that stops only some parses: the kind without it. */
  readonly unspaced: Kind | undefined;
}

export const UNCACHED = 0;

/** Makes equal kinds the same object. */
export class Kinds {
  readonly #known = new Map<string, Kind>();
  readonly #singles: Kind[] = [];
  /** Text that no terminal matches, and a place at which every parse is inside a longer terminal. */
  readonly nothing = this.of([]);
  readonly end = this.single(EOF);
  /** Recovery puts this where a parse may give up any of its open rules. */
  readonly givingUp = this.of([], 0, "giving up");

  of(matches: readonly Match[], skips = 0, mark = "", unspaced?: Kind): Kind {
    const key = `${mark} ${skips} ${matches.map(({ terminal, length }) => `${terminal} ${length}`)}`;
    let kind = this.#known.get(key);
    if (!kind) {
      const id = this.#known.size < MOST_KINDS ? this.#known.size + 1 : UNCACHED;
      kind = { id, matches, skips, unspaced };
      if (id !== UNCACHED) this.#known.set(key, kind);
    }
    return kind;
  }

  spaced(kind: Kind): Kind {
    return this.of(kind.matches, 0, "spaced", kind);
  }

  single(terminal: number): Kind {
    this.#singles[terminal] ??= this.of([{ terminal, length: 1 }]);
    return this.#singles[terminal];
  }
}

export function lengthOf({ matches }: Kind, terminal: number): number {
  for (const match of matches) {
    if (match.terminal === terminal) return match.length;
  }
  return 0;
}
