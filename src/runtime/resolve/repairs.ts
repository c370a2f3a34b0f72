import { EOF } from "../format.js";
import type { ParseState } from "../parse/driver.js";
import {
  CONVINCING_TOKENS,
  isUnfinished,
  reachWhenUnfinished,
  TRIAL_TOKENS,
} from "../recovery/repairs.js";
import type { Kind } from "./general/kinds.js";
import type { Recogniser } from "./general/recogniser.js";
import type { Edit, Front, Horizon } from "./horizon.js";

/** What is put in an error's place, and whether the token there is deleted. */
interface Change {
  readonly kind: Kind;
  readonly deletes: boolean;
}

/** Finds the repair of an error for all the parses that reach it, so that none is dropped early. */
export class RepairFinder {
  readonly #state: ParseState;
  readonly #horizon: Horizon;
  readonly #recogniser: Recogniser;
  readonly #error: Front;
  readonly #reason: string;
  /** The error's place on the tape. */
  readonly #start: number;

  constructor(
    state: ParseState,
    horizon: Horizon,
    recogniser: Recogniser,
    error: Front,
    reason: string,
  ) {
    this.#state = state;
    this.#horizon = horizon;
    this.#recogniser = recogniser;
    this.#error = error;
    this.#reason = reason;
    this.#start = horizon.onTape(error.place);
  }

  /** The repair that parses furthest, after as many tokens as must be skipped for one to convince. */
  find(): Edit {
    try {
      return this.#search();
    } catch (thrown) {
      // The parse starts over when more text has come, and must not meet what a trial has read.
      this.#horizon.tape.forget(this.#start);
      throw thrown;
    }
  }

  #search(): Edit {
    const { tape, limits } = this.#horizon;
    const { kinds } = this.#recogniser.rules;
    for (let at = this.#start; ; at += tape.widthAt(at)) {
      if (at - this.#start > limits.maxPending) limits.refuse("maxPending");
      const kind = this.#reread(at);
      if (kind.skips) continue;
      let best: Change | undefined;
      let bestReach = CONVINCING_TOKENS - 1;
      for (const change of this.#changes(kind === kinds.end, at === this.#start)) {
        const reach = this.#trial(this.#edit(at, change), change.deletes ? 1 : 0);
        if (reach > bestReach) {
          best = change;
          bestReach = reach;
        }
        if (bestReach === TRIAL_TOKENS) break;
      }
      if (best) return this.#edit(at, best);
      this.#reread(at);
    }
  }

  /** Those that change least come first. */
  #changes(isAtEnd: boolean, mayInsert: boolean): Change[] {
    const { kinds } = this.#recogniser.rules;
    const deletions = isAtEnd ? [false] : [false, true];
    const expected = mayInsert ? this.#horizon.outlook(this.#error.stacks).expected() : [];
    const inserted = expected
      .filter((terminal) => terminal !== EOF)
      .map((one) => kinds.single(one));
    return [
      ...(isAtEnd ? [] : [{ kind: kinds.of([], 1), deletes: true }]),
      ...deletions.flatMap((deletes) => inserted.map((kind) => ({ kind, deletes }))),
      ...deletions.map((deletes) => ({ kind: kinds.givingUp, deletes })),
    ];
  }

  /** Reads a place of the damage as the parses at the error see it. */
  #reread(at: number): Kind {
    const { tape } = this.#horizon;
    tape.forget(at);
    return tape.kindAt(at, this.#horizon.outlook(this.#error.stacks));
  }

  #edit(at: number, { kind, deletes }: Change): Edit {
    const { tape } = this.#horizon;
    this.#reread(at);
    const width = deletes ? tape.widthAt(at) : 0;
    const start = tape.startOf(this.#start);
    const skipped = { start, end: deletes ? tape.endOf(at, width) : tape.startOf(at) };
    tape.forget(at + width);
    return { place: this.#error.place, kind, resume: at + width, skipped, reason: this.#reason };
  }

  #isUnfinished({ place, stacks }: Front): boolean {
    const horizon = this.#horizon;
    const outlook = horizon.outlook(stacks);
    return isUnfinished(
      this.#state,
      horizon.tape.lexemeAt(horizon.onTape(place), outlook),
      outlook,
    );
  }

  /** How many tokens parse with a repair, from `count` on. The end of the input counts for all. */
  #trial(edit: Edit, deletedCount: number): number {
    const horizon = this.#horizon;
    const { kinds } = this.#recogniser.rules;
    horizon.edits.push(edit);
    try {
      let front = horizon.advance(this.#error);
      for (let count = deletedCount; count < TRIAL_TOKENS; ) {
        horizon.assume(front);
        const kind = front.stacks.isAwake ? horizon.kindAt(front.place) : undefined;
        if (kind && this.#state.window.isPrefix && this.#isUnfinished(front)) {
          return reachWhenUnfinished(deletedCount);
        }
        front = horizon.advance(front);
        if (!front.stacks.threads.length) return count;
        if (kind === kinds.end) break;
        if (kind && !kind.skips) count++;
      }
      return TRIAL_TOKENS;
    } finally {
      horizon.edits.pop();
      horizon.assume(this.#error);
    }
  }
}
