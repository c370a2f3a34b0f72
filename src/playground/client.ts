import type { Response, Service } from "./protocol.js";

const worker = new Worker("worker.js");
const waiting = new Map<
  number,
  [resolve: (result: never) => void, reject: (error: Error) => void]
>();
let lastId = 0;

worker.addEventListener("message", ({ data: [id, result, failure] }: MessageEvent<Response>) => {
  const [resolve, reject] = waiting.get(id) ?? [];
  waiting.delete(id);
  if (failure === undefined) resolve?.(result as never);
  else reject?.(new Error(failure));
});

export function ask<Name extends keyof Service>(
  name: Name,
  argument: Parameters<Service[Name]>[0],
): Promise<ReturnType<Service[Name]>> {
  return new Promise((resolve, reject) => {
    waiting.set(++lastId, [resolve, reject]);
    worker.postMessage([lastId, name, argument]);
  });
}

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
