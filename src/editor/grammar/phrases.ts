/** Names in ISO EBNF and in Go's, where only the `=` behind a name makes it a rule's. */
import { descendants, ref } from "../../grammar/expression.js";
import type { Expression } from "../../grammar/model.js";
import type { Token } from "../../index.js";
import { namesIn } from "../../notations/iso/rules.js";
import { asDefinition, type Lexeme, type Mention, useAt } from "./lexeme.js";
import { isComment, lexemesOfToken, type Tokens } from "./tokens.js";

/** Words that stand together, and the tokens on either side. */
interface Phrase {
  readonly words: Token[];
  readonly before: Token | undefined;
  after?: Token;
}

function phrasesIn(tokens: readonly Token[], type: string): Phrase[] {
  const phrases: Phrase[] = [];
  let previous: Token | undefined;
  for (const token of tokens.filter((one) => !isComment(one))) {
    const open = previous?.type === type ? phrases.at(-1) : undefined;
    if (token.type === type && open) open.words.push(token);
    else if (token.type === type) phrases.push({ words: [token], before: previous });
    else if (open) open.after = token;
    previous = token;
  }
  return phrases;
}

/** The words of the rule's name. If the rule before lacks its terminator, those on the last line. */
function headOf({ words, before, after }: Phrase, text: string): Token[] {
  if (!after?.value.startsWith("=")) return [];
  if (!before || /^[;.]$/.test(before.value)) return words;
  const beginsLine = (word: Token, index: number): boolean =>
    /[\n\r]/.test(text.slice((words[index - 1] ?? before).end, word.start));
  return words.slice(Math.max(0, words.findLastIndex(beginsLine)));
}

function useOf(words: readonly Token[], text: string): Mention {
  const span = { start: words[0].start, end: words[words.length - 1].end };
  return { ...useAt(text, span), name: words.map(({ value }) => value).join(" ") };
}

/** `a-b` may be an exception, whose two sides have the place of the whole. */
function usesOf(part: Expression, text: string): Mention[] {
  const { start = 0, end = 0 } = part.at ?? {};
  const [first, second] = descendants(part).flatMap((one) => (one.op === "ref" ? one.name : []));
  if (second === undefined) return [{ ...useAt(text, { start, end }), name: first }];
  return [
    useAt(text, { start, end: start + first.length }),
    useAt(text, { start: end - second.length, end }),
  ];
}

function lexemesBesides(type: string, { text, tokens }: Tokens): Lexeme[] {
  return tokens.flatMap((token) => (token.type === type ? [] : lexemesOfToken(token, text)));
}

export function lexemesOfIso(all: Tokens): Lexeme[] {
  const { text, document, tokens } = all;
  const source = { name: "", text };
  const defined = new Set(document.heads.map(({ name }) => name));
  const longest = [...defined].reduce((most, name) => Math.max(most, name.split(" ").length), 1);
  const mentions = phrasesIn(tokens, "WORD").flatMap((phrase) => {
    const head = headOf(phrase, text);
    const words = phrase.words
      .slice(0, phrase.words.length - head.length)
      .map(({ value, start, end }) => ({ ...ref(value), at: { source, start, end } }));
    const names = namesIn(words, defined, longest, !!document.hasCommas);
    const uses = names.flatMap((name) => usesOf(name, text));
    return head.length ? [...uses, asDefinition(useOf(head, text))] : uses;
  });
  return [...lexemesBesides("WORD", all), ...mentions];
}

export function lexemesOfGo(all: Tokens): Lexeme[] {
  const mentions = phrasesIn(all.tokens, "NAME").flatMap(({ words, after }) =>
    words.map((word) => {
      const use = useAt(all.text, word);
      return word === words.at(-1) && after?.value.startsWith("=") ? asDefinition(use) : use;
    }),
  );
  return [...lexemesBesides("NAME", all), ...mentions];
}
