import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { buffer } from "node:stream/consumers";
import { Failure } from "../cli/terminal.js";

export const STANDARD_INPUT = "-";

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
  ENOSPC: "the disk is full",
};

export function fileFailure(action: string, path: string, thrown: unknown): Failure {
  const { code = "", message } = thrown as NodeJS.ErrnoException;
  return new Failure(`Cannot ${action} ${path}: ${CAUSES[code] ?? message}.`);
}

function readGrammarFile(path: string): GrammarFile {
  try {
    return { name: path, text: readFileSync(path) };
  } catch (thrown) {
    throw fileFailure("read", path, thrown);
  }
}

export function usesStandardInput(paths: readonly string[]): boolean {
  return !paths.length || paths.includes(STANDARD_INPUT);
}

export async function readGrammarFiles(paths: readonly string[]): Promise<GrammarFile[]> {
  if (!paths.length && process.stdin.isTTY)
    throw new Failure("Name a grammar file, or pipe one in. See --help.");
  const piped = {
    name: "stdin",
    text: usesStandardInput(paths) ? await buffer(process.stdin) : Buffer.of(),
  };
  return (paths.length ? paths : [STANDARD_INPUT]).map((path) =>
    path === STANDARD_INPUT ? piped : readGrammarFile(path),
  );
}

/** The file of additions beside a published grammar: `turtle.extra.ebnf` for `turtle.bnf`. */
export function extraFileOf(path: string): string {
  return path.replace(/\.[^./\\]+$/, ".extra.ebnf");
}

/** A grammar file, and its additions if it has any. */
export function withExtraFile(path: string): GrammarFile[] {
  const extra = extraFileOf(path);
  return [path, ...(existsSync(extra) ? [extra] : [])].map(readGrammarFile);
}

/** Line ends do not count, as a checkout may have changed them. */
export function holds(path: string, text: string): boolean {
  try {
    return readFileSync(path, "utf8").replaceAll("\r\n", "\n") === text;
  } catch {
    return false;
  }
}

/** Writes each file that differs beside its place, and only then moves them all there. */
export function writeAtomically(files: ReadonlyMap<string, string>): void {
  const changed = [...files].filter(([path, text]) => !holds(path, text));
  const draftOf = (path: string): string => `${path}.${process.pid}.tmp`;
  const drafts: string[] = [];
  let current = "";
  try {
    for (const [path, text] of changed) {
      current = path;
      mkdirSync(dirname(path), { recursive: true });
      drafts.push(draftOf(path));
      writeFileSync(draftOf(path), text);
    }
    for ([current] of changed) renameSync(draftOf(current), current);
  } catch (thrown) {
    for (const draft of drafts) rmSync(draft, { force: true });
    throw fileFailure("write", current, thrown);
  }
}
