import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { FileError } from "./files.js";

/** Line ends do not count, as a checkout may have changed them. */
export function holds(path: string, text: string): boolean {
  try {
    return readFileSync(path, "utf8").replaceAll("\r\n", "\n") === text;
  } catch {
    return false;
  }
}

/** One file on its way to its place. */
interface Replacement {
  /** As the user named it. */
  readonly path: string;
  /** Where its symbolic links lead. */
  readonly target: string;
  readonly draft: string;
  readonly text: string;
  readonly old?: { readonly content: Uint8Array; readonly mode: number };
}

/** Follows symbolic links, even to a file that does not exist yet, and makes its folder. */
function targetOf(path: string): string {
  mkdirSync(dirname(path), { recursive: true });
  const folder = realpathSync(dirname(path));
  const file = join(folder, basename(path));
  const isLink = lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? targetOf(resolve(folder, readlinkSync(file))) : file;
}

/** Nothing if the file holds the text already. */
function plan(path: string, text: string): Replacement | undefined {
  // This also throws for links that lead in a circle.
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats && !stats.isFile() && !stats.isDirectory()) throw new Error("it is not a regular file");
  if (holds(path, text)) return undefined;
  const old = stats && { content: readFileSync(path), mode: stats.mode };
  const target = targetOf(path);
  return { path, target, draft: `${target}.${process.pid}.tmp`, text, old };
}

function writeDraft({ draft, old }: Replacement, content: string | Uint8Array): void {
  writeFileSync(draft, content);
  if (old) chmodSync(draft, old.mode);
}

function undo(replacement: Replacement): void {
  const { target, draft, old } = replacement;
  if (old) {
    writeDraft(replacement, old.content);
    renameSync(draft, target);
  } else {
    rmSync(target);
  }
}

function naming<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (thrown) {
    throw new FileError("write", path, thrown);
  }
}

/** Writes all the files that differ, or none: each beside its place first, and then moved there. */
export function writeAtomically(files: ReadonlyMap<string, string>): void {
  const replacements = [...files].flatMap(
    ([path, text]) => naming(path, () => plan(path, text)) ?? [],
  );
  const moved: Replacement[] = [];
  try {
    for (const replacement of replacements) {
      naming(replacement.path, () => writeDraft(replacement, replacement.text));
    }
    for (const replacement of replacements) {
      naming(replacement.path, () => renameSync(replacement.draft, replacement.target));
      moved.push(replacement);
    }
  } catch (thrown) {
    for (const { draft } of replacements) {
      if (existsSync(draft)) rmSync(draft);
    }
    for (const replacement of moved) naming(replacement.path, () => undo(replacement));
    throw thrown;
  }
}
