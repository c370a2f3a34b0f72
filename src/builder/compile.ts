import { type Analysis, analyse } from "../analysis/analyse.js";
import { undefinedNames } from "../analysis/checks/names.js";
import type { AdviceOptions } from "../analysis/conflicts/advisor.js";
import { ambiguityProblems } from "../analysis/resolving/problems.js";
import { type Diagnostic, refuse, refuseErrors, toDiagnostics } from "../diagnostics/diagnostic.js";
import { type TableModule, writeModule } from "../emit/module.js";
import { buildTables } from "../emit/tables.js";
import { ref } from "../grammar/expression.js";
import { EMPTY_RULE, type Grammar, isDefinition, type Rule } from "../grammar/model.js";
import { error, isError, type Limits, type Problem } from "../grammar/problem.js";
import { ruleProblems } from "../grammar/validate.js";
import { isSyntaxError, type Loaded, load, type ReadOptions } from "../notations/load.js";
import { isReservedName, reservedUseProblem } from "../notations/name-problems.js";
import { readSxp } from "../notations/sxp/read.js";
import { repairableRules } from "../repair/can-repair.js";
import type { Tables } from "../runtime/format.js";
import { lostSentences } from "../sentences/lost/problems.js";
import { withEdits } from "./edits.js";
import { printerFor } from "./respell.js";
import { type GrammarTexts, toSources } from "./sources.js";

export type GrammarInput = GrammarTexts | Grammar;

export interface Examined extends Loaded {
  /** Those of the problems that reading found. */
  readonly loadProblems: Problem[];
  /** Missing if the grammar is too malformed to analyse. */
  readonly analysis?: Analysis;
}

function loadInput(input: GrammarInput, options: ReadOptions): Loaded {
  if (typeof input !== "object" || !input || !("rules" in input)) {
    const loaded = load(toSources(input, options.encoding), options);
    return { ...loaded, problems: withEdits(loaded.problems, loaded.files, options) };
  }
  const start = options.start === undefined ? input.start : [options.start].flat();
  const problems = input.rules.some(isDefinition)
    ? []
    : [error("syntax", {}, "The grammar has no rules.")];
  for (const name of input.externals) {
    if (isReservedName(name) || name === EMPTY_RULE) problems.push(reservedUseProblem(ref(name)));
  }
  const grammar: Grammar = { ...input, start, ...(options.resolve && { resolve: "all" }) };
  return { grammar, problems, files: [] };
}

/** The first word of a line, behind any rule id or angle bracket: where a name is defined. */
const FIRST_WORD = /(?<=^[\s\d.[\]<]{0,20})[^\s<>:=]+/gm;

/** Drops what only follows from a syntax error: a damaged rule uses nothing, and may lose its name. */
function withoutConsequences({ files }: Loaded, problems: Problem[]): Problem[] {
  const text = files.map(({ source }) => source.text).join("\n");
  const firstWords = new Set(text.match(FIRST_WORD));
  const isLostName = ({ at }: Problem): boolean =>
    at !== undefined && firstWords.has(at.source.text.slice(at.start, at.end).replace(/[<>]/g, ""));
  const isConsequence = (problem: Problem): boolean =>
    problem.code === "unreachable" ||
    problem.code === "unsupported" ||
    (problem.code === "undefined" && isLostName(problem));
  return problems.filter((problem) => !isConsequence(problem));
}

const builtTables = new WeakMap<Analysis, Tables>();

/** The search for lost sentences may have built them already. */
export function tablesOf(analysis: Analysis): Tables {
  const tables = builtTables.get(analysis) ?? buildTables(analysis);
  builtTables.set(analysis, tables);
  return tables;
}

/** With an error there is no parser to try, and a mistaken escape is the cause of what it loses. */
function hidesLosses(problem: Problem): boolean {
  return isError(problem) || problem.code === "suspicious-escape";
}

/** Reads and analyses, and collects every problem. `advice` overrides how remedies are found. */
export function examine(
  input: GrammarInput,
  options: ReadOptions = {},
  advice: AdviceOptions = {},
): Examined {
  const read = loadInput(input, options);
  const loaded = { ...read, loadProblems: read.problems };
  if (!loaded.grammar.rules.some(isDefinition)) return loaded;
  const { problems, analysis } = analyse(loaded.grammar, options, {
    findRepairable: () => repairableRules(loaded.grammar, options),
    print: printerFor(loaded.files),
    ...advice,
  });
  if (analysis && ![...loaded.problems, ...problems].some(hidesLosses)) {
    problems.push(...lostSentences(analysis, tablesOf, options));
  }
  const isDamaged =
    loaded.problems.some(isSyntaxError) ||
    loaded.files.some(({ document }) => document.damaged.length);
  const found = isDamaged ? withoutConsequences(loaded, problems) : problems;
  const all = [...loaded.problems, ...withEdits(found, loaded.files, options)];
  return { ...loaded, problems: all, analysis };
}

/** Also searches for ambiguous inputs, which takes longer than a build should. */
export function examineFully(input: GrammarInput, options: ReadOptions = {}): Examined {
  const examined = examine(input, options);
  const { problems, analysis, files } = examined;
  if (!analysis || problems.some(isError)) return examined;
  const analyseVariant = (grammar: Grammar): Analysis | undefined => {
    const variant = analyse(grammar, options);
    return variant.problems.some(isError) ? undefined : variant.analysis;
  };
  const builder = { analyse: analyseVariant, tablesOf, print: printerFor(files) };
  const ambiguities = ambiguityProblems(analysis, builder);
  return { ...examined, problems: [...problems, ...withEdits(ambiguities, files, options)] };
}

/** Every error and warning. The grammar builds if none is an error. */
export function check(input: GrammarInput, options?: ReadOptions): Diagnostic[] {
  return toDiagnostics(examineFully(input, options).problems);
}

/** The analysis of a grammar that has no errors, and its warnings. Throws `GrammarError`. */
export function analyseOrRefuse(
  input: GrammarInput,
  options?: ReadOptions,
): { analysis: Analysis; warnings: Diagnostic[]; files: Examined["files"] } {
  const { problems, analysis, files } = examine(input, options);
  const warnings = refuseErrors(problems);
  return { analysis: analysis as Analysis, warnings, files };
}

/** Builds tables in memory. Throws `GrammarError`. */
export function compile(input: GrammarInput, options?: ReadOptions): Tables {
  return tablesOf(analyseOrRefuse(input, options).analysis);
}

/** Builds the text of a table module. Throws `GrammarError`. */
export function compileModule(
  input: GrammarInput,
  options?: ReadOptions,
): TableModule & { diagnostics: Diagnostic[] } {
  const { analysis, warnings } = analyseOrRefuse(input, options);
  return { ...writeModule(tablesOf(analysis), analysis.numbered), diagnostics: warnings };
}

/** Reads a grammar that is well-formed, though its names may be undefined, and its warnings. */
export function readOrRefuse(
  input: GrammarInput,
  options: ReadOptions = {},
): { grammar: Grammar; warnings: Diagnostic[]; files: Loaded["files"] } {
  const { grammar, problems, files } = loadInput(input, options);
  const malformed = grammar.rules.flatMap((rule) => ruleProblems(rule, options));
  const warnings = refuseErrors([...problems, ...withEdits(malformed, files, options)]);
  return { grammar, warnings, files };
}

/** Reads text into the model. It need not be LL(1), nor define every name. Throws `GrammarError`. */
export function readGrammar(texts: GrammarTexts, options?: ReadOptions): Grammar {
  return readOrRefuse(texts, options).grammar;
}

/** What is wrong with a rule; with its grammar, also the names that are undefined. */
export function validateRule(rule: Rule, grammar?: Grammar, limits?: Limits): Diagnostic[] {
  return toDiagnostics([
    ...ruleProblems(rule, limits),
    ...(grammar ? undefinedNames(grammar, [rule]) : []),
  ]);
}

/** Reads one rule, such as `(rule Sum "2" (seq A B))`. Throws `GrammarError`. */
export function ruleFromSxp(text: string): Rule {
  const [source] = toSources(text);
  const { rules, problems } = readSxp(source, {});
  refuseErrors([...problems, ...rules.flatMap((rule) => ruleProblems(rule))]);
  if (rules.length !== 1) {
    refuse(error("syntax", {}, `Expected one rule, and found ${rules.length}.`));
  }
  return rules[0];
}
