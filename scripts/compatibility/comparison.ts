import { type Change, changesBetween } from "./differences.js";
import { outcomeOf } from "./outcome.js";
import type { Pair } from "./product.js";

export const KINDS = [
  "exports",
  "types",
  "command line",
  "diagnostics",
  "tables",
  "convert",
  "fix",
  "model",
  "trees",
  "events",
  "errors",
  "streams",
  "trace",
  "patterns",
  "lexer",
  "completion",
  "modules",
] as const;

export type Kind = (typeof KINDS)[number];

export interface GrammarFile {
  readonly name: string;
  readonly text: string;
}

/** One thing that is asked of both the release and today's code. */
export interface Question {
  readonly kind: Kind;
  /** What was done, such as `convert to iso` or `parse with recovery`. */
  readonly action: string;
  readonly grammar?: { readonly name: string; readonly files: readonly GrammarFile[] };
  readonly input?: string;
  /** Whether today's runtime ran the release's table module, and not tables built today. */
  readonly usesStoredModule?: boolean;
}

export interface Difference extends Question, Change {
  /** Both results in full, of which `before` and `after` are the parts at `path`. */
  readonly results: Pair<unknown>;
}

/** A result of some releases that was wrong, and is different on purpose. */
export interface Correction {
  /** The versions that gave the wrong result. */
  readonly releases: readonly string[];
  readonly reason: string;
  /** A case that is compared too, so that the entry depends on no seed and no outside data. */
  readonly example?: { readonly grammar: string; readonly inputs?: readonly string[] };
  /** As narrow as can be: what it matches is no longer checked. */
  readonly matches: (difference: Difference) => boolean;
}

/** A difference that no correction explains. */
export type Break = Omit<Difference, "results">;

export interface Tally {
  readonly asked: Partial<Record<Kind, number>>;
  readonly breaks: Break[];
  /** For each correction, how many differences it explains. */
  readonly explained: number[];
}

/** Collects how today's answers differ from one release's. */
export class Comparison {
  readonly tally: Tally;
  readonly #corrections: readonly Correction[];

  constructor(corrections: readonly Correction[]) {
    this.#corrections = corrections;
    this.tally = { asked: {}, breaks: [], explained: corrections.map(() => 0) };
  }

  /** Compares what `observe` returns or throws on each side. */
  ask<Side>(question: Question, sides: Pair<Side>, observe: (side: Side) => unknown): void {
    this.compare(question, {
      before: outcomeOf(() => observe(sides.before)),
      after: outcomeOf(() => observe(sides.after)),
    });
  }

  compare(question: Question, results: Pair<unknown>): void {
    const { asked, breaks, explained } = this.tally;
    asked[question.kind] = (asked[question.kind] ?? 0) + 1;
    for (const change of changesBetween(results.before, results.after)) {
      const difference = { ...question, ...change };
      let isExplained = false;
      for (const [index, { matches }] of this.#corrections.entries()) {
        if (!matches({ ...difference, results })) continue;
        explained[index]++;
        isExplained = true;
      }
      if (isExplained) continue;
      // A subject also holds all of its samples, which a report does not need.
      const { grammar } = question;
      breaks.push({
        ...difference,
        grammar: grammar && { name: grammar.name, files: grammar.files },
      });
    }
  }
}
