import { lineComments } from "../shared/layout.js";
import type { ReadOnlyNotation } from "../shared/notation.js";
import { detectPgen } from "./detect.js";
import { readPgen } from "./read.js";

export const pgen: ReadOnlyNotation = {
  extension: "pgen",
  detect: detectPgen,
  read: readPgen,
  comment: lineComments("#"),
  colours: { lineComment: /^#.*/ },
};
