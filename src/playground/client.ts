import type { Response, Service } from "./protocol.js";

interface Waiting {
  resolve(result: never): void;
  reject(error: Error): void;
}

const worker = new Worker("worker.js");
const waiting = new Map<number, Waiting>();
let lastId = 0;

worker.addEventListener("message", ({ data: response }: MessageEvent<Response>) => {
  const asker = waiting.get(response.id);
  waiting.delete(response.id);
  if ("failure" in response) asker?.reject(new Error(response.failure));
  else asker?.resolve(response.result as never);
});

export function ask<Name extends keyof Service>(
  name: Name,
  argument: Parameters<Service[Name]>[0],
): Promise<ReturnType<Service[Name]>> {
  return new Promise((resolve, reject) => {
    const id = ++lastId;
    waiting.set(id, { resolve, reject });
    worker.postMessage({ id, name, argument });
  });
}
