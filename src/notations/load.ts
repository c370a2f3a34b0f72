import { type Grammar, isDefinition, type SourceFile } from "../grammar/model.js";
import { printName } from "../grammar/print.js";
import { error, type Limits, type Problem } from "../grammar/problem.js";
import { readAbnf } from "./abnf/read.js";
import { assemble } from "./assemble.js";
import { readBnf } from "./bnf/read.js";
import { attachComments, pragmaText } from "./comments.js";
import { candidateNotations, NOTATIONS, type Notation } from "./detect.js";
import { readIso } from "./iso/read.js";
import { readSebnf } from "./sebnf/read.js";
import type { Document } from "./shared/document.js";
import { readSxp } from "./sxp/read.js";
import { readW3c } from "./w3c/read.js";

export interface ReadOptions extends Limits {
  /** By default each file's notation is detected. */
  readonly from?: Notation;
  /** As `@start`, `@tokens` and `@pass` in a last file. */
  readonly start?: string | readonly string[];
  readonly tokens?: string | readonly string[];
  readonly pass?: string;
  /** How to decode a grammar given as bytes that are not UTF-8 and have no byte-order mark. */
  readonly encoding?: string;
}

export interface ReadFile {
  readonly source: SourceFile;
  readonly notation: Notation;
  readonly document: Document;
}

export interface Loaded {
  readonly grammar: Grammar;
  readonly problems: Problem[];
  readonly files: ReadFile[];
}

const READERS: Record<Notation, (source: SourceFile, limits: Limits) => Document> = {
  w3c: readW3c,
  bnf: readBnf,
  iso: readIso,
  abnf: readAbnf,
  sebnf: readSebnf,
  sxp: readSxp,
};

export function isSyntaxError({ code }: Pick<Problem, "code">): boolean {
  return code === "syntax";
}

/** Reads with the first candidate that finds no syntax error, or else the one that finds fewest. */
function readFile(source: SourceFile, options: ReadOptions): ReadFile {
  const { from } = options;
  if (from && !NOTATIONS.includes(from)) {
    throw new TypeError(
      `There is no notation ${JSON.stringify(from)}. Use ${NOTATIONS.join(", ")}.`,
    );
  }
  const likeliest = candidateNotations(source);
  // A W3C file of directives may stand beside the files that `from` is meant for.
  const isAddition = likeliest[0] === "w3c" && /^\s*@[a-z]/m.test(source.text);
  const candidates: Notation[] = from ? (isAddition ? [from, "w3c"] : [from]) : likeliest;
  const attempts: [file: ReadFile, faults: number][] = [];
  for (const notation of isAddition && from === "bnf" ? candidates.reverse() : candidates) {
    const document = READERS[notation](source, options);
    const errors = document.problems.filter(isSyntaxError);
    if (!errors.length) return { source, notation, document };
    const reach = (errors[0].at?.start ?? 0) / (source.text.length + 1);
    attempts.push([
      { source, notation, document },
      errors.length + document.damaged.length - reach,
    ]);
  }
  return attempts.reduce((best, attempt) => (attempt[1] < best[1] ? attempt : best))[0];
}

/** The options as the directives that they stand for. */
function optionSources({ start, tokens, pass }: ReadOptions): SourceFile[] {
  const list = (names: string | readonly string[] = []): string =>
    [names]
      .flat()
      .flatMap((name) => name.split(","))
      .map((name) => name.trim())
      .filter(Boolean)
      .map(printName)
      .join(" ");
  return Object.entries({ start: list(start), tokens: list(tokens), pass })
    .filter(([, value]) => value)
    .map(([name, value]) => ({ name: `--${name}`, text: `@${name} ${value}` }));
}

/** Reads files into one grammar, with whatever is wrong in their text. */
export function load(sources: readonly SourceFile[], options: ReadOptions = {}): Loaded {
  const files = sources.map(({ name, text }) =>
    readFile({ name, text: text.replace(/^\ufeff/, "") }, options),
  );
  const documents: Document[] = [];
  let comments: string[] = [];
  for (const { source, document } of files) {
    const { rules, rest } = attachComments(source, document);
    comments = [...comments, ...rest];
    documents.push({ ...document, rules });
    const pragmas = pragmaText(source, document);
    if (pragmas) documents.push(readW3c(source, options, pragmas));
  }
  documents.push(...optionSources(options).map((source) => readW3c(source, options)));
  const { grammar, problems } = assemble(documents, comments);
  const all = [...documents.flatMap((document) => document.problems), ...problems];
  if (!grammar.rules.some(isDefinition) && !all.length) {
    const at = files[0] && { source: files[0].source, start: 0, end: 0 };
    all.push(
      error(
        "syntax",
        { at },
        "The grammar is empty: it has no rules.",
        "Write one, such as greeting ::= 'hello'.",
      ),
    );
  }
  return { grammar, problems: all, files };
}
