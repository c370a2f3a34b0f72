import { explainTooLong, explainUnexpected, type Opening, openingOf } from "../errors/explain.js";
import type { Run } from "../run/run.js";
import type { Expectation, Lexeme } from "../scan/tokens.js";
import type { Recogniser } from "./general/recogniser.js";
import type { Front, Horizon } from "./horizon.js";
import { RepairFinder } from "./repairs.js";

/** The first place that no parse can take, from `start` on, and the parses that reach it. */
export function findError(horizon: Horizon, start: Front): Front {
  let last = start;
  for (let front = start; front.stacks.threads.length; front = horizon.advance(front)) {
    if (front.stacks.isAwake) last = front;
    horizon.assume(front);
  }
  return last;
}

/** Reports the errors of one parse, and has them repaired. */
export class Faults {
  readonly #run: Run;
  readonly #recogniser: Recogniser;
  #opening: Opening | undefined;
  /** The error that has been reported, while its repair waits for more text. */
  #reported: { place: number; reason: string } | undefined;

  constructor(run: Run, recogniser: Recogniser) {
    this.#run = run;
    this.#recogniser = recogniser;
  }

  /** Whether an error has been reported at this place or further on. */
  hasErrorFrom(place: number): boolean {
    return this.#reported !== undefined && this.#reported.place >= place;
  }

  noteOverrun(lexeme: Lexeme, wanted: Expectation): void {
    const { window, cursor } = this.#run;
    this.#opening = openingOf(window, cursor.machine, wanted, lexeme) ?? this.#opening;
  }

  /** Deals with the error that lies ahead. Unless that stops the parse, the horizon gets a repair. */
  handle(horizon: Horizon, error = findError(horizon, horizon.realFront())): void {
    const { window, cursor, log, limits } = this.#run;
    if (this.#reported?.place !== error.place) {
      const outlook = horizon.outlook(error.stacks);
      const lexeme = horizon.tape.lexemeAt(horizon.onTape(error.place), outlook);
      if (lexeme.isTooLong) {
        log.stop(explainTooLong(lexeme, limits.maxTokenLength));
        return;
      }
      this.#run.tokens.source.noteError?.(lexeme, outlook.expected());
      const cause = explainUnexpected(
        { window, machine: cursor.machine, outlook },
        lexeme,
        this.#opening,
      );
      log.add(cause);
      this.#reported = { place: error.place, reason: cause.reason };
    }
    if (log.isStopped) return;
    const finder = new RepairFinder(
      this.#run,
      horizon,
      this.#recogniser,
      error,
      this.#reported.reason,
    );
    horizon.edits.push(finder.find());
    horizon.assume(error);
  }
}
