import type { NotationDefinition } from "../shared/notation.js";
import { detectBnf } from "./detect.js";
import { readBnf } from "./read.js";
import { bnfWriter } from "./write.js";

export const bnf: NotationDefinition = {
  extension: "bnf",
  readsBareText: true,
  detect: detectBnf,
  read: readBnf,
  writer: bnfWriter,
  colours: { lineComment: /^#(?!x[\da-f]).*/i },
};
