import { blockComments } from "../shared/layout.js";
import type { ReadOnlyNotation } from "../shared/notation.js";
import { detectRex } from "./detect.js";
import { readRex } from "./read.js";

export const rex: ReadOnlyNotation = {
  extension: "ebnf",
  detect: detectRex,
  read: readRex,
  comment: blockComments("/*", "*/"),
  colours: { lineComment: /^\/\/.*/, hasBlockComments: true, characterClass: /^\[[^\]]*\]/ },
};
