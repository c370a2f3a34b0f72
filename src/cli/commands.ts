import { analyseOrRefuse, examineFully, readOrRefuse } from "../builder/compile.js";
import { type ConvertOptions, convert as convertGrammar } from "../builder/convert.js";
import { type Decision, decisionsOf } from "../builder/decisions.js";
import { fix as fixGrammar } from "../builder/fix.js";
import { type GenerateOptions, generate as generateSentences } from "../builder/generate.js";
import {
  type Diagnostic,
  GrammarError,
  refuseErrors,
  toDiagnostics,
} from "../diagnostics/diagnostic.js";
import { describeTables } from "../emit/describe.js";
import { buildTables } from "../emit/tables.js";
import type { Grammar } from "../grammar/model.js";
import { isError, isRepairable } from "../grammar/problem.js";
import { proseWarnings } from "../notations/documents/prose.js";
import type { ReadOptions } from "../notations/load.js";
import { writtenAs } from "../notations/registry.js";
import { writeNotation } from "../notations/write.js";
import { printable } from "../runtime/errors/excerpt.js";
import { readGrammarFiles } from "./grammar-input.js";
import { readableTables } from "./tables-text.js";
import { print, REJECTED, tell, tellDiagnostics } from "./terminal.js";

interface Switches {
  json?: boolean;
  decisions?: boolean;
  quiet?: boolean;
  bnf?: boolean;
  peg?: boolean;
  ll1?: boolean;
}

function printJson(value: unknown): void {
  print(`${JSON.stringify(value, undefined, 2)}\n`);
}

export async function tables(paths: string[], options: ReadOptions & Switches): Promise<void> {
  const { analysis, warnings } = analyseOrRefuse(await readGrammarFiles(paths), options);
  const description = describeTables(buildTables(analysis));
  tellDiagnostics(warnings);
  if (options.json) printJson(description);
  else print(readableTables(description));
}

/** From this many conflicts on, one directive for all is worth a mention. */
const MANY_CONFLICTS = 3;

function tellErrorCount(errors: readonly Diagnostic[]): void {
  tell(`${errors.length} error${errors.length > 1 ? "s" : ""}.`);
  const conflicts = errors.filter(isRepairable).length;
  if (conflicts < MANY_CONFLICTS) return;
  tell(
    `To let the parser look further at all ${conflicts} conflicts, add @resolve all, or pass --resolve.`,
  );
}

function tellDecisions(decisions: readonly Decision[]): void {
  if (!decisions.length) return;
  const subject = decisions.length > 1 ? `${decisions.length} decisions look` : "1 decision looks";
  tell(`${subject} further:`);
  for (const { file, line, column, message } of decisions) {
    tell(printable(`${file}:${line}:${column}: ${message}`));
  }
}

export async function check(paths: string[], options: ReadOptions & Switches): Promise<void> {
  const files = await readGrammarFiles(paths);
  let diagnostics: Diagnostic[];
  let formatted = (): string => "";
  let decisions = (): Decision[] => [];
  try {
    const { problems, grammar, analysis, files: read } = examineFully(files, options);
    diagnostics = toDiagnostics(problems);
    formatted = () => writeNotation(grammar, writtenAs(read[0].notation)).text;
    if (analysis && !diagnostics.some(isError)) decisions = () => decisionsOf(analysis, read);
  } catch (thrown) {
    if (!(thrown instanceof GrammarError)) throw thrown;
    ({ diagnostics } = thrown);
  }
  const errors = diagnostics.filter(isError);
  if (errors.length) process.exitCode = REJECTED;
  if (options.quiet) return;
  if (options.json || options.decisions) {
    const listed = diagnostics.map(({ start, end, lineText, excerpt, ...fields }) => fields);
    return printJson(options.decisions ? { diagnostics: listed, decisions: decisions() } : listed);
  }
  tellDiagnostics(diagnostics);
  if (errors.length) return tellErrorCount(errors);
  print(formatted());
  tellDecisions(decisions());
}

function withoutComments(grammar: Grammar): Grammar {
  const rules = grammar.rules.map(({ comments, notes, ...rule }) => rule);
  return { ...grammar, rules, comments: [] };
}

export async function format(
  paths: string[],
  options: ReadOptions & { comments: boolean },
): Promise<void> {
  const { grammar, warnings, files } = readOrRefuse(await readGrammarFiles(paths), options);
  const kept = options.comments ? grammar : withoutComments(grammar);
  const { text, problems } = writeNotation(kept, writtenAs(files[0].notation));
  const diagnostics = [...warnings, ...refuseErrors([...proseWarnings(files), ...problems])];
  print(text);
  tellDiagnostics(diagnostics);
}

export async function fix(paths: string[], options: ReadOptions): Promise<void> {
  const { text, diagnostics } = fixGrammar(await readGrammarFiles(paths), options);
  print(text);
  tellDiagnostics(diagnostics);
  if (diagnostics.some(isError)) process.exitCode = REJECTED;
}

export async function convert(paths: string[], options: ConvertOptions & Switches): Promise<void> {
  const form = (["bnf", "peg", "ll1"] as const).find((name) => options[name]);
  const { text, diagnostics } = convertGrammar(await readGrammarFiles(paths), { ...options, form });
  print(text);
  tellDiagnostics(diagnostics);
}

export async function generate(
  paths: string[],
  options: GenerateOptions & Switches,
): Promise<void> {
  const { sentences, uncovered } = generateSentences(await readGrammarFiles(paths), {
    ...options,
    oneLine: !options.json,
  });
  if (options.json) printJson(sentences);
  else print(sentences.map((sentence) => `${sentence}\n`).join(""));
  if (!options.json && sentences.some((sentence) => /[\n\r]/.test(sentence))) {
    tell("Some sentences span lines; --json keeps them apart.");
  }
  if (uncovered.length) {
    tell(
      `No sentence uses some alternatives of: ${uncovered.join(", ")}. A larger --count, or --json, which allows line breaks, may reach them.`,
    );
  }
}
