import { lineComments } from "../shared/layout.js";
import type { ReadOnlyNotation } from "../shared/notation.js";
import { detectGbnf } from "./detect.js";
import { readGbnf } from "./read.js";

export const gbnf: ReadOnlyNotation = {
  extension: "gbnf",
  ownsExtension: true,
  detect: detectGbnf,
  read: readGbnf,
  comment: lineComments("#"),
  colours: { lineComment: /^#.*/, characterClass: /^\[([^\]\\]|\\.)*\]/ },
};
