import type { Statement } from "../grammar/directive-shapes.js";
import { type Grammar, isDefinition, type SourceFile } from "../grammar/model.js";
import { printName } from "../grammar/print.js";
import { error, type Limits, type Problem } from "../grammar/problem.js";
import { adviceOf, rewrite } from "../grammar/remedy.js";
import { assemble } from "./assemble.js";
import { attachComments, pragmaText } from "./comments.js";
import { candidateNotations } from "./detect.js";
import { readEmbedded } from "./documents/read.js";
import { foreignProblem } from "./foreign.js";
import { HOME_NOTATION, INPUT_NOTATIONS, type InputNotation, REGISTRY } from "./registry.js";
import { type Document, emptyDocument } from "./shared/document.js";
import { masked } from "./shared/escapes.js";
import { outlineOf } from "./shared/outline.js";
import type { ReaderOptions } from "./shared/reader.js";
import { readW3c } from "./w3c/read.js";

export interface ReadOptions extends Limits {
  /** By default each file's notation is detected. */
  readonly from?: InputNotation;
  /** As `@start`, `@tokens` and `@pass` in a last file. */
  readonly start?: string | readonly string[];
  readonly tokens?: string | readonly string[];
  readonly pass?: string;
  /** As `@resolve all`. */
  readonly resolve?: boolean;
  /** How to decode a grammar given as bytes that are not UTF-8 and have no byte-order mark. */
  readonly encoding?: string;
}

export interface ReadFile {
  readonly source: SourceFile;
  readonly notation: InputNotation;
  readonly document: Document;
  /** Only for Markdown or an RFC: its text, with blanks for all that is not grammar. */
  readonly grammarText?: string;
  /** What its pragmas say, if it has any. */
  readonly pragmas?: Document;
}

export interface Loaded {
  readonly grammar: Grammar;
  readonly problems: Problem[];
  readonly files: ReadFile[];
}

export function isSyntaxError({ code }: Pick<Problem, "code">): boolean {
  return code === "syntax";
}

type FileOptions = ReadOptions & ReaderOptions;

function notationsToTry(source: SourceFile, { from, hasEscapes }: FileOptions): InputNotation[] {
  if (from && !INPUT_NOTATIONS.includes(from)) {
    throw new TypeError(
      `There is no notation ${JSON.stringify(from)}. Use ${INPUT_NOTATIONS.join(", ")}.`,
    );
  }
  const likeliest = candidateNotations(
    hasEscapes ? { ...source, text: masked(source.text) } : source,
  );
  if (!from) return likeliest;
  // A W3C file of directives may stand beside the files that `from` is meant for.
  const isAddition = likeliest[0] === HOME_NOTATION && /^[^\S\n\r]*@[a-z]/m.test(source.text);
  if (!isAddition) return [from];
  return REGISTRY[from].readsBareText ? [HOME_NOTATION, from] : [from, HOME_NOTATION];
}

/** How badly a reading went: its count of faults, less the share of the file before the first. */
function badness({ source, document }: ReadFile): number {
  const errors = document.problems.filter(isSyntaxError);
  const reach = (errors[0].at?.start ?? 0) / (source.text.length + 1);
  return errors.length + document.damaged.length - reach;
}

/** In BNF a slash needs no quotes. So where names are written as in BNF, that reading comes first. */
function mayHoldBareSlashes({ source, document }: ReadFile): boolean {
  return Boolean(document.hasRegExp) && outlineOf(source.text).code.startsWith("<");
}

/** Reads with the first candidate that finds no syntax error, or else the one that finds fewest. */
function readFile(source: SourceFile, options: FileOptions): ReadFile {
  const failed: ReadFile[] = [];
  let doubtful: ReadFile | undefined;
  for (const notation of notationsToTry(source, options)) {
    const file = { source, notation, document: REGISTRY[notation].read(source, options) };
    if (file.document.problems.some(isSyntaxError)) failed.push(file);
    else if (mayHoldBareSlashes(file)) doubtful = file;
    else return file;
  }
  if (doubtful) return doubtful;
  const nearest = failed.reduce((best, file) => (badness(file) < badness(best) ? file : best));
  const foreign = foreignProblem(source);
  return foreign ? { ...nearest, document: { ...emptyDocument(), problems: [foreign] } } : nearest;
}

function printNames(given: string | readonly string[] = []): string {
  const names = [given].flat().flatMap((list) => list.split(","));
  return names
    .map((name) => name.trim())
    .filter(Boolean)
    .map(printName)
    .join(" ");
}

/** The options as the directives that they stand for. */
function optionSources({ start, tokens, pass, resolve }: ReadOptions): SourceFile[] {
  const names = { start: printNames(start), tokens: printNames(tokens) };
  return Object.entries({ ...names, pass, resolve: resolve && "all" })
    .filter(([, value]) => value)
    .map(([name, value]) => ({ name: `--${name}`, text: `@${name} ${value}` }));
}

/** What the files, their pragmas and the options say. */
interface Reading {
  readonly files: ReadFile[];
  readonly documents: Document[];
  /** Those that follow the last rule of a file. */
  readonly comments: string[];
}

function withPragmas(file: ReadFile, options: FileOptions): ReadFile {
  const { source, document, grammarText = source.text } = file;
  const text = pragmaText({ ...source, text: grammarText }, document);
  return text ? { ...file, pragmas: readW3c(source, options, text) } : file;
}

function readAll(sources: readonly SourceFile[], options: FileOptions): Reading {
  const files = sources.map(({ name, text }) => {
    const file = readEmbedded({ name, text: text.replace(/^\ufeff/, "") }, (source, suggested) =>
      readFile(source, { ...options, from: options.from ?? suggested }),
    );
    return withPragmas(file, options);
  });
  const documents: Document[] = [];
  let comments: string[] = [];
  for (const { source, document, pragmas } of files) {
    const { rules, rest } = attachComments(source, document);
    comments = [...comments, ...rest];
    documents.push({ ...document, rules });
    if (pragmas) documents.push(pragmas);
  }
  documents.push(...optionSources(options).map((source) => readW3c(source, options)));
  return { files, documents, comments };
}

function escapesStatement({ documents }: Reading): Statement | undefined {
  const statements = documents.flatMap(({ directives }) => directives);
  return statements.find(({ directive }) => directive.name === "escapes");
}

/**
 * `@escapes` decides where a literal ends, and so whether an `@escapes` is a directive at all. Files
 * that read without it and without a fault stay so. Others have escapes if they say so when read
 * with them.
 */
function readWithOrWithoutEscapes(sources: readonly SourceFile[], options: ReadOptions): Reading {
  const plain = readAll(sources, { ...options, hasEscapes: false });
  const statement = escapesStatement(plain);
  const isFaulty = plain.documents.some(({ problems }) => problems.some(isSyntaxError));
  const isMentioned = sources.some(({ text }) => text.includes("@escapes"));
  if (!statement && !(isFaulty && isMentioned)) return plain;
  const escaped = readAll(sources, { ...options, hasEscapes: true });
  if (escapesStatement(escaped)) return escaped;
  if (statement) {
    const remedies = [rewrite("Put it on the first line")];
    const cause = "Once backslashes escape, this @escapes is part of a literal, class or comment.";
    const problem = error("syntax", { at: statement.at, remedies }, cause, adviceOf(remedies));
    plain.documents[0].problems.push(problem);
  }
  return plain;
}

/** Reads files into one grammar, with whatever is wrong in their text. */
export function load(sources: readonly SourceFile[], options: ReadOptions = {}): Loaded {
  const { files, documents, comments } = readWithOrWithoutEscapes(sources, options);
  const { grammar, problems } = assemble(documents, comments);
  const all = [...documents.flatMap((document) => document.problems), ...problems];
  if (!grammar.rules.some(isDefinition) && !all.length) {
    const at = files[0] && { source: files[0].source, start: 0, end: 0 };
    all.push(
      error(
        "syntax",
        { at, remedies: [{ kind: "define", title: "Write a rule" }] },
        "The grammar is empty: it has no rules.",
        "Write one, such as greeting ::= 'hello'.",
      ),
    );
  }
  return { grammar, problems: all, files };
}
