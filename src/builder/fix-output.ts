/** Prints a repaired grammar, and checks the text as a user's next command will read it. */
import { type Analysis, analyse } from "../analysis/analyse.js";
import type { Grammar } from "../grammar/model.js";
import { error, isError, type Problem, warning } from "../grammar/problem.js";
import { proseWarnings } from "../notations/documents/prose.js";
import { load, type ReadFile, type ReadOptions } from "../notations/load.js";
import {
  HOME_NOTATION,
  type InputNotation,
  type Notation,
  writtenAs,
} from "../notations/registry.js";
import { rewriteInPlace } from "../notations/rewrite.js";
import { writeNotation } from "../notations/write.js";
import { compareLanguages, type Difference } from "../repair/check/compare.js";
import { swapsTie } from "../repair/check/ties.js";
import { type Repaired, rewrittenNames } from "../repair/repair.js";

const LONGEST_SHOWN = 40;

export interface Original {
  readonly grammar: Grammar;
  readonly files: readonly ReadFile[];
  /** Missing if the grammar is too malformed to analyse. */
  readonly analysis?: Analysis;
}

export interface Output {
  /** Missing if `fix` refuses, and then an error in `notes` says why. */
  readonly text?: string;
  /** What printing and checking found. */
  readonly notes: Problem[];
  /** What is wrong with the text itself, with places in it. */
  readonly problems: Problem[];
}

interface Reread {
  readonly problems: Problem[];
  readonly analysis?: Analysis;
}

function notationFor(files: readonly ReadFile[]): Notation {
  return files.length === 1 ? writtenAs(files[0].notation) : HOME_NOTATION;
}

/** The options that stand for directives are left out, as the text must say those itself. */
function reread(text: string, notation: InputNotation, options: ReadOptions): Reread {
  const { start, tokens, pass, resolve, from, ...limits } = options;
  const loaded = load([{ name: "output", text }], { ...limits, from: from && notation });
  if (loaded.problems.some(isError)) return { problems: loaded.problems };
  return analyse(loaded.grammar, limits, { skipsSearches: true });
}

function refusal({ grammar }: Original, cause: string, example?: readonly string[]): Output {
  const at = grammar.rules.find((rule) => rule.at)?.at;
  const advice = "The grammar is left as it was. Restructure it by hand.";
  return { notes: [error("unsupported", { at, example }, cause, advice)], problems: [] };
}

function differenceCause({ sentence, isLost }: Difference): string {
  const shown = sentence.slice(0, LONGEST_SHOWN).join(" ") || "the empty input";
  const more = sentence.length > LONGEST_SHOWN ? " …" : "";
  const verdict = isLost ? "reject" : "accept";
  return `fix would change the language: its result would ${verdict} ${shown}${more}.`;
}

function checked(original: Original, repaired: Repaired, text: string, read: Reread): Output {
  const { problems, analysis } = read;
  if (!original.analysis) return { text, notes: [], problems };
  if (!analysis || problems.some(({ code }) => code === "limit")) {
    return refusal(original, `fix cannot read its own result: ${problems.find(isError)?.cause}`);
  }
  if (analysis.numbered.start.length !== original.analysis.numbered.start.length) {
    return refusal(original, "fix would change the start rules.");
  }
  const focus = rewrittenNames(repaired.rewrites);
  const { difference, isUntried } = compareLanguages(original.analysis, analysis, focus);
  if (difference) return refusal(original, differenceCause(difference), difference.sentence);
  const cause = "fix could not check its result: each sampled sentence took too much work.";
  return { text, notes: isUntried ? [warning("limit", {}, cause)] : [], problems };
}

/** The files' own text with the rewritten rules in place, if that says all that the grammar does. */
function inPlace(original: Original, repaired: Repaired, options: ReadOptions): Output | undefined {
  const { files, grammar, analysis } = original;
  const text = rewriteInPlace(files, grammar, repaired.grammar);
  if (text === undefined) return undefined;
  const isUntouched = repaired.grammar === grammar && text === files[0].source.text;
  if (isUntouched) return { text, notes: [], problems: [] };
  const read = reread(text, files[0].notation, options);
  // A terminal without a name has its priority from where it stands, and it may have moved.
  if (analysis && read.analysis && swapsTie(analysis, read.analysis)) return undefined;
  const output = checked(original, repaired, text, read);
  return output.text === undefined ? undefined : output;
}

function formatted(original: Original, repaired: Repaired, options: ReadOptions): Output {
  const notation = notationFor(original.files);
  const { text, problems } = writeNotation(repaired.grammar, notation);
  if (problems.some(isError)) return { notes: problems.filter(isError), problems: [] };
  const output = checked(original, repaired, text, reread(text, notation, options));
  if (output.text === undefined) return output;
  return { ...output, notes: [...proseWarnings(original.files), ...problems, ...output.notes] };
}

export function printChecked(original: Original, repaired: Repaired, options: ReadOptions): Output {
  return inPlace(original, repaired, options) ?? formatted(original, repaired, options);
}

/** What stands for the result after a refusal. */
export function unchangedText({ files, grammar }: Original): string {
  if (!files.length) return writeNotation(grammar, HOME_NOTATION).text;
  return files.map(({ source }) => source.text).join("\n");
}
