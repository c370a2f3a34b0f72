import { abnf } from "./abnf/index.js";
import { ada } from "./ada/index.js";
import { algol } from "./algol/index.js";
import { bnf } from "./bnf/index.js";
import { gbnf } from "./gbnf/index.js";
import { go } from "./go/index.js";
import { iso } from "./iso/index.js";
import { pgen } from "./pgen/index.js";
import { rex } from "./rex/index.js";
import { sebnf } from "./sebnf/index.js";
import { sql } from "./sql/index.js";
import { sxp } from "./sxp/index.js";
import { w3c } from "./w3c/index.js";
import { loose } from "./w3c/loose/index.js";

const WRITTEN = { w3c, bnf, iso, abnf, sebnf, sxp };
const READ_ONLY = {
  pgen,
  rex,
  go,
  gbnf,
  loose,
  sql,
  algol,
  ada,
};

/** Every notation. Of those that a file may be in, the earlier is tried first. */
export const REGISTRY = { ...WRITTEN, ...READ_ONLY };

/** A notation that is both read and written. */
export type Notation = keyof typeof WRITTEN;
export const NOTATIONS = Object.keys(WRITTEN) as readonly Notation[];

export type InputNotation = keyof typeof REGISTRY;
export const INPUT_NOTATIONS = Object.keys(REGISTRY) as readonly InputNotation[];

/** The notation that has directives, and in which the others keep what they cannot say. */
export const HOME_NOTATION = "w3c" satisfies Notation;

/** The notation in which to write a grammar that was read in this one. */
export function writtenAs(notation: InputNotation): Notation {
  return NOTATIONS.find((written) => written === notation) ?? HOME_NOTATION;
}
