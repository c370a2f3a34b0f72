/** Runs `task` after a pause in the calls, and never twice at once, so that no backlog builds up. */
export function whenIdle(task: () => Promise<void>, milliseconds: number): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isRunning = false;
  const run = async (): Promise<void> => {
    if (isRunning) return schedule();
    isRunning = true;
    try {
      await task();
    } finally {
      isRunning = false;
    }
  };
  const schedule = (): void => {
    clearTimeout(timer);
    timer = setTimeout(run, milliseconds);
  };
  return schedule;
}
