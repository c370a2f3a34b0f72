import { existsSync, readFileSync, realpathSync } from "node:fs";
import { REGISTRY } from "../notations/registry.js";

const EXTENSIONS = Object.values(REGISTRY).map(({ extension }) => extension);

/** Matches the name of a file in any notation. */
export const GRAMMAR_FILE = new RegExp(`\\.(${EXTENSIONS.join("|")})$`);

export interface GrammarFile {
  readonly name: string;
  readonly text: Uint8Array;
}

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder, not a file",
  ENOTDIR: "a part of the path is not a folder",
  EEXIST: "a part of the path is not a folder",
  EACCES: "permission is denied",
  ELOOP: "its symbolic links lead in a circle",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
};

/** A file that cannot be read or written. The message is for the user as it is. */
export class FileError extends Error {
  constructor(action: "read" | "write", path: string, thrown: unknown) {
    const { code = "", message } = thrown as NodeJS.ErrnoException;
    super(`Cannot ${action} ${path}: ${CAUSES[code] ?? message}.`);
  }
}

export function readGrammarFile(path: string): GrammarFile {
  try {
    return { name: path, text: readFileSync(path) };
  } catch (thrown) {
    throw new FileError("read", path, thrown);
  }
}

/** With its links followed. A path that leads nowhere stays as it is. */
export function realPathOf(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

/** The file of additions beside a published grammar: `turtle.extra.ebnf` for `turtle.bnf`. */
export function extraFileOf(path: string): string {
  return path.replace(/\.[^./\\]+$/, ".extra.ebnf");
}

/** A grammar file, and its additions if it has any. */
export function withExtraFile(path: string): GrammarFile[] {
  const extra = extraFileOf(path);
  const paths = existsSync(extra) ? [path, extra] : [path];
  return paths.map(readGrammarFile);
}
