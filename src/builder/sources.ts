import { refuse } from "../diagnostics/diagnostic.js";
import type { SourceFile } from "../grammar/model.js";
import { error } from "../grammar/problem.js";
import type { Input } from "../runtime/api.js";
import { Decoder } from "../runtime/streams/decode.js";

/** A grammar's text or bytes, with or without a name for messages. */
export type GrammarText = Input | { readonly name: string; readonly text: Input };

/** Several make one grammar, in which a later rule replaces an earlier one. */
export type GrammarTexts = GrammarText | readonly GrammarText[];

/** ASCII in UTF-16, of either byte order, when it is read as UTF-8. */
const LOOKS_LIKE_UTF16 = /^[^\0]?\0[^\0]\0/;

interface Decoded {
  /** As far as the failure, if there is one. */
  readonly text: string;
  readonly failure: string | undefined;
}

function decodeAs(bytes: Uint8Array, encoding?: string): Decoded {
  const decoder = new Decoder(encoding);
  const text = decoder.decode(bytes, true);
  return { text, failure: decoder.failure };
}

/** `encoding` is for bytes that are not clean UTF-8, so that one option serves a mixed set of files. */
function decode(name: string, bytes: Uint8Array, encoding?: string): string {
  const plain = decodeAs(bytes);
  const isClean = !plain.failure && !plain.text.includes("\0");
  const { text, failure } = encoding && !isClean ? decodeAs(bytes, encoding) : plain;
  const refuseAt = (offset: number, cause: string): never => {
    const at = { source: { name, text }, start: offset, end: offset };
    return refuse(error("syntax", { at }, cause));
  };
  if (failure) refuseAt(text.length, `${failure[0].toUpperCase()}${failure.slice(1)}.`);
  if (LOOKS_LIKE_UTF16.test(text)) {
    refuseAt(
      0,
      "This looks like UTF-16 with no byte-order mark; set the encoding option (--encoding) to utf-16le or utf-16be.",
    );
  }
  return text;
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
