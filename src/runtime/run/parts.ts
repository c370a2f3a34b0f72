import { Recovery } from "../recovery/recovery.js";
import { LexerScanner } from "../scan/lexer.js";
import type { RunParts } from "./run.js";

/** What the main entry gives each run. */
export const ALL_PARTS: RunParts = { Recovery, LexerScanner };
