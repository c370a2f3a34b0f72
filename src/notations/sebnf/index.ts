import type { NotationDefinition } from "../shared/notation.js";
import { detectSebnf } from "./detect.js";
import { readSebnf } from "./read.js";
import { sebnfWriter } from "./write.js";

export const sebnf: NotationDefinition = {
  extension: "sebnf",
  ownsExtension: true,
  detect: detectSebnf,
  read: readSebnf,
  writer: sebnfWriter,
  colours: { lineComment: /^\/\/.*/ },
};
