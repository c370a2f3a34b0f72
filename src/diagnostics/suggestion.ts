import { didYouMean, nearestName } from "../runtime/errors/suggest.js";

export interface Suggestion {
  readonly name: string;
  /** What a message says of it, after a space. */
  readonly sentence: string;
}

/** The candidate that a misspelt name most likely stands for. */
export function suggestionFor(name: string, candidates: Iterable<string>): Suggestion | undefined {
  const nearest = nearestName(name, candidates);
  return nearest === undefined ? undefined : { name: nearest, sentence: didYouMean(nearest) };
}
