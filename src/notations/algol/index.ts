import { lineComments } from "../shared/layout.js";
import type { ReadOnlyNotation } from "../shared/notation.js";
import { detectAlgol } from "./detect.js";
import { readAlgol } from "./read.js";

export const algol: ReadOnlyNotation = {
  extension: "bnf",
  readsBareText: true,
  detect: detectAlgol,
  read: readAlgol,
  comment: lineComments("--"),
  colours: { lineComment: /^--.*/ },
};
