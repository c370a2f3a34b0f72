import type { Verdict } from "../shared/notation.js";
import type { Outline } from "../shared/outline.js";

/** Comments, code, literals and classes. Each matches even if it is not closed, which is linear. */
const OPAQUE =
  /\/\*.*?(?:\*\/|$)|\(\*.*?(?:\*\)|$)|(?:\/\/|#(?!x[\da-fA-F]))[^\n\r]*|<\?\p{L}.*?(?:\?>|$)|'[^'\n\r]*'?|"[^"\n\r]*"?|\[[^\]\n\r]*\]?/gsu;
const WHITESPACE_DEFINITION = /^\/\*\s*ws:\s*definition\s*\*\/$/;
const FIRST_HEAD = /^[\p{L}_][\p{L}\d_.-]*[\s?]*::=/u;
/** `Name^Token`, `( x / )`, or `$` as a whole item. */
const OPERATOR = /[\w']\^\p{L}|\s\/\s*\)|[=|(]\s*\$(?![^\s)|])/u;

interface Signs {
  /** The text with `''` for each literal, `[]` for each class, and no comments or code. */
  code: string;
  hasTokenSection: boolean;
  hasInstruction: boolean;
  definesWhitespace: boolean;
}

function signsIn(source: string): Signs {
  const signs = { hasTokenSection: false, hasInstruction: false, definesWhitespace: false };
  const code = source.replace(OPAQUE, (part, offset: number) => {
    const isApart = !source.charAt(offset - 1).trim();
    if (part === "<?TOKENS?>") signs.hasTokenSection = true;
    else if (part.startsWith("<?") && part.endsWith("?>") && isApart) signs.hasInstruction = true;
    else if (WHITESPACE_DEFINITION.test(part)) signs.definesWhitespace = true;
    if (/^['"]/.test(part)) return "''";
    return part.startsWith("[") ? "[]" : " ";
  });
  return { ...signs, code: code.trimStart() };
}

/** `ws: explicit` is no sign, as the W3C's own grammars have such comments. */
export function detectRex({ source }: Outline): Verdict {
  const { code, hasTokenSection, hasInstruction, definesWhitespace } = signsIn(source);
  if (!FIRST_HEAD.test(code)) return hasTokenSection ? "failing" : "no";
  if (hasTokenSection) return "certain";
  if (/(?:^|[\n\r])[ \t]*@[a-z]/.test(code)) return "no";
  // Without a section for them, REx has no classes.
  const hasClass = /\[\]|#x/.test(code);
  if (hasInstruction || (definesWhitespace && !hasClass)) return "certain";
  return definesWhitespace || OPERATOR.test(code) ? "failing" : "no";
}
