import type { Position, SemanticTokens, SemanticTokensLegend } from "vscode-languageserver";
import type { Colour } from "../../editor/language/colours.js";
import { defaultColour, tokensFrom } from "../../editor/language/tokens.js";
import type { Span } from "../positions.js";
import { type ColouredSpan, encodeTokens } from "../semantic-tokens.js";
import type { Work } from "./slices.js";
import type { Snapshot } from "./snapshot.js";

/** The protocol has no standard type for a constant, a bracket or punctuation. */
const TYPES: Partial<Record<Colour, string>> = {
  keyword: "keyword",
  constant: "enumMember",
  string: "string",
  number: "number",
  comment: "comment",
  name: "variable",
  operator: "operator",
};

export const LEGEND: SemanticTokensLegend = {
  tokenTypes: Object.values(TYPES),
  tokenModifiers: [],
};

/** An answer covers no more characters, since it is written in one go. */
export const MOST_COLOURED = 2_000_000;

const TOKENS_OF_STEP = 1000;
const NUMBERS_OF_TOKEN = 5;

/** Encodes spans a few at a time. */
class Encoder {
  readonly data: number[] = [];
  readonly #snapshot: Snapshot;
  #previous: Position = { line: 0, character: 0 };

  constructor(snapshot: Snapshot) {
    this.#snapshot = snapshot;
  }

  add(spans: ColouredSpan[]): void {
    const { document, origin } = this.#snapshot;
    const placed = spans.map(({ start, end, type }) => ({
      start: start + origin,
      end: end + origin,
      type,
    }));
    const { data } = encodeTokens(document, placed, LEGEND);
    // These count from the start of the document, and must count from the last token.
    let position: Position = { line: 0, character: 0 };
    for (let index = 0; index < data.length; index += NUMBERS_OF_TOKEN) {
      const character = data[index + 1] + (data[index] ? 0 : position.character);
      position = { line: position.line + data[index], character };
      const lines = position.line - this.#previous.line;
      const columns = character - (lines ? 0 : this.#previous.character);
      this.data.push(lines, columns, data[index + 2], data[index + 3], data[index + 4]);
      this.#previous = position;
    }
  }
}

/** Neighbours of one type are joined, since a grammar over characters has a token for each. */
function addSpan(spans: ColouredSpan[], span: ColouredSpan): void {
  const latest = spans.at(-1);
  if (latest?.end === span.start && latest.type === span.type) {
    spans[spans.length - 1] = { ...latest, end: span.end };
  } else {
    spans.push(span);
  }
}

/** The colours of some text. A token that goes beyond it is cut. */
export function* colours(snapshot: Snapshot, wanted: Span): Work<SemanticTokens> {
  const { parsed } = snapshot;
  const limit = Math.min(wanted.end, wanted.start + MOST_COLOURED);
  yield* snapshot.parseTo(limit);
  const encoder = new Encoder(snapshot);
  const spans: ColouredSpan[] = [];
  let count = 0;
  for (const token of tokensFrom(parsed, wanted.start)) {
    if (token.start >= limit) break;
    const colour = defaultColour(parsed, token);
    const type = colour && TYPES[colour];
    const start = Math.max(token.start, wanted.start);
    const end = Math.min(token.end, limit);
    if (type && start < end) addSpan(spans, { start, end, type });
    if (++count % TOKENS_OF_STEP > 0) continue;
    // The last one may still grow.
    encoder.add(spans.splice(0, spans.length - 1));
    yield;
  }
  encoder.add(spans);
  return { data: encoder.data };
}
