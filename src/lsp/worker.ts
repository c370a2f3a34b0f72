/** The background thread. It is bundled as dist/lsp-worker.js. */
import { parentPort } from "node:worker_threads";
import type { JobReply, JobRequest } from "./background.js";
import { JOBS } from "./jobs.js";

function replyTo({ name, input }: JobRequest): JobReply {
  try {
    return { output: JOBS[name](input as never) };
  } catch (thrown) {
    return { failure: (thrown as Error).message };
  }
}

parentPort?.on("message", (request: JobRequest) => parentPort?.postMessage(replyTo(request)));
