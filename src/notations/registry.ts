import { abnf } from "./abnf/index.js";
import { bnf } from "./bnf/index.js";
import { iso } from "./iso/index.js";
import { sebnf } from "./sebnf/index.js";
import { sxp } from "./sxp/index.js";
import { w3c } from "./w3c/index.js";

/** Every notation. Of those that a file may be in, the earlier is tried first. */
export const REGISTRY = { w3c, bnf, iso, abnf, sebnf, sxp };

export type Notation = keyof typeof REGISTRY;
export const NOTATIONS = Object.keys(REGISTRY) as readonly Notation[];

/** The notation that has directives, and in which the others keep what they cannot say. */
export const HOME_NOTATION = "w3c" satisfies Notation;
