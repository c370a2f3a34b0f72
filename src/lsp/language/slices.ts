/** Long work is done in slices, and messages are read between them. */
import { setImmediate as nextTurn } from "node:timers/promises";

const SLICE_MILLISECONDS = 10;

let lastTurn: Promise<void> = Promise.resolve();

/** All long work stands in one queue, so a message waits for one slice however much work there is. */
export function nextSlice(): Promise<void> {
  lastTurn = lastTurn.then(() => nextTurn());
  return lastTurn;
}

/** Work that yields wherever it may be paused. */
export type Work<Result> = Generator<void, Result>;

/** The first slice is done at once. Once the work is not wanted, the result is nothing. */
export async function inSlices<Result>(
  work: Work<Result>,
  isWanted: () => boolean,
): Promise<Result | undefined> {
  while (isWanted()) {
    const deadline = performance.now() + SLICE_MILLISECONDS;
    do {
      const { done, value } = work.next();
      if (done) return value;
    } while (performance.now() < deadline);
    await nextSlice();
  }
  return undefined;
}
