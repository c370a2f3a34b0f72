import type { Performer } from "../parse/performer.js";
import type { Action, Frame } from "../parse/steps.js";
import type { Run } from "../run/run.js";

/**
 * Stands for the frame that an operand's handlers get as `input`, until the token behind the operand
 * shows which that is: an operator's, or the one around the expression.
 */
export class Undecided {
  [field: string]: unknown;
  /** The nearest real frame around it. */
  readonly around: Frame;
  target: Frame | undefined = undefined;
  /** The start handler of `target`, which goes before all that write there. */
  opening: Call | undefined = undefined;

  constructor(outer: Frame) {
    this.around = realFrame(outer);
  }
}

export function realFrame(frame: Frame): Frame {
  return frame instanceof Undecided ? frame.around : frame;
}

/** What a handler's context reads from the performer. */
type Moment = Pick<Performer, "lastStart" | "lastEnd" | "nextStart" | "frameStart"> & {
  action: Action | undefined;
};

interface Call {
  input: Frame;
  /** Nothing once it has been called. */
  handler: ((input: Frame) => void) | undefined;
  readonly moment: Moment;
  next: Call | undefined;
}

function momentOf({ action, lastStart, lastEnd, nextStart, frameStart }: Performer): Moment {
  return { action, lastStart, lastEnd, nextStart, frameStart };
}

function restore(performer: Performer, moment: Moment): void {
  performer.action = moment.action;
  performer.matched(moment.lastStart, moment.lastEnd);
  performer.nextStart = moment.nextStart;
  performer.frameStart = moment.frameStart;
}

/** The calls of handlers that wait for a frame, and those behind them, so that all keep their order. */
export class WaitingCalls {
  readonly #run: Run;
  #first: Call | undefined;
  #last: Call | undefined;

  constructor(run: Run) {
    this.#run = run;
  }

  get isEmpty(): boolean {
    return this.#first === undefined;
  }

  add(input: Frame, handler: (input: Frame) => void): Call {
    const call = { input, handler, moment: momentOf(this.#run.performer), next: undefined };
    if (this.#first === undefined) this.#first = call;
    else (this.#last as Call).next = call;
    this.#last = call;
    return call;
  }

  /** Makes the calls up to the first whose frame is still undecided. */
  release(): void {
    if (this.#first === undefined) return;
    const { performer } = this.#run;
    const now = momentOf(performer);
    for (let call: Call | undefined = this.#first; call; call = this.#first) {
      if (!this.#decide(call)) break;
      this.#first = call.next;
      this.#make(call);
    }
    restore(performer, now);
  }

  #decide(call: Call): boolean {
    const passed: Undecided[] = [];
    while (call.input instanceof Undecided && call.input.target) {
      if (call.input.opening) this.#make(call.input.opening);
      passed.push(call.input);
      call.input = call.input.target;
    }
    // Deep parentheses would otherwise be walked once for each token in them.
    for (const frame of passed) frame.target = call.input;
    return !(call.input instanceof Undecided);
  }

  #make(call: Call): void {
    const { handler, input } = call;
    if (!handler) return;
    const { performer, log, recovery } = this.#run;
    const errorCount = log.errors.length;
    call.handler = undefined;
    restore(performer, call.moment);
    handler(input);
    // Its frame may have closed by now, and so be none that a failure has marked.
    if (log.errors.length > errorCount) recovery?.breakFrames(input);
  }
}
