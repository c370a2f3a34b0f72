/** Formats one file of a grammar. Each way of doing so is read back, and dropped if it loses anything. */
import { isError } from "../../grammar/problem.js";
import { type Loaded, load } from "../../notations/load.js";
import { writtenAs } from "../../notations/registry.js";
import { writeNotation } from "../../notations/write.js";
import { keepsComments, placesOfComments } from "./comments.js";
import { edited, editsBetween, type FileEdit, type GrammarSources, lineBreakOf } from "./edits.js";
import { isMention } from "./lexeme.js";
import { meaningOf } from "./meaning.js";
import { respacings } from "./spacing.js";
import { type FileSurvey, surveyOf } from "./survey.js";

export interface Formatting extends GrammarSources {
  readonly file: number;
}

/** Its names, and which of them it defines. A writer could drop one with no change of meaning. */
function mentionsOf({ lexemes }: FileSurvey): string {
  const mentions = lexemes
    .filter(isMention)
    .map(({ name, role }) => (role === "definition" ? `${name} ::=` : name));
  return [...new Set(mentions)].sort().join("\n");
}

/** A writer leaves out a directive that changes nothing today. */
function keepsDirectives(before: FileSurvey, after: FileSurvey): boolean {
  const directivesOf = ({ lexemes, text }: FileSurvey): string[] =>
    lexemes.flatMap(({ role, start, end }) => (role === "directive" ? text.slice(start, end) : []));
  const kept = new Set(directivesOf(after));
  return directivesOf(before).every((directive) => kept.has(directive));
}

function keepsWording(before: FileSurvey, after: FileSurvey): boolean {
  return (
    placesOfComments(after) === placesOfComments(before) &&
    mentionsOf(after) === mentionsOf(before) &&
    keepsDirectives(before, after)
  );
}

function losesNothing(before: Loaded, after: Loaded, file: number): boolean {
  return (
    after.files[file].notation === before.files[file].notation &&
    after.problems.filter(isError).length <= before.problems.filter(isError).length &&
    meaningOf(after.grammar) === meaningOf(before.grammar) &&
    keepsComments(before.files[file], after.files[file])
  );
}

/** As the `format` command prints the file by itself, if that is in the file's own notation. */
function printed({ sources, options, file }: Formatting): FileEdit[] | undefined {
  const { start, tokens, pass, resolve, ...reading } = options;
  const { text } = sources[file];
  const { grammar, problems, files } = load([sources[file]], reading);
  const { notation } = files[0];
  const hasSecondDefinition = problems.some(({ code }) => code === "duplicate");
  if (writtenAs(notation) !== notation || problems.some(isError) || hasSecondDefinition)
    return undefined;
  const written = writeNotation(grammar, writtenAs(notation));
  if (written.problems.some(isError)) return undefined;
  return editsBetween(file, text, written.text.replaceAll("\n", lineBreakOf(text)));
}

/** No edits for a file with syntax errors, or for a document, whose layout is its author's. */
export function format(formatting: Formatting): FileEdit[] {
  const { sources, options, file } = formatting;
  const before = load(sources, options);
  const survey = surveyOf(before).files[file];
  if (survey.hasSyntaxErrors || survey.grammarText !== undefined) return [];
  const isSafe = (edits: FileEdit[]): boolean => {
    if (!edits.length) return true;
    const after = load(edited(sources, edits), options);
    return losesNothing(before, after, file) && keepsWording(survey, surveyOf(after).files[file]);
  };
  const whole = printed(formatting);
  if (whole && isSafe(whole)) return whole;
  const blanks = respacings(survey).map((respacing) => ({ ...respacing, file }));
  return isSafe(blanks) ? blanks : [];
}
