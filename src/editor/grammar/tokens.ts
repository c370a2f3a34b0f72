/** Tells what each token of a reader is. The readers' grammars name their terminals alike. */
import type { Statement } from "../../grammar/directive-shapes.js";
import type { Token } from "../../index.js";
import type { Document } from "../../notations/shared/document.js";
import { wordsOfDirective } from "./directive-words.js";
import { DEFINES_AT_END } from "./heads.js";
import { asDefinition, type Lexeme, type Mark, mark, useAt } from "./lexeme.js";

/** The tokens of a document without its white space. Their values are the file's own text. */
export interface Tokens {
  readonly text: string;
  readonly document: Document;
  readonly tokens: readonly Token[];
}

const ROLES: Readonly<Record<string, Mark["role"]>> = {
  COMMENT: "comment",
  REMARK: "comment",
  INSTRUCTION: "comment",
  STRING: "literal",
  ANY_CASE: "literal",
  MARK: "literal",
  HEX: "characters",
  CLASS: "characters",
  REGEXP: "characters",
  NUMBER: "characters",
  IDENTIFIER: "characters",
  SPECIAL: "characters",
  ANY: "characters",
  COUNT: "count",
  REPEAT: "count",
  INTEGER: "count",
  DIRECTIVE: "directive",
  LABEL: "label",
  "'@pass'": "directive",
  "'<?TOKENS?>'": "directive",
  "'double-quoted'": "word",
};

const RULE_ID = /^\[[^\]]+\]\s*/;
const LIKE_A_TOKEN =
  /(?<literal>'[^'\n\r]*'?|"[^"\n\r]*"?)|(?<directive>@[\w-]*)|<[^<>\n\r]+>|[\p{L}_][\p{L}\d_-]*/gu;

export function isComment({ type }: Token): boolean {
  return ROLES[type] === "comment";
}

/** A head is one token: perhaps an id, the name, and mostly the mark behind it. */
function ofHead({ value, start, end }: Token, text: string): Lexeme[] {
  const idLength = RULE_ID.exec(value)?.[0].length ?? 0;
  const markLength = DEFINES_AT_END.exec(value)?.[0].length ?? 0;
  const rest = value.slice(idLength, value.length - markLength);
  // In ABNF a comment may follow the name.
  const written = (rest.startsWith("<") ? rest : rest.split(";")[0]).trimEnd();
  const name = { start: start + idLength, end: start + idLength + written.length };
  return [
    mark("count", { start, end: start + value.slice(0, idLength).trimEnd().length }),
    asDefinition(useAt(text, name), start),
    mark("operator", { start: end - markLength, end }),
  ];
}

/** In REx a name may have a context behind `^`, and a list may begin with a literal or a class. */
function ofName(token: Token, text: string): Lexeme {
  const { value, start } = token;
  if (/^['"]/.test(value)) return mark("literal", token);
  if (value.startsWith("[")) return mark("characters", token);
  const length = value.startsWith("<") ? value.length : value.split("^")[0].length;
  return useAt(text, { start, end: start + length });
}

/** What can be made out in text that the reader has passed over. */
function ofDamage({ value, start: offset }: Token, text: string): Lexeme[] {
  return [...value.matchAll(LIKE_A_TOKEN)].map(({ 0: found, index, groups }) => {
    const span = { start: offset + index, end: offset + index + found.length };
    if (groups?.literal) return mark("literal", span);
    if (groups?.directive) return mark("directive", span);
    return { ...useAt(text, span), otherwise: "nothing" };
  });
}

/** Whatever the tokens around it are. */
export function lexemesOfToken(token: Token, text: string): Lexeme[] {
  switch (token.type) {
    case "HEAD":
      return ofHead(token, text);
    case "NAME":
    case "LIST_HEAD":
    case "EQUAL_HEAD":
      return [ofName(token, text)];
    case "WORD":
    case "BARE":
      return [{ ...useAt(text, token), otherwise: "literal" }];
    case "_error":
      return ofDamage(token, text);
    default:
      return [mark(ROLES[token.type] ?? "operator", token)];
  }
}

/** `statement` is missing while the directive's arguments are wrong. */
function ofArgument(token: Token, text: string, directive: Token, statement?: Statement): Lexeme {
  const use = { ...useAt(text, token), isArgument: true };
  if (!statement) {
    return wordsOfDirective(directive.value).includes(token.value) ? mark("word", token) : use;
  }
  const { uses = [], declares = [] } = statement;
  if (declares.some(({ at }) => at?.start === token.start)) return { ...use, role: "declaration" };
  return uses.some(({ at }) => at?.start === token.start) ? use : mark("word", token);
}

/** For the notations in which one token begins a rule. */
export function lexemesOfRules({ text, document, tokens }: Tokens): Lexeme[] {
  const statements = new Map(document.directives.map((one) => [one.at?.start, one]));
  let directive: Token | undefined;
  let previous: Token | undefined;
  return tokens.flatMap((token): Lexeme | Lexeme[] => {
    const isAlternative = previous?.type === "'->'";
    if (!isComment(token)) previous = token;
    if (token.type === "DIRECTIVE") directive = token;
    if (token.type === "HEAD" || token.type === "'@pass'") directive = undefined;
    if (token.type !== "NAME") return lexemesOfToken(token, text);
    if (directive) return ofArgument(token, text, directive, statements.get(directive.start));
    return isAlternative ? { ...useAt(text, token), role: "alternative" } : ofName(token, text);
  });
}
