import { check } from "../builder/compile.js";
import type { SourceFile } from "../grammar/model.js";
import type { ReadOptions } from "../notations/load.js";
import { buildLanguage } from "./language/build.js";

/** What the background thread can do. Each job takes and returns plain data. */
export const JOBS = {
  check: ({ sources, options }: { sources: SourceFile[]; options: ReadOptions }) =>
    check(sources, options),
  buildLanguage,
};
