import type { Outlook } from "../parse/cursor.js";
import type { Expectation, Gap, Span } from "../scan/tokens.js";
import type { Places } from "./general/chart.js";
import type { Kind } from "./general/kinds.js";
import type { Meter } from "./general/meter.js";
import { outlookOf } from "./general/outlook.js";
import type { Recogniser } from "./general/recogniser.js";
import type { Stacks } from "./general/stacks.js";
import { CharacterTape } from "./tapes/characters.js";
import type { Tape } from "./tapes/tape.js";

/** Each place that is read for the first time allows this many more steps, up to `maxWork`. */
const STEPS_PER_PLACE = 2000;

/** A repair of recovery. It takes one place, and the tape goes on behind it at `resume`. */
export interface Edit {
  readonly place: number;
  readonly kind: Kind;
  readonly resume: number;
  /** The text that it skips, and the error's reason. */
  readonly skipped: Span;
  readonly reason: string;
}

/** All the parses that are alive before a place. */
export interface Front {
  readonly place: number;
  readonly stacks: Stacks;
}

export interface HorizonLimits {
  readonly maxPending: number;
  readonly maxWork: number;
  refuse(limit: "maxPending" | "maxWork"): never;
}

/** What lies ahead of the parse: the tape with its repairs, and the bounds on looking into it. */
export class Horizon implements Places, Meter {
  readonly tape: Tape;
  readonly limits: HorizonLimits;
  /** Where the parse is. Places count as the tape's do, but for repairs. */
  place = 0;
  /** What to add to a place before the next repair, to get the tape's. */
  shift = 0;
  /** The repairs that the parse has not reached, in order. */
  readonly edits: Edit[] = [];
  /** The steps that are left. */
  allowance: number;
  spent = 0;
  readonly #characters: CharacterTape | undefined;
  readonly #recogniser: Recogniser;
  readonly #realStack: () => Stacks;
  /** Is moved on only when the scanner asks what is wanted. */
  #front: Front | undefined;
  #asked = 0;
  #furthest = 0;
  #credited = 0;

  /** What any parse wants at the place that is being read. */
  readonly wanted: Expectation = {
    accepts: (terminal) => this.#askedOutlook().accepts(terminal),
    gap: () => this.#askedOutlook().gap(),
  };

  constructor(tape: Tape, recogniser: Recogniser, limits: HorizonLimits, realStack: () => Stacks) {
    this.tape = tape;
    this.#characters = tape instanceof CharacterTape ? tape : undefined;
    this.limits = limits;
    this.allowance = limits.maxWork;
    this.#recogniser = recogniser;
    this.#realStack = realStack;
  }

  /** Moves the parse past skipped text, and gives the kind of its place. */
  current(): Kind {
    const { tape, shift } = this;
    const edit = this.edits.length === 0 ? undefined : this.edits[0];
    if (edit?.place === this.place) return edit.kind;
    this.#asked = this.place;
    // What stands behind a repair is read only with the terminals that are wanted after it.
    const until = edit ? edit.place + shift : Infinity;
    this.place = tape.arrive(this.place + shift, this.wanted, until) - shift;
    if (edit?.place === this.place) return edit.kind;
    return tape.kindAt(this.place + shift, this.wanted);
  }

  kindAt(place: number): Kind {
    if (place > this.#furthest) {
      if (place - this.place > this.limits.maxPending) this.limits.refuse("maxPending");
      this.#furthest = place;
    }
    this.#asked = place;
    if (this.edits.length === 0) return this.tape.kindAt(place + this.shift, this.wanted);
    const edit = this.#editBefore(place);
    return edit?.place === place ? edit.kind : this.tape.kindAt(this.onTape(place), this.wanted);
  }

  /** The tape, if it is over characters and no repair lies ahead, so that it can be read directly. */
  get characters(): CharacterTape | undefined {
    return this.edits.length === 0 ? this.#characters : undefined;
  }

  onTape(place: number): number {
    const edit = this.#editBefore(place);
    return edit ? edit.resume + place - edit.place - 1 : place + this.shift;
  }

  /** Moves the parse past the repair at its place. */
  passEdit(): void {
    const { place, resume } = this.edits.shift() as Edit;
    this.place = place + 1;
    this.shift = resume - this.place;
    this.tape.release(resume);
  }

  /** The parse has passed all that the skipped text before its place could stop. */
  passGap(unspaced: Kind): void {
    this.tape.replaceKind(this.place + this.shift, unspaced);
    if (this.#front && this.#front.place <= this.place) this.#front = undefined;
  }

  spend(steps: number): void {
    const reached = Math.max(this.#furthest, this.place);
    const credit = STEPS_PER_PLACE * Math.max(0, reached - this.#credited);
    this.#credited = Math.max(this.#credited, reached);
    this.allowance = Math.min(this.allowance + credit, this.limits.maxWork) - steps;
    this.spent += steps;
    if (this.allowance < 0) this.limits.refuse("maxWork");
  }

  outlook(stacks: Stacks): Outlook & { gap(): Gap } {
    return outlookOf(stacks, this.#recogniser.rules);
  }

  /** The front one place on. A place at which no parse is awake is not read. */
  advance({ place, stacks }: Front): Front {
    const kind = stacks.isAwake ? this.kindAt(place) : this.#recogniser.rules.kinds.nothing;
    return { place: place + 1, stacks: this.#recogniser.step(stacks, kind, this) };
  }

  frontAt(place: number): Front {
    let front = this.#front;
    if (!front || front.place < this.place || front.place > place) front = this.realFront();
    for (this.#front = front; front.place < place; this.#front = front) front = this.advance(front);
    return front;
  }

  realFront(): Front {
    return { place: this.place, stacks: this.#realStack() };
  }

  /** Says which parses are alive before a place, whatever the tape holds before it. */
  assume(front: Front): void {
    this.#front = front;
    this.#asked = front.place;
  }

  #askedOutlook(): Outlook & { gap(): Gap } {
    const place = this.#asked;
    const { stacks } = this.frontAt(place);
    this.#asked = place;
    return this.outlook(stacks);
  }

  #editBefore(place: number): Edit | undefined {
    return this.edits.findLast((edit) => edit.place <= place);
  }
}
