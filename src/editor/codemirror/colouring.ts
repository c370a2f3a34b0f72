import { defaultHighlightStyle, highlightingFor, syntaxHighlighting } from "@codemirror/language";
import { type EditorState, type Extension, Prec, type Range } from "@codemirror/state";
import { Decoration, type DecorationSet, type EditorView, ViewPlugin } from "@codemirror/view";
import { type Tag, tags } from "@lezer/highlight";
import type { Colour } from "../language/colours.js";
import type { TokenKind } from "../language/language.js";
import { defaultColour, tokensFrom } from "../language/tokens.js";
import { hasProgress, parsedDocument, parsedEndOf, textOf } from "./parsing.js";

/** Tags for the editor's highlight style, a CSS class, or `null` for no colour. */
export type TokenColour = Tag | readonly Tag[] | string | null;

type Colours = Readonly<Record<string, TokenColour | undefined>>;

const DEFAULT_TAGS: Record<Colour, Tag> = {
  keyword: tags.keyword,
  constant: tags.atom,
  string: tags.string,
  number: tags.number,
  comment: tags.comment,
  name: tags.variableName,
  operator: tags.operator,
  bracket: tags.bracket,
  punctuation: tags.punctuation,
};

function classOf(state: EditorState, colour: TokenColour): string | null {
  if (colour === null || typeof colour === "string") return colour;
  return highlightingFor(state, [colour].flat());
}

/** The marks for what is in view and has been parsed. Neighbours of one colour share a mark. */
function marksInView({ state, visibleRanges }: EditorView, colours: Colours): Range<Decoration>[] {
  const document = state.field(parsedDocument);
  const decorations = new Map<TokenColour, Decoration | undefined>();
  const decorationOf = (
    { colourKey }: TokenKind,
    colour: Colour | undefined,
  ): Decoration | undefined => {
    const own = colourKey === undefined ? undefined : colours[colourKey];
    const wanted = own === undefined ? (colour ? DEFAULT_TAGS[colour] : null) : own;
    if (!decorations.has(wanted)) {
      const name = classOf(state, wanted);
      decorations.set(wanted, name ? Decoration.mark({ class: name }) : undefined);
    }
    return decorations.get(wanted);
  };
  const text = textOf(state);
  const marks: Range<Decoration>[] = [];
  for (const { from, to } of visibleRanges) {
    for (const token of tokensFrom(document, text.offsetOf(from) + 1)) {
      const span = text.positionsOf(token);
      if (span.start >= to) break;
      const [start, end] = [Math.max(from, span.start), Math.min(to, span.end)];
      const colour = defaultColour(document, token);
      const isBlank = start === end || (token.kind.isSkipped && !colour);
      const decoration = isBlank ? undefined : decorationOf(token.kind, colour);
      if (!decoration) continue;
      const previous = marks.at(-1);
      const joins = previous?.value === decoration && previous.to === start;
      if (joins) marks.pop();
      marks.push(decoration.range(joins ? previous.from : start, end));
    }
  }
  return marks;
}

/** Where the parse has not come yet, the old colours stay. */
function recolour(view: EditorView, colours: Colours, old: DecorationSet): DecorationSet {
  const parsedEnd = parsedEndOf(view.state);
  return old.update({
    filter: (from) => from >= parsedEnd && from <= view.viewport.to,
    add: marksInView(view, colours),
  });
}

/** A wrong value would otherwise fail inside the editor, and end all its colours. */
function checkColours(colours: Colours): void {
  for (const [key, colour] of Object.entries(colours)) {
    if (colour === undefined || colour === null || typeof colour === "string") continue;
    if ([colour].flat().every((tag) => Array.isArray(tag?.set))) continue;
    const kinds = "a tag, an array of tags, a CSS class or null";
    throw new TypeError(`The colour of ${JSON.stringify(key)} must be ${kinds}.`);
  }
}

export function colouring(colours: Colours): Extension {
  checkColours(colours);
  const plugin = ViewPlugin.define(
    (view) => ({
      marks: recolour(view, colours, Decoration.none),
      update(update): void {
        const { docChanged, viewportChanged, transactions, changes } = update;
        const isReconfigured = transactions.some(({ reconfigured }) => reconfigured);
        if (docChanged || viewportChanged || isReconfigured || hasProgress(update)) {
          this.marks = recolour(view, colours, this.marks.map(changes));
        }
      },
    }),
    { decorations: ({ marks }) => marks },
  );
  // Colours lie inside other marks, as those of CodeMirror's own languages do.
  return [Prec.high(plugin), syntaxHighlighting(defaultHighlightStyle, { fallback: true })];
}
