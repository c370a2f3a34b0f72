/** Names in S-expressions, where a symbol's place in its list tells what it is. */
import { PASS_RULE, TERMINALS_RULE } from "../../grammar/model.js";
import type { Token } from "../../index.js";
import { nameOfSymbol } from "../../notations/sxp/read.js";
import { asDefinition, type Lexeme, type Mention, mark } from "./lexeme.js";
import { isComment, lexemesOfToken, type Tokens } from "./tokens.js";

interface Form {
  readonly start: number;
  /** The symbol that it begins with. */
  operator?: string;
  length: number;
}

const WITHOUT_NAMES = ["start", "cleanup", "hex", "range", "istr"];
const PARTS = /[()]|"[^"\n\r]*"?|'[^'\n\r]*'?|[^\s()'"]+/g;

function ofSymbol(token: Token, { start: formStart, operator = "", length: index }: Form): Lexeme {
  const { start, end, value } = token;
  const name = nameOfSymbol(value);
  const use: Mention = {
    role: "use",
    start,
    end,
    name,
    written: { start, end },
    isBracketed: false,
  };
  if (index === 0 || WITHOUT_NAMES.includes(operator)) return mark("word", token);
  if (operator === "first" || operator === "follow") return { ...use, otherwise: "literal" };
  if (operator === "rept" && index < 3) return mark("count", token);
  if (index > 1) return use;
  if (operator === "rule" || operator === "terminal") return asDefinition(use, formStart);
  if (name === PASS_RULE || name === TERMINALS_RULE) return mark("word", token);
  if (operator === "named") return { ...use, role: "alternative" };
  return operator === "label" ? mark("label", token) : use;
}

/** After one bracket too many, the reader passes over all the rest. */
function tokensInDamage({ value, start: offset }: Token): Token[] {
  return [...value.matchAll(PARTS)].map(({ 0: part, index }) => {
    const type = "()".includes(part) ? `'${part}'` : /^['"]/.test(part) ? "STRING" : "SYMBOL";
    return { type, value: part, start: offset + index, end: offset + index + part.length };
  });
}

export function lexemesOfForms({ text, tokens }: Tokens): Lexeme[] {
  const open: Form[] = [];
  const mended = tokens.flatMap((token) =>
    token.type === "_error" ? tokensInDamage(token) : token,
  );
  return mended.flatMap((token) => {
    const form = open.at(-1);
    const isSymbol = token.type === "SYMBOL";
    const lexemes = form && isSymbol ? [ofSymbol(token, form)] : lexemesOfToken(token, text);
    if (form && isSymbol && !form.length) form.operator = nameOfSymbol(token.value);
    if (form && !isComment(token)) form.length++;
    if (token.type === "'('") open.push({ start: token.start, length: 0 });
    if (token.type === "')'") open.pop();
    return lexemes;
  });
}
