import { buffer } from "node:stream/consumers";
import { type GrammarFile, readGrammarFile } from "../node/files.js";
import { Failure } from "./terminal.js";

export const STANDARD_INPUT = "-";

export function usesStandardInput(paths: readonly string[]): boolean {
  return !paths.length || paths.includes(STANDARD_INPUT);
}

/** The grammars that a command's arguments name. With no argument, that is standard input. */
export async function readGrammarFiles(paths: readonly string[]): Promise<GrammarFile[]> {
  if (!usesStandardInput(paths)) return paths.map(readGrammarFile);
  if (!paths.length && process.stdin.isTTY) {
    throw new Failure("Name a grammar file, or pipe one in. See --help.");
  }
  const piped = { name: "stdin", text: await buffer(process.stdin) };
  if (!paths.length) return [piped];
  return paths.map((path) => (path === STANDARD_INPUT ? piped : readGrammarFile(path)));
}
