/** What may be typed at a place in a grammar file. */
import { DIRECTIVES, directiveNamed } from "../../grammar/directives.js";
import { DIALECTS } from "./dialects.js";
import { wordsOfDirective } from "./directive-words.js";
import type { Lexeme, Span } from "./lexeme.js";
import type { NameInfo } from "./names.js";
import { Speller } from "./spelling.js";
import type { FileSurvey, Survey } from "./survey.js";

export interface Proposal {
  readonly label: string;
  readonly kind: NameInfo["kind"] | "directive" | "word";
  readonly detail?: string;
  /** What to put in place of `replaced`. */
  readonly text: string;
}

export interface Proposals {
  /** It holds the cursor, and lies on one line. */
  readonly replaced: Span;
  readonly proposals: Proposal[];
}

/** No name that is being typed is longer. */
const LOOK_BACK = 200;
const WORD_BEFORE = /(?:[\p{L}_][\p{L}\d_-]*)?$/u;
const WORD = /[\p{L}_][\p{L}\d_-]*/gu;
const OPEN_BRACKET_BEFORE = /<(?:[^<>|'"\s][^<>|'"\n\r]*)?$/;
const DIRECTIVE_BEFORE = /@[\w-]*$/;

/** Whether the cursor is within text, or at the end of text that nothing has closed. */
function isInText({ role, start, end }: Lexeme, text: string, offset: number): boolean {
  if (offset <= start || offset > end) return false;
  const written = text.slice(start, end);
  if (role === "comment") return offset < end || !/\*[/)]$|\]$/.test(written);
  const quote = /^(?:%[is])?(['"`])/i.exec(written);
  if (role === "literal" && quote) {
    return offset < end || !written.slice(quote[0].length).includes(quote[1]);
  }
  return role === "characters" && offset < end;
}

function isInProse({ text, grammarText }: FileSurvey, offset: number, before: string): boolean {
  if (grammarText === undefined) return false;
  const isBlanked = !grammarText.slice(offset - before.length, offset).trim();
  return isBlanked && /[^\s>]/.test(text.slice(offset - before.length, offset));
}

/** The directive whose arguments the cursor is among, with its `@`. */
function directiveBefore({ lexemes, text }: FileSurvey, offset: number): string | undefined {
  const opening = lexemes.findLast(
    ({ role, end }) => end <= offset && (role === "directive" || role === "definition"),
  );
  return opening?.role === "directive" ? text.slice(opening.start, opening.end) : undefined;
}

function directiveProposals(): Proposal[] {
  return DIRECTIVES.map(({ name, takes }) => ({
    label: `@${name}`,
    kind: "directive",
    detail: `takes ${takes}`,
    text: `@${name}`,
  }));
}

/** A name may hold spaces or dots, so more than the last word may be its beginning. */
function typedName(before: string, names: readonly Proposal[]): string {
  const compound = names.map(({ text }) => text.toLowerCase()).filter((text) => /[ .·]/.test(text));
  const endings = [...before.matchAll(WORD)].map(({ index }) => before.slice(index));
  const longest = endings.find((ending) =>
    compound.some((name) => name.startsWith(ending.toLowerCase())),
  );
  return longest ?? WORD_BEFORE.exec(before)?.[0] ?? "";
}

export function proposalsAt(survey: Survey, index: number, offset: number): Proposals {
  const file = survey.files[index];
  const { text, lexemes } = file;
  const before = /[^\n\r]*$/.exec(text.slice(Math.max(0, offset - LOOK_BACK), offset))?.[0] ?? "";
  const spanOf = (typed = "", more = 0): Span => ({
    start: offset - typed.length,
    end: offset + more,
  });
  const isPragmaStart = file.pragmas.some(({ start }) => start === offset);
  const isText = !isPragmaStart && lexemes.some((lexeme) => isInText(lexeme, text, offset));
  if (isText || isInProse(file, offset, before)) return { replaced: spanOf(), proposals: [] };

  const speller = new Speller(file);
  const notation = speller.notationAt(offset);
  const hasDirectives = DIALECTS[notation] === DIALECTS.w3c;
  const typedDirective = DIRECTIVE_BEFORE.exec(before)?.[0];
  if (typedDirective) {
    return {
      replaced: spanOf(typedDirective),
      proposals: hasDirectives ? directiveProposals() : [],
    };
  }

  const { quote } = DIALECTS[notation];
  const bracket = quote?.("a") === "<a>" ? OPEN_BRACKET_BEFORE.exec(before)?.[0] : undefined;

  const directive = hasDirectives ? directiveBefore(file, offset) : undefined;
  const takesAlternatives = directive && directiveNamed(directive.slice(1))?.namesAlternatives;
  const names = [...survey.names].flatMap(([name, { kind }]): Proposal[] => {
    const spelt = bracket ? quote?.(name) : speller.usual(name, notation);
    if (spelt === undefined || (kind === "alternative" && !takesAlternatives)) return [];
    return [{ label: name, kind, detail: kind, text: spelt }];
  });
  // An editor may have closed the bracket already.
  if (bracket) return { replaced: spanOf(bracket, text[offset] === ">" ? 1 : 0), proposals: names };
  const words = wordsOfDirective(directive ?? "").map(
    (word): Proposal => ({ label: word, kind: "word", text: word }),
  );
  const directives = hasDirectives && !before.trim() ? directiveProposals() : [];
  return {
    replaced: spanOf(typedName(before, names)),
    proposals: [...words, ...names, ...directives],
  };
}
