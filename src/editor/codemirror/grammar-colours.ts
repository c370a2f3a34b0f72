import { StreamLanguage } from "@codemirror/language";
import { type Tag, tags } from "@lezer/highlight";
import type { Colour, Lexicon } from "../grammar-lexicon.js";

const TAGS: Record<Colour, Tag> = {
  comment: tags.comment,
  literal: tags.string,
  characters: tags.number,
  regexp: tags.regexp,
  directive: tags.keyword,
  definition: tags.definition(tags.variableName),
  mark: tags.operator,
};

/** Colouring is by line and never fails, unlike the readers, so it keeps up with half-typed text. */
export function grammarColours({ hasBlockComments, tokens }: Lexicon): StreamLanguage<unknown> {
  return StreamLanguage.define<{ closer: string }>({
    tokenTable: TAGS,
    startState: () => ({ closer: "" }),
    token(stream, state) {
      if (!state.closer && hasBlockComments && stream.match(/^[/(]\*/)) {
        state.closer = stream.current() === "/*" ? "*/" : "*)";
      }
      if (state.closer) {
        if (stream.skipTo(state.closer) && stream.match(state.closer)) state.closer = "";
        else stream.skipToEnd();
        return "comment";
      }
      if (stream.eatSpace()) return null;
      return tokens.find(({ pattern }) => stream.match(pattern))?.colour ?? null;
    },
  });
}
