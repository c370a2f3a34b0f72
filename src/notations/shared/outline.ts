import { DIRECTIVE_PATTERN } from "../../grammar/directives.js";

/** Comments of any notation, literals and `<names>`: what may hold any character. */
const OPAQUE =
  /\/\*.*?(?:\*\/|$)|\(\*.*?(?:\*\)|$)|(?:\/\/|#(?!x[\da-f])|(?<=^|\n)[ \t]*;)[^\n\r]*|'[^'\n\r]*'|"[^"\n\r]*"|‘[^‘’\s]+’|“[^“”\s]+”|<[^<>\s][^<>\n\r]*>/gis;
const DIRECTIVE_LINE = new RegExp(`^[^\\S\\n\\r]*${DIRECTIVE_PATTERN}`, "m");
const FIRST_MARK = /::=|→|-[lcos]>|=|^[^\S\n\r]*@[a-z]/m;

/** What detection sees of a file. Each literal is `''`, and each name in angle brackets `<>`. */
export interface Outline {
  /** The file as it is. */
  readonly source: string;
  /** With `/*` for each comment that begins with a slash. */
  readonly text: string;
  /** With no comments. */
  readonly code: string;
  /** What defines the first rule: `::=`, `:=`, `=`, `→`, or an arrow such as `-c>`. */
  readonly mark: string;
  /** Whether a line begins with a directive. */
  readonly hasDirective: boolean;
}

/** A file with no mark, or with a directive before any, counts as `::=`. */
function firstMark(code: string): string {
  const match = FIRST_MARK.exec(code);
  if (!match || match[0].includes("@")) return "::=";
  return match[0] === "=" && code[match.index - 1] === ":" ? ":=" : match[0];
}

export function outlineOf(source: string): Outline {
  const text = source.replace(OPAQUE, (part) => {
    if (/^['"‘“]/.test(part)) return "''";
    if (part.startsWith("<")) return "<>";
    return part.startsWith("/") ? "/*" : " ";
  });
  const code = text.replaceAll("/*", " ").trimStart();
  return { source, text, code, mark: firstMark(code), hasDirective: DIRECTIVE_LINE.test(code) };
}
