import type { ReadOnlyNotation } from "../../shared/notation.js";
import { w3c } from "../index.js";
import { detectLoose } from "./detect.js";
import { readLoose } from "./read.js";

/** W3C EBNF whose literals and classes have backslash escapes, though it does not say `@escapes`. */
export const loose: ReadOnlyNotation = {
  extension: w3c.extension,
  // It would read the additions without an error too, and give them escapes.
  readsBareText: true,
  detect: detectLoose,
  read: readLoose,
  comment: w3c.writer.comment,
  colours: w3c.colours,
};
