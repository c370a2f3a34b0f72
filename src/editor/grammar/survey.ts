/** All that an editor needs to find its way in a grammar, whole or half typed. It is plain data. */
import { isSyntaxError, type Loaded } from "../../notations/load.js";
import type { InputNotation } from "../../notations/registry.js";
import { isMention, type Lexeme, type Mention, type Span } from "./lexeme.js";
import { lexemesOfFile } from "./lexemes.js";
import { type NameInfo, Names, type Reading } from "./names.js";

export interface FileSurvey {
  readonly notation: InputNotation;
  /** Without a byte-order mark. */
  readonly text: string;
  /** Only for Markdown or an RFC: its text, with blanks for all that is not grammar. */
  readonly grammarText?: string;
  /** In order, and none overlaps another. */
  readonly lexemes: readonly Lexeme[];
  readonly pragmas: readonly Span[];
  readonly hasSyntaxErrors: boolean;
}

export interface Survey {
  readonly files: readonly FileSurvey[];
  readonly names: ReadonlyMap<string, NameInfo>;
}

/** A mention, and the index of its file. */
export interface Occurrence {
  readonly file: number;
  readonly mention: Mention;
}

export function surveyOf(loaded: Loaded): Survey {
  const cut = loaded.files.map((file) => {
    const { source, document } = file;
    const { own, inPragmas, pragmas } = lexemesOfFile(file);
    const readings: Reading[] = [{ source, document, lexemes: own }];
    if (file.pragmas) readings.push({ source, document: file.pragmas, lexemes: inPragmas });
    return { file, readings, pragmas };
  });
  const names = new Names(
    loaded,
    cut.flatMap(({ readings }) => readings),
  );
  const files = cut.map(({ file, readings, pragmas }) => ({
    notation: file.notation,
    text: file.source.text,
    grammarText: file.grammarText,
    lexemes: readings.flatMap((one) => names.resolve(one)).sort((a, b) => a.start - b.start),
    pragmas,
    hasSyntaxErrors: readings.some(({ document }) => document.problems.some(isSyntaxError)),
  }));
  return { files, names: names.infos };
}

/** The name that the cursor is in, or else right behind. */
export function mentionAt({ lexemes }: FileSurvey, offset: number): Mention | undefined {
  return lexemes.filter(isMention).findLast(({ start, end }) => start <= offset && offset <= end);
}

export function occurrencesOf({ files }: Survey, name: string): Occurrence[] {
  return files.flatMap(({ lexemes }, file) =>
    lexemes.flatMap((mention) =>
      isMention(mention) && mention.name === name ? { file, mention } : [],
    ),
  );
}

/** Where a name gets its meaning. A later file comes first, as it replaces what earlier ones say. */
export function definitionsOf(survey: Survey, name: string): Occurrence[] {
  const isExternal = survey.names.get(name)?.kind === "external";
  return occurrencesOf(survey, name)
    .filter(({ mention: { role } }) => role !== "use" && (role !== "declaration" || isExternal))
    .sort((a, b) => b.file - a.file);
}

export function isInPragma({ pragmas }: FileSurvey, offset: number): boolean {
  return pragmas.some(({ start, end }) => start <= offset && offset <= end);
}
