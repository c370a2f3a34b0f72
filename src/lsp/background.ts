/** Runs slow work on another thread, where it holds up no answer and can be stopped. */
import { Worker } from "node:worker_threads";
import type { JOBS } from "./jobs.js";

type Jobs = typeof JOBS;
export type JobName = keyof Jobs;
export type JobInput<Name extends JobName> = Parameters<Jobs[Name]>[0];
export type JobOutput<Name extends JobName> = ReturnType<Jobs[Name]>;

export interface JobRequest {
  readonly name: JobName;
  readonly input: unknown;
}

export type JobReply = { readonly output: unknown } | { readonly failure: string };

export interface Background {
  /** Jobs run in turn. One that fails, or is stopped, rejects with the cause as a phrase. */
  run<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    /** Says that the result is no longer wanted. */
    signal?: AbortSignal,
  ): Promise<JobOutput<Name>>;
  stop(): void;
}

export interface ThreadLimits {
  readonly seconds: number;
  readonly megabytes: number;
}

export const THREAD_LIMITS: ThreadLimits = { seconds: 60, megabytes: 2048 };

/** A new thread starts cold, so a job that is no longer wanted gets this long to finish. */
const GRACE_MILLISECONDS = 500;

export class BackgroundThread implements Background {
  readonly #file: URL;
  readonly #limits: ThreadLimits;
  #worker: Worker | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #isStopped = false;

  /** `file` is the bundle of worker.ts. */
  constructor(file: URL, limits = THREAD_LIMITS) {
    this.#file = file;
    this.#limits = limits;
  }

  run<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    signal?: AbortSignal,
  ): Promise<JobOutput<Name>> {
    const output = this.#queue.then(() => this.#runNow({ name, input }, signal));
    this.#queue = output.catch(() => undefined);
    return output as Promise<JobOutput<Name>>;
  }

  stop(): void {
    this.#isStopped = true;
    this.#discardWorker();
  }

  async #runNow(request: JobRequest, signal?: AbortSignal): Promise<unknown> {
    if (this.#isStopped || signal?.aborted) throw new Error("it was cancelled");
    this.#worker ??= this.#startWorker();
    const reply = await this.#replyOf(this.#worker, request, signal);
    if ("failure" in reply) throw new Error(reply.failure);
    return reply.output;
  }

  #replyOf(worker: Worker, request: JobRequest, signal?: AbortSignal): Promise<JobReply> {
    const { seconds, megabytes } = this.#limits;
    return new Promise((resolve) => {
      worker.postMessage(request);
      const timers: NodeJS.Timeout[] = [];
      const settle = (reply: JobReply): void => {
        for (const timer of timers) clearTimeout(timer);
        signal?.removeEventListener("abort", onAbort);
        worker.off("message", settle).off("error", onError).off("exit", cancel);
        resolve(reply);
      };
      const fail = (failure: string): void => {
        this.#discardWorker();
        settle({ failure });
      };
      const cancel = (): void => fail("it was cancelled");
      const onAbort = (): void => {
        timers.push(setTimeout(cancel, GRACE_MILLISECONDS));
      };
      const onError = ({ code, message }: NodeJS.ErrnoException): void =>
        fail(code === "ERR_WORKER_OUT_OF_MEMORY" ? `it needs over ${megabytes} MB` : message);
      timers.push(setTimeout(() => fail(`it takes over ${seconds} s`), seconds * 1000));
      signal?.addEventListener("abort", onAbort);
      worker.on("message", settle).on("error", onError).on("exit", cancel);
    });
  }

  #startWorker(): Worker {
    const resourceLimits = { maxOldGenerationSizeMb: this.#limits.megabytes };
    // Its standard output is kept apart from the protocol.
    const worker = new Worker(this.#file, { resourceLimits, stdout: true });
    const forget = (): void => {
      if (this.#worker === worker) this.#worker = undefined;
    };
    return worker.on("error", forget).on("exit", forget);
  }

  #discardWorker(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }
}
