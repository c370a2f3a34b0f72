import type { NotationDefinition } from "../shared/notation.js";
import { detectIso } from "./detect.js";
import { readIso } from "./read.js";
import { isoWriter } from "./write.js";

export const iso: NotationDefinition = {
  extension: "iso",
  detect: detectIso,
  read: readIso,
  writer: isoWriter,
  colours: { hasBlockComments: true },
};
