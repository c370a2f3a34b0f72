import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const DEFAULT_FOLDER = "../shared";

export interface SuiteCase {
  name: string;
  text: string;
  valid: boolean;
  /** Whether the official grammar alone accepts the text. */
  grammatical: boolean;
  base?: string;
  ntriples?: string;
  start?: string;
  /** A valid TOML case's value, in which each scalar is `{ type, value }`. */
  expected?: unknown;
}

export interface GrammarFile {
  name: string;
  text: string;
}

/** A file of additions that the project keeps, by its path from the project's root. */
export function additions(path: string): GrammarFile {
  return { name: path, text: readFileSync(path, "utf8") };
}

/** The outside grammars, suites and expected results, which are read in place. */
export class SharedData {
  readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
  }

  get exists(): boolean {
    return existsSync(join(this.folder, "suites"));
  }

  text(path: string): string {
    return readFileSync(join(this.folder, path), "utf8");
  }

  suite(name: "json" | "turtle" | "sparql" | "toml" | "jsonpath" | "dhall" | "xpath"): SuiteCase[] {
    return this.text(`suites/${name}.jsonl`)
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
  }

  /** Every grammar file, as `grammar` takes it. */
  grammarPaths(): string[] {
    const folder = join(this.folder, "grammars");
    return readdirSync(folder).flatMap((notation) =>
      readdirSync(join(folder, notation)).map((name) => `${notation}/${name}`),
    );
  }

  grammar(path: string): GrammarFile {
    return { name: path, text: this.text(`grammars/${path}`) };
  }

  /** A grammar that is not LL(1), as its specification prints it. */
  published(name: string): GrammarFile {
    return { name, text: this.text(`published/${name}`) };
  }

  /** TOML's grammar, unchanged, and the additions that the example's handlers need. */
  toml(): GrammarFile[] {
    return [this.grammar("abnf/toml.abnf"), additions("src/examples/toml.extra.ebnf")];
  }

  /** The official grammar, unchanged, and the directives for what its specification says in prose. */
  official(name: "turtle" | "sparql"): GrammarFile[] {
    return [`w3c/${name}-1.2.bnf`, `w3c/${name}-1.2.extra.ebnf`].map((path) => this.grammar(path));
  }
}
