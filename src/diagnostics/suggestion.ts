import { didYouMean } from "../runtime/errors/suggest.js";

export interface Suggestion {
  readonly name: string;
  /** What a message says of it, after a space. */
  readonly sentence: string;
}

/** The candidate that a misspelt name most likely stands for. */
export function suggestionFor(name: string, candidates: Iterable<string>): Suggestion | undefined {
  const all = [...candidates];
  const sentence = didYouMean(name, all);
  if (!sentence) return undefined;
  const nearest = all.find((candidate) => didYouMean(name, [candidate]) === sentence) as string;
  return { name: nearest, sentence };
}
