/** Finds the files of a grammar: the one that is open, and the additions or what they add to. */
import { readdirSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { toSources } from "../../builder/sources.js";
import { GrammarError } from "../../diagnostics/diagnostic.js";
import { extraFileOf, GRAMMAR_FILE, readGrammarFile, realPathOf } from "../../node/files.js";
import type { Documents } from "../documents.js";

/** In characters, or bytes for a file that is not open. */
export const LARGEST_GRAMMAR = 2_000_000;

const ADDITIONS = /\.extra\.ebnf$/;
/** Other files of the same stem, such as the table module, are no grammars. */
const DOCUMENT = /\.(?:md|markdown|txt)$/i;

export interface FileState {
  readonly uri: string;
  /** The path, or for a buffer without one its URI. The extension may settle the notation. */
  readonly name: string;
  readonly text: string;
  /** Missing if the file is not open. */
  readonly version?: number;
}

export interface GrammarFiles {
  /** The additions come last. */
  readonly files: readonly FileState[];
  /** Why the grammar cannot be read at all. */
  readonly obstacle?: string;
}

export function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

/** Nothing for what is no plain file: reading a pipe would never end. */
function sizeOf(path: string): number | undefined {
  try {
    const stats = statSync(path);
    return stats.isFile() ? stats.size : undefined;
  } catch {
    return undefined;
  }
}

function tooLarge(name: string): string {
  const limit = LARGEST_GRAMMAR.toLocaleString("en");
  return `${basename(name)} has over ${limit} characters, too many for the editor's checks. Run ebnf-ll1 check on it.`;
}

function stateOf(document: TextDocument): FileState {
  const { uri, version } = document;
  return { uri, name: pathOf(uri) ?? uri, text: document.getText(), version };
}

export class FileFinder {
  readonly #documents: Documents;
  readonly #encoding: string | undefined;

  constructor(documents: Documents, encoding?: string) {
    this.#documents = documents;
    this.#encoding = encoding;
  }

  /** What on disk may change the grammar of an open file. Additions may get a base in their folder. */
  pathsToWatch(uri: string): string[] {
    const path = pathOf(uri);
    const folder = path && ADDITIONS.test(path) ? dirname(path) : undefined;
    return [this.#partnerOf(uri), folder].filter((one) => one !== undefined);
  }

  filesOf(document: TextDocument): GrammarFiles {
    const own = stateOf(document);
    const partnerPath = this.#partnerOf(document.uri);
    let partner: FileState | undefined;
    try {
      partner = partnerPath === undefined ? undefined : this.#read(partnerPath);
    } catch (thrown) {
      const [fault] = thrown instanceof GrammarError ? thrown.diagnostics : [];
      const obstacle = fault
        ? `Cannot read ${fault.file}. ${fault.message}`
        : (thrown as Error).message;
      return { files: [own], obstacle };
    }
    const pair = partner ? [own, partner] : [own];
    const files = ADDITIONS.test(own.name) ? pair.reverse() : pair;
    const large = files.find(({ text }) => text.length > LARGEST_GRAMMAR);
    return { files, obstacle: large && tooLarge(large.name) };
  }

  /** Where the other file of the grammar is, or for additions would be. */
  #partnerOf(uri: string): string | undefined {
    const path = pathOf(uri);
    if (!path) return undefined;
    const partner = ADDITIONS.test(path) ? this.#baseOf(path) : extraFileOf(path);
    return partner === path ? undefined : partner;
  }

  /** A file with a grammar's extension goes before a document, and then an open one. */
  #baseOf(additions: string): string | undefined {
    const folder = dirname(additions);
    const open = this.#documents.all().flatMap(({ uri }) => pathOf(uri) ?? []);
    const stored = namesIn(folder)
      .filter((name) => GRAMMAR_FILE.test(name) || DOCUMENT.test(name))
      .map((name) => join(folder, name));
    const bases = [...open, ...stored].filter(
      (path) => path !== additions && extraFileOf(path) === additions,
    );
    return bases.find((path) => GRAMMAR_FILE.test(path)) ?? bases[0];
  }

  /** Clients differ in how they escape a URI, and a folder may be a link, so this goes by real paths. */
  #read(path: string): FileState | undefined {
    const real = realPathOf(path);
    const open = this.#documents.all().find(({ uri }) => realPathOf(pathOf(uri) ?? uri) === real);
    if (open) return stateOf(open);
    const size = sizeOf(path);
    if (size === undefined) return undefined;
    if (size > LARGEST_GRAMMAR) throw new Error(tooLarge(path));
    const [{ text }] = toSources(readGrammarFile(path), this.#encoding);
    // An editor that opens the file will not show its byte-order mark.
    return { uri: pathToFileURL(path).href, name: path, text: text.replace(/^\ufeff/, "") };
  }
}
