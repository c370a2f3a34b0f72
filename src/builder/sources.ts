import { GrammarError, toDiagnostics } from "../diagnostics/diagnostic.js";
import type { SourceFile } from "../grammar/model.js";
import { error } from "../grammar/problem.js";
import type { Input } from "../runtime/api.js";
import { Decoder } from "../runtime/streams/decode.js";

/** A grammar's text or bytes, with or without a name for messages. */
export type GrammarText = Input | { readonly name: string; readonly text: Input };

/** Several make one grammar, in which a later rule replaces an earlier one. */
export type GrammarTexts = GrammarText | readonly GrammarText[];

/** `encoding` is for bytes that are not clean UTF-8, so that one option serves a mixed set of files. */
function decode(name: string, bytes: Uint8Array, encoding?: string): string {
  const attempt = (label?: string): [text: string, failure: string | undefined] => {
    const decoder = new Decoder(label);
    return [decoder.decode(bytes, true), decoder.failure];
  };
  let [text, failure] = attempt();
  if (encoding && (failure || text.includes("\0"))) [text, failure] = attempt(encoding);
  let offset = text.length;
  if (!failure && /^[^\0]?\0[^\0]\0/.test(text)) {
    failure =
      "this looks like UTF-16 with no byte-order mark; set the encoding option (--encoding) to utf-16le or utf-16be";
    offset = 0;
  }
  if (!failure) return text;
  const at = { source: { name, text }, start: offset, end: offset };
  throw new GrammarError(
    toDiagnostics([error("syntax", { at }, `${failure[0].toUpperCase()}${failure.slice(1)}.`)]),
  );
}

export function toSources(texts: GrammarTexts, encoding?: string): SourceFile[] {
  const all: readonly GrammarText[] = Array.isArray(texts) ? texts : [texts];
  return all.map((given, index) => {
    const isBare = typeof given === "string" || ArrayBuffer.isView(given);
    const { name, text } = isBare
      ? { name: all.length > 1 ? `grammar ${index + 1}` : "grammar", text: given }
      : { ...given };
    if (typeof text === "string") return { name, text };
    if (ArrayBuffer.isView(text)) return { name, text: decode(name, text, encoding) };
    throw new TypeError(
      "A grammar must be a string, bytes, a { name, text } object, or a list of those.",
    );
  });
}
