import { GRAMMAR_JOBS } from "./grammar/jobs.js";
import { buildLanguage } from "./language/build.js";

/** What the background thread can do. Each job takes and returns plain data. */
export const JOBS = { ...GRAMMAR_JOBS, buildLanguage };
