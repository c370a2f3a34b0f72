/** All that reads a grammar runs in the background, so that no text can stall the server itself. */
import { check } from "../../builder/compile.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { GrammarSources } from "../../editor/grammar/edits.js";
import { format } from "../../editor/grammar/format.js";
import { rename } from "../../editor/grammar/rename.js";
import { setsOf } from "../../editor/grammar/sets.js";
import { surveyOf } from "../../editor/grammar/survey.js";
import { load } from "../../notations/load.js";
import { repair } from "./repair.js";

const MOST_RELATED_PLACES = 50;

/** Lines and excerpts are for a terminal, and in a file of one line each is the whole file. */
function slimmed(diagnostic: Diagnostic): Diagnostic {
  const related = diagnostic.related.slice(0, MOST_RELATED_PLACES);
  return { ...diagnostic, related, lineText: "", excerpt: "" };
}

export const GRAMMAR_JOBS = {
  check: ({ sources, options }: GrammarSources) => check(sources, options).map(slimmed),
  survey: ({ sources, options }: GrammarSources) => surveyOf(load(sources, options)),
  sets: setsOf,
  rename,
  format,
  repair,
};
