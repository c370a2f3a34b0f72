import { once } from "node:events";
import { open } from "node:fs/promises";
import { analyseOrRefuse } from "../builder/compile.js";
import { buildTables } from "../emit/tables.js";
import { FileError } from "../node/files.js";
import type { ReadOptions } from "../notations/load.js";
import type { Options, TraceEvent } from "../runtime/api.js";
import { printable } from "../runtime/errors/excerpt.js";
import { ParseError } from "../runtime/errors/parse-error.js";
import { createParser } from "../runtime/handlers/parser.js";
import { openTree, type SyntaxNode } from "../runtime/trees/tree.js";
import { readGrammarFiles, STANDARD_INPUT, usesStandardInput } from "./grammar-input.js";
import { Failure, print, progressBar, REJECTED, tell } from "./terminal.js";
import { describeToken, indentedTree, jsonTree } from "./tree-text.js";

const OUTPUT_BLOCK = 65536;

export interface ParseOptions
  extends ReadOptions,
    Pick<Options, "maxDepth" | "maxErrors" | "maxTokenLength" | "maxPending" | "maxWork"> {
  input: string;
  quiet?: boolean;
  json?: boolean;
  trace?: boolean;
}

function traceLine(event: TraceEvent): string {
  if (event.kind === "match") return `${event.token.start}\tmatch    ${describeToken(event.token)}`;
  const { offset, rule, symbols, lookahead } = event;
  const prediction = `${rule} → ${symbols.join(" ") || "_eps"}  on ${lookahead}`;
  return `${offset}\tpredict  ${printable(prediction)}`;
}

async function* inputChunks(path: string): AsyncGenerator<Uint8Array> {
  if (path === STANDARD_INPUT) return yield* process.stdin;
  let bar = progressBar(0);
  try {
    const file = await open(path);
    bar = progressBar((await file.stat()).size);
    for await (const chunk of file.createReadStream()) {
      yield chunk;
      bar.advance(chunk.length);
    }
  } catch (thrown) {
    throw new FileError("read", path, thrown);
  } finally {
    bar.clear();
  }
}

async function printAll(pieces: Iterable<string>): Promise<void> {
  let block = "";
  for (const piece of pieces) {
    block += piece;
    if (block.length < OUTPUT_BLOCK) continue;
    print(block);
    block = "";
    if (process.stdout.writableNeedDrain) await once(process.stdout, "drain");
  }
  print(block);
}

function errorSummary(count: number, maxErrors: number): string {
  if (count >= maxErrors) return `\nStopped at error ${count}; see --max-errors.`;
  return count > 1 ? `\n${count} errors.` : "";
}

export async function parse(paths: string[], options: ParseOptions): Promise<void> {
  const {
    input,
    quiet,
    encoding,
    maxDepth,
    maxErrors = 100,
    maxTokenLength,
    maxPending,
    maxWork,
  } = options;
  if (input === STANDARD_INPUT && usesStandardInput(paths)) {
    throw new Failure("The grammar and the input cannot both be standard input.");
  }
  const tables = buildTables(analyseOrRefuse(await readGrammarFiles(paths), options).analysis);
  const externals = tables.SCANNER.externals.map((terminal) => tables.TERMINALS[terminal]);
  if (externals.length) {
    throw new Failure(
      `Only a program can supply the external terminals: ${externals.join(", ")}. To parse here, define them in a later grammar file.`,
      REJECTED,
    );
  }
  const trace = options.trace ? (event: TraceEvent): void => tell(traceLine(event)) : undefined;
  const file = input === STANDARD_INPUT ? "stdin" : input;
  const limits = { maxDepth, maxErrors, maxTokenLength, maxPending, maxWork };
  const settings = { ...limits, file, recover: true, encoding, trace };
  // With no tree to print, memory stays flat.
  const stream = quiet ? createParser(tables).stream(settings) : openTree(tables, settings, true);
  try {
    for await (const chunk of inputChunks(input)) stream.write(chunk);
    const root = stream.end() as SyntaxNode;
    if (!quiet) await printAll(options.json ? jsonTree(root) : indentedTree(root));
  } catch (thrown) {
    if (!(thrown instanceof ParseError)) throw thrown;
    throw new Failure(thrown.message + errorSummary(thrown.errors.length, maxErrors), REJECTED);
  }
}
