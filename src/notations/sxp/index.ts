import type { NotationDefinition } from "../shared/notation.js";
import { detectSxp } from "./detect.js";
import { readSxp } from "./read.js";
import { sxpWriter } from "./write.js";

export const sxp: NotationDefinition = {
  extension: "sxp",
  ownsExtension: true,
  detect: detectSxp,
  read: readSxp,
  writer: sxpWriter,
  colours: { lineComment: /^;.*/ },
};
