import type { Analysis } from "../analysis/analyse.js";
import type { Numbered } from "../analysis/numbering.js";
import { refuse } from "../diagnostics/diagnostic.js";
import { error, type Problem } from "../grammar/problem.js";
import type { Tables } from "../runtime/format.js";
import { type Choice, Deriver, LONGEST_SENTENCE } from "./derive.js";
import { beforeEnd } from "./ending.js";
import { lineFitness } from "./indent.js";
import { seededRandom } from "./random.js";
import { samplesByTerminal } from "./samples.js";
import { soundnessTest } from "./soundness.js";
import { SentenceWriter } from "./write.js";

/** Tokens can run together, and `@greedy` can rule a derivation out, so each gets several tries. */
const TRIES = 60;
/** Shorter sentences have fewer places to go wrong, so the limit halves after so many tries. */
const TRIES_PER_HALVING = 10;
const TRIES_WITHOUT_COMMENTS = 20;
const DEFAULT_COUNT = 10;

export interface SentenceOptions {
  /** By default as many as it takes to cover each alternative, and at least 10. */
  readonly count?: number;
  readonly seed?: number;
  /** Most tokens in a sentence, unless an alternative cannot be reached with so few. Default: 40. */
  readonly maxTokens?: number;
  /** Skips no line break between tokens, even if an alternative then stays uncovered. */
  readonly oneLine?: boolean;
  /** Texts for each `@external` terminal. */
  readonly samples?: Readonly<Record<string, readonly string[]>>;
}

export interface Generated {
  /** Sentences of the first start rule. Each has been parsed. */
  sentences: string[];
  /** The rules with an alternative that no sentence uses. */
  uncovered: string[];
}

function limitProblem({ start, terminals, productionOf }: Numbered, cause: string): Problem {
  const { name, at } = productionOf(start[0])?.owner ?? terminals[start[0]];
  return error("limit", { rule: name, at }, cause);
}

/** `tables` are those of the analysis. Throws `GrammarError`. */
export function generateSentences(
  analysis: Analysis,
  tables: Tables,
  options: SentenceOptions,
): Generated {
  const { count, seed = 1, maxTokens = 40, oneLine = false } = options;
  const { numbered } = analysis;
  const samples = samplesByTerminal(numbered, options.samples ?? {});
  const random = seededRandom(seed);
  const deriver = new Deriver(numbered, random, lineFitness(analysis));
  const writer = new SentenceWriter(analysis, tables, random, { samples, maxTokens, oneLine });
  const isSound = soundnessTest(tables, samples);
  if (deriver.shortest.length[numbered.start[0]] > LONGEST_SENTENCE) {
    const cause = `The shortest sentence has more than ${LONGEST_SENTENCE} tokens.`;
    refuse(limitProblem(numbered, cause));
  }

  function attempt(target: Choice | undefined): string | undefined {
    for (let tries = 0; tries < TRIES; tries++) {
      const halvings = Math.floor(tries / TRIES_PER_HALVING);
      const derivation = deriver.derive(maxTokens >> halvings, target);
      if (!derivation) break;
      const terminals = beforeEnd(derivation.terminals);
      if (!terminals) continue;
      const sentence = writer.write(terminals, tries >= TRIES_WITHOUT_COMMENTS, derivation.tight);
      if (!isSound(sentence)) continue;
      for (const choice of derivation.used) deriver.uncovered.delete(choice);
      return sentence.text;
    }
    return undefined;
  }

  const sentences: string[] = [];
  const targets = deriver.uncovered.values();
  let failures = 0;
  while (sentences.length < (count ?? Infinity)) {
    const target: Choice | undefined = targets.next().value;
    if (!target && sentences.length >= (count ?? DEFAULT_COUNT)) break;
    const text = attempt(target);
    if (text !== undefined) sentences.push(text);
    // A target that cannot be met only stays uncovered.
    failures = text === undefined && !target ? failures + 1 : 0;
    if (failures > TRIES) {
      const cause =
        "No generated sentence parses: its tokens run together, or @greedy rules it out.";
      refuse(limitProblem(numbered, cause));
    }
  }
  const uncovered = [...deriver.uncovered].map(({ production }) => production.owner.name);
  return { sentences, uncovered: [...new Set(uncovered)] };
}
