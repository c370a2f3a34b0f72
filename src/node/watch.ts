import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { watch } from "chokidar";
import { realPathOf } from "./files.js";

/** An editor may save in several steps; listeners are told when those have stopped. */
const SETTLE_MILLISECONDS = 80;
/** A watcher is lost with its folder, and sees nothing on some network drives. */
const POLL_MILLISECONDS = 2000;

export interface Watcher {
  close(): Promise<void>;
}

/** It changes when a file does, or the entries of a folder. */
function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs } = statSync(path);
    return `${ino} ${size} ${mtimeMs}`;
  } catch {
    return "";
  }
}

/** Calls `onSettled` once watching has begun, and again after each change to the files. */
export function watchFiles(
  paths: readonly string[],
  onSettled: () => void,
  onError: (error: Error) => void,
): Watcher {
  const stamps = (): string => paths.map(stampOf).join();
  let told = stamps();
  let timer: NodeJS.Timeout | undefined;
  const tell = (): void => {
    told = stamps();
    onSettled();
  };
  const schedule = (): void => {
    clearTimeout(timer);
    timer = setTimeout(tell, SETTLE_MILLISECONDS);
  };
  const poller = setInterval(() => {
    if (stamps() !== told) schedule();
  }, POLL_MILLISECONDS);
  // Watching the folders keeps track of a file that is replaced, or removed and made again.
  const files = [...paths, ...paths.map(realPathOf)].map((path) => resolve(path));
  const folders = files.map(dirname);
  const watched = new Set([...files, ...folders]);
  const ignored = (path: string): boolean => !watched.has(resolve(path));
  const watcher = watch(folders, { ignored, depth: 0, ignoreInitial: true })
    .on("ready", schedule)
    .on("all", schedule)
    .on("error", (thrown) => onError(thrown as Error));
  return {
    close() {
      clearInterval(poller);
      clearTimeout(timer);
      return watcher.close();
    },
  };
}
