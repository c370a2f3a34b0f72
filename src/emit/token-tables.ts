import type { Analysis } from "../analysis/analyse.js";
import type { TokenPart } from "../runtime/format.js";
import { commentPart } from "./comment-tables.js";
import { indentPart } from "./indent-tables.js";
import { lookaheadPart } from "./lookahead-tables.js";
import { noPassPart } from "./no-pass-tables.js";
import { preferencePart } from "./preference-tables.js";

/** A part of the scanner that a grammar needs. */
export interface EmittedPart extends TokenPart {
  /** The terminals that the hot loop must leave to the scanner. */
  readonly asked?: readonly number[];
}

/** Gives nothing for a grammar that does not need its part. */
type PartEmitter = (analysis: Analysis) => EmittedPart | undefined;

/** Each part wraps those before it. */
const EMITTERS: readonly PartEmitter[] = [
  lookaheadPart,
  preferencePart,
  noPassPart,
  commentPart,
  indentPart,
];

export function tokenParts(analysis: Analysis): EmittedPart[] {
  return EMITTERS.flatMap((emit) => emit(analysis) ?? []);
}
