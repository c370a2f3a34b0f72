import { buildTables } from "../emit/tables.js";
import type { ReadOptions } from "../notations/load.js";
import { type Generated, generateSentences, type SentenceOptions } from "../sentences/generate.js";
import { analyseOrRefuse, type GrammarInput } from "./compile.js";

export interface GenerateOptions extends ReadOptions, SentenceOptions {}

/** Seeded random sentences that together use each alternative. Throws `GrammarError`. */
export function generate(input: GrammarInput, options: GenerateOptions = {}): Generated {
  const { analysis } = analyseOrRefuse(input, options);
  return generateSentences(analysis, buildTables(analysis), options);
}
