/** The files of the grammar that a server was started with. */
import { extraFileOf, type GrammarFile, readGrammarFile, withExtraFile } from "../../node/files.js";
import { watchFiles } from "../../node/watch.js";

/** A grammar that is named alone gets its file of additions, as it does in a bundler. */
function takesExtraFile(paths: readonly string[]): boolean {
  return paths.length === 1 && extraFileOf(paths[0]) !== paths[0];
}

/** Throws `FileError`. */
export function readFiles(paths: readonly string[]): GrammarFile[] {
  return takesExtraFile(paths) ? withExtraFile(paths[0]) : paths.map(readGrammarFile);
}

export function areSameFiles(some: GrammarFile[], others: GrammarFile[]): boolean {
  return (
    some.length === others.length &&
    some.every(({ text }, index) => Buffer.compare(text, others[index].text) === 0)
  );
}

/** Calls `look` whenever the files may have changed, until the returned function is called. */
export function watchGrammar(
  paths: readonly string[],
  look: () => void,
  onError: (error: Error) => void,
): () => Promise<void> {
  const watched = takesExtraFile(paths) ? [paths[0], extraFileOf(paths[0])] : paths;
  return watchFiles(watched, look, onError).close;
}
