import type { NotationDefinition } from "../shared/notation.js";
import { detectAbnf } from "./detect.js";
import { readAbnf } from "./read.js";
import { abnfWriter } from "./write.js";

export const abnf: NotationDefinition = {
  extension: "abnf",
  ownsExtension: true,
  detect: detectAbnf,
  read: readAbnf,
  writer: abnfWriter,
  colours: { lineComment: /^;.*/ },
};
