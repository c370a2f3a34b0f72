import { existsSync, realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { type FSWatcher, watch } from "chokidar";

/** An editor may save in several steps; listeners are told when those have stopped. */
const SETTLE_MILLISECONDS = 80;

/** Calls `onSettled` once watching has begun, and again after each change to the files. */
export function watchFiles(
  paths: readonly string[],
  onSettled: () => void,
  onError: (error: Error) => void,
): FSWatcher {
  let timer: NodeJS.Timeout | undefined;
  const schedule = (): void => {
    clearTimeout(timer);
    timer = setTimeout(onSettled, SETTLE_MILLISECONDS);
  };
  // Watching the folders keeps track of a file that is replaced, or removed and made again.
  const targets = paths.filter(existsSync).map((path) => realpathSync(path));
  const files = [...paths.map((path) => resolve(path)), ...targets];
  const folders = files.map(dirname);
  const watched = new Set([...files, ...folders]);
  const ignored = (path: string): boolean => !watched.has(resolve(path));
  return watch(folders, { ignored, depth: 0, ignoreInitial: true })
    .on("ready", schedule)
    .on("all", schedule)
    .on("error", (thrown) => onError(thrown as Error));
}
