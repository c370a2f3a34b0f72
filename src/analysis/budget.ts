/** An amount of work, counted in steps so that the same grammar always gets the same advice. */
export class Budget {
  #left: number;

  constructor(steps: number) {
    this.#left = steps;
  }

  get left(): number {
    return this.#left;
  }

  /** Whether the steps were there to spend. */
  spend(steps: number): boolean {
    this.#left -= steps;
    return this.#left >= 0;
  }

  /** Does some work on a budget of its own, and pays for what that used. */
  lend<Result>(steps: number, work: (share: Budget) => Result): Result {
    const share = new Budget(steps);
    const result = work(share);
    this.spend(steps - share.left);
    return result;
  }
}
