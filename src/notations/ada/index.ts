import { lineComments } from "../shared/layout.js";
import type { ReadOnlyNotation } from "../shared/notation.js";
import { detectAda } from "./detect.js";
import { readAda } from "./read.js";

export const ada: ReadOnlyNotation = {
  extension: "bnf",
  readsBareText: true,
  detect: detectAda,
  read: readAda,
  comment: lineComments("--"),
  colours: { lineComment: /^--.*/ },
};
