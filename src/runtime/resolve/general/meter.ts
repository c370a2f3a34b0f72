/** Counts steps, and refuses to go on when there have been too many. */
export interface Meter {
  spend(steps: number): void;
}
