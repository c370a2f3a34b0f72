import { DIRECTIVE_PATTERN } from "../grammar/directives.js";
import type { SourceFile } from "../grammar/model.js";

export const NOTATIONS = ["w3c", "bnf", "iso", "abnf", "sebnf", "sxp"] as const;
export type Notation = (typeof NOTATIONS)[number];

/** Comments of any notation, literals and `<names>`: what may hold any character. */
const OPAQUE =
  /\/\*.*?(?:\*\/|$)|\(\*.*?(?:\*\)|$)|(?:\/\/|#(?!x[\da-f])|(?<=^|\n)[ \t]*;)[^\n\r]*|'[^'\n\r]*'|"[^"\n\r]*"|<[^<>\s][^<>\n\r]*>/gis;
const DIRECTIVE_LINE = new RegExp(`^\\s*${DIRECTIVE_PATTERN}`, "m");
const SIGN_OF_W3C = /[>)\]'][?*+](?=[\s|);]|$)|%i'|^\s*(?:\[\w+\]\s*<>|[\w.]+)\s*::=|\/\*/m;

function outline(text: string): string {
  return text.replace(OPAQUE, (part) => {
    if (/^['"]/.test(part)) return "''";
    if (part.startsWith("<")) return "<>";
    return part.startsWith("/") ? "/*" : " ";
  });
}

/**
 * The notations that a file may be in, likeliest first. The first that reads it without a syntax
 * error wins. Only extensions that no other notation shares count.
 */
export function candidateNotations({ name, text }: SourceFile): Notation[] {
  const byExtension = (["abnf", "sebnf", "sxp"] as const).find((notation) =>
    name.toLowerCase().endsWith(`.${notation}`),
  );
  if (byExtension) return [byExtension];
  const whole = outline(text);
  const code = whole.replaceAll("/*", " ").trimStart();
  if (/^\(\s*(\(|(rule|terminal|pass)\b)/.test(code)) return ["sxp"];
  const [mark] = /::=|→|-[lcos]>|=|^\s*@[a-z]/m.exec(code) ?? ["::="];
  if (mark.startsWith("-")) return ["sebnf"];
  if (mark === "=")
    return /:=/.test(code.slice(0, code.indexOf("=") + 1)) ? ["w3c"] : ["iso", "abnf"];
  if (DIRECTIVE_LINE.test(code)) return ["w3c"];
  if (mark === "→") return ["bnf"];
  if (code.startsWith("<")) return SIGN_OF_W3C.test(whole) ? ["w3c", "bnf"] : ["bnf"];
  return /\{[^{}\]]*\}/.test(code.replace(/\[[^\s\]]*\]/g, "")) ? ["w3c", "bnf"] : ["w3c"];
}
