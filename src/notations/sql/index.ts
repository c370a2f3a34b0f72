import { lineComments } from "../shared/layout.js";
import type { ReadOnlyNotation } from "../shared/notation.js";
import { detectSql } from "./detect.js";
import { readSql } from "./read.js";

export const sql: ReadOnlyNotation = {
  extension: "bnf",
  readsBareText: true,
  detect: detectSql,
  read: readSql,
  comment: lineComments("--"),
  colours: { lineComment: /^--.*/ },
};
