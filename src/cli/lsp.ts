import { Console } from "node:console";
import { type Background, BackgroundThread } from "../lsp/background.js";
import { grammarFeatures } from "../lsp/grammar/server.js";
import { languageFeatures } from "../lsp/language/server.js";
import { type Features, serve } from "../lsp/serve.js";
import type { ReadOptions } from "../notations/load.js";
import { STANDARD_INPUT } from "./grammar-input.js";
import { Failure } from "./terminal.js";

function newThread(): Background {
  return new BackgroundThread(new URL("lsp-worker.js", import.meta.url));
}

function featuresFor(paths: string[], options: ReadOptions, background: Background): Features {
  if (!paths.length) return grammarFeatures(options, { slow: background, quick: newThread() });
  if (paths.includes(STANDARD_INPUT)) {
    throw new Failure("lsp needs grammar files, since standard input carries the protocol.");
  }
  return languageFeatures({ paths, options, background });
}

export async function lsp(paths: string[], options: ReadOptions): Promise<void> {
  // Standard output is the protocol's alone, whatever a library may log.
  globalThis.console = new Console(process.stderr);
  const background = newThread();
  const features = featuresFor(paths, options, background);
  const streams = { input: process.stdin, output: process.stdout };
  const exitCode = await serve(streams, (session, documents) => {
    session.onEnd(() => background.stop());
    return features(session, documents);
  });
  // The client may keep standard input open after `exit`.
  process.exit(exitCode);
}
