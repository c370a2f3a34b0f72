import { lineComments } from "../shared/layout.js";
import type { ReadOnlyNotation } from "../shared/notation.js";
import { detectGo } from "./detect.js";
import { readGo } from "./read.js";

export const go: ReadOnlyNotation = {
  extension: "ebnf",
  detect: detectGo,
  read: readGo,
  comment: lineComments("//"),
  colours: { lineComment: /^(?:\/\/|#).*/, hasBlockComments: true },
};
