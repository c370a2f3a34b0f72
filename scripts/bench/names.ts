/** The suites' names, grouped by what they need and by how they are measured. */

const SELF_CONTAINED = [
  "values",
  "fold",
  "trees",
  "patterns",
  "chunks",
  "scaling",
  "memory",
  "arrows",
  "expressions",
  "levels",
  "editor",
] as const;
export const ON_OUTSIDE_DATA = [
  "turtle",
  "sparql",
  "sparql-collapsed",
  "crowded",
  "cold",
  "size",
  "resolver-size",
  "build",
  "stream",
  "toml",
  "toml-stream",
  "python",
  "python-editor",
] as const;
export const NAMES = [...SELF_CONTAINED, ...ON_OUTSIDE_DATA];
export type SuiteName = (typeof NAMES)[number];

export const RESOLVING = [
  "arrows",
  "toml",
  "toml-stream",
  "resolver-size",
] as const satisfies SuiteName[];
export type ResolvingSuiteName = (typeof RESOLVING)[number];
export const FOLDING = [
  "fold",
  "expressions",
  "levels",
  "sparql-collapsed",
] as const satisfies SuiteName[];
export type FoldingSuiteName = (typeof FOLDING)[number];

export const EDITING = ["editor", "python-editor"] as const satisfies SuiteName[];
export type EditingSuiteName = (typeof EDITING)[number];

/** A size is the same each time, and streaming a gigabyte takes too long to repeat. */
export const MEASURED_ONCE: SuiteName[] = ["size", "resolver-size", "stream", "toml-stream"];

/** The suites that time warm parsers side by side. They run in several processes. */
export const OF_SPEED: SuiteName[] = [
  "values",
  "fold",
  "trees",
  "patterns",
  "chunks",
  "arrows",
  "expressions",
  "levels",
  "turtle",
  "sparql",
  "sparql-collapsed",
  "crowded",
  "toml",
  "python",
];
