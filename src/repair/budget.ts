/** A repair has passed one of its bounds, or met a part that it must leave whole. */
export class OutOfBounds extends Error {}

/** Counts steps of work, so that a result never depends on the speed of the machine. */
export class Budget {
  #left: number;

  constructor(steps: number) {
    this.#left = steps;
  }

  get left(): number {
    return Math.max(0, this.#left);
  }

  /** Counts work that has to be finished anyway. */
  note(steps: number): void {
    this.#left -= steps;
  }

  /** Throws `OutOfBounds` once nothing is left. */
  spend(steps: number): void {
    this.#left -= steps;
    if (this.#left < 0) throw new OutOfBounds();
  }

  /** Runs `work` on at most `steps` of what is left. Gives nothing if it passes a bound. */
  attempt<Result>(steps: number, work: (share: Budget) => Result): Result | undefined {
    const granted = Math.min(steps, this.left);
    const share = new Budget(granted);
    try {
      return work(share);
    } catch (error) {
      if (error instanceof OutOfBounds) return undefined;
      throw error;
    } finally {
      this.note(granted - share.left);
    }
  }
}
