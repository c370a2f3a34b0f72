/** Renames a name in all files, and reads the result to be sure that nothing else has changed. */
import { EMPTY_RULE, rulesByName } from "../../grammar/model.js";
import { isError } from "../../grammar/problem.js";
import { type Loaded, load } from "../../notations/load.js";
import { isReservedName } from "../../notations/name-problems.js";
import { DIALECTS } from "./dialects.js";
import { edited, type FileEdit, type GrammarSources, type Outcome } from "./edits.js";
import { isMention, withPlainSpaces } from "./lexeme.js";
import { structureOf } from "./meaning.js";
import { Speller } from "./spelling.js";
import { type Occurrence, occurrencesOf, type Survey, surveyOf } from "./survey.js";

export interface Renaming extends GrammarSources {
  readonly name: string;
  /** As the user typed it, perhaps in angle brackets. */
  readonly newName: string;
}

function isReserved(name: string): boolean {
  return isReservedName(name) || name === EMPTY_RULE;
}

/** Why a name can have no other, whatever that might be. */
export function obstacleToRenaming(survey: Survey, name: string): string | undefined {
  if (isReserved(name)) return `The name ${name} is reserved.`;
  if (survey.names.get(name)?.builtIn) return `${name} is built into the notation.`;
  if (!survey.files.some(({ hasSyntaxErrors }) => hasSyntaxErrors)) return undefined;
  return `Mend the syntax errors first, since one may hide a use of ${name}.`;
}

function clashOf(survey: Survey, name: string, newName: string): string | undefined {
  if (isReserved(newName)) return `The name ${newName} is reserved.`;
  const ignoresCase = survey.files.some(({ notation }) => notation === "abnf");
  const isSame = (other: string): boolean =>
    other === newName || (ignoresCase && other.toLowerCase() === newName.toLowerCase());
  const rival = survey.files
    .flatMap(({ lexemes }) => lexemes.filter(isMention))
    .find((other) => other.name !== name && isSame(other.name));
  return rival && `The grammar already has the name ${rival.name}.`;
}

function editsFor(survey: Survey, occurrences: readonly Occurrence[], newName: string): Outcome {
  const spellers = survey.files.map((file) => new Speller(file));
  const edits: FileEdit[] = [];
  for (const { file, mention } of occurrences) {
    const { written, isBracketed, name } = mention;
    const notation = spellers[file].notationAt(written.start);
    const old = survey.files[file].text.slice(written.start, written.end);
    if (notation === "iso" && withPlainSpaces(old) !== name) {
      return { refusal: `A comment or prose stands between the words of ${name}.` };
    }
    const fitsBrackets = DIALECTS.w3c.quote?.(newName) !== undefined;
    const text = isBracketed && fitsBrackets ? newName : spellers[file].plain(newName, notation);
    if (text === undefined) {
      return { refusal: `The notation ${notation} cannot spell the name ${newName}.` };
    }
    edits.push({ file, ...written, text });
  }
  return { edits };
}

function sideEffectOf(
  before: Loaded,
  after: Loaded,
  name: string,
  newName: string,
): string | undefined {
  const known = before.problems.filter(isError);
  const errors = after.problems.filter(isError);
  if (errors.length > known.length) {
    const fresh =
      errors.find(({ cause }) => known.every((old) => old.cause !== cause)) ?? errors[0];
    return `The name ${newName} would bring an error: ${fresh.cause}`;
  }
  const other = after.files.find(
    ({ notation }, index) => notation !== before.files[index].notation,
  );
  if (other) return `With the name ${newName}, the file would be read as ${other.notation}.`;
  const oldKind = rulesByName(before.grammar).get(name)?.kind;
  const newKind = rulesByName(after.grammar).get(newName)?.kind;
  if (oldKind && newKind && oldKind !== newKind) {
    return `By its case, the name ${newName} would make a ${newKind} of the ${oldKind} ${name}.`;
  }
  const count = (loaded: Loaded, counted: string): number =>
    occurrencesOf(surveyOf(loaded), counted).length;
  const isSame =
    structureOf(before.grammar) === structureOf(after.grammar) &&
    count(before, name) === count(after, newName);
  return isSame ? undefined : `To call ${name} ${newName} would change what the grammar means.`;
}

export function rename({ sources, options, name, newName: typed }: Renaming): Outcome {
  const newName = typed.trim().replace(/^<(.+)>$/, "$1");
  if (!newName) return { refusal: "The new name is empty." };
  if (newName === name) return { edits: [] };
  const before = load(sources, options);
  const survey = surveyOf(before);
  const obstacle = obstacleToRenaming(survey, name) ?? clashOf(survey, name, newName);
  if (obstacle) return { refusal: obstacle };
  const outcome = editsFor(survey, occurrencesOf(survey, name), newName);
  if ("refusal" in outcome) return outcome;
  const after = load(edited(sources, outcome.edits), options);
  const refusal = sideEffectOf(before, after, name, newName);
  return refusal ? { refusal } : outcome;
}
