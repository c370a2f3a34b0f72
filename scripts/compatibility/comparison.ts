import type { Release } from "../releases.js";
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

/** Collects how today's answers differ from one release's. */
export class Comparison {
  readonly asked = new Map<Kind, number>();
  /** The differences that no correction explains. */
  readonly breaks: Difference[] = [];
  /** How many differences each correction explains. */
  readonly explained = new Map<Correction, number>();

  constructor(release: Release, corrections: readonly Correction[]) {
    for (const correction of corrections) {
      if (correction.releases.includes(release.version)) this.explained.set(correction, 0);
    }
  }

  /** Compares what `observe` returns or throws on each side. */
  ask<Side>(question: Question, sides: Pair<Side>, observe: (side: Side) => unknown): void {
    this.compare(question, {
      before: outcomeOf(() => observe(sides.before)),
      after: outcomeOf(() => observe(sides.after)),
    });
  }

  compare(question: Question, results: Pair<unknown>): void {
    this.asked.set(question.kind, (this.asked.get(question.kind) ?? 0) + 1);
    for (const change of changesBetween(results.before, results.after))
      this.#classify({ ...question, ...change, results });
  }

  #classify(difference: Difference): void {
    const matching = [...this.explained].filter(([correction]) => correction.matches(difference));
    for (const [correction, count] of matching) this.explained.set(correction, count + 1);
    if (!matching.length) this.breaks.push(difference);
  }
}
