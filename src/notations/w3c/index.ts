import type { NotationDefinition } from "../shared/notation.js";
import { detectW3c } from "./detect.js";
import { readW3c } from "./read.js";
import { w3cWriter } from "./write.js";

export const w3c: NotationDefinition = {
  extension: "ebnf",
  detect: detectW3c,
  read: readW3c,
  writer: w3cWriter,
  colours: {
    lineComment: /^(\/\/|#(?!x[\da-f])).*/i,
    hasBlockComments: true,
    characterClass: /^(\[[^\]]*\]|\/([^/[\\]|\\.|\[([^\]\\]|\\.)*\])+\/[a-z]*)/,
  },
};
