/** Recognises the files of other parser generators, so that each gets one message and not a hundred. */
import type { SourceFile } from "../grammar/model.js";
import { error, type Problem } from "../grammar/problem.js";
import { rewrite } from "../grammar/remedy.js";

interface Format {
  /** With its article. */
  readonly name: string;
  /** What only this format has. A sign is looked for in each line, up to `LONGEST_LINE`. */
  readonly signs: readonly RegExp[];
  /** What the file must have too, where the signs alone could be a slip in another notation. */
  readonly needs?: RegExp;
  readonly lacks?: RegExp;
  readonly advice: string;
}

/** So that no pattern takes long. */
const LONGEST_LINE = 200;
const RULE_WITH_COLON = /^[ \t]*\w+\s{0,40}:(?![:=])/m;
const RULE_WITH_EQUALS = /^[ \t]*\w+(?: "[^"\n]{0,80}")?\s{0,40}=/m;
const RULE_OF_BNF = /^[^\n'"#/]{1,80}::=|^[ \t]*::=/m;
/** A value, a leading repeat, `=/` or a core rule; a bar between items, or a terminator. */
const SIGN_OF_ABNF_OR_ISO =
  /%[xdb]\d|\s\d*\*\d*[A-Za-z(]|=\/|\b(?:ALPHA|DIGIT|CRLF)\b|\s\|\s|[;.][ \t]*$/m;

const IN_W3C = "Write its rules in W3C EBNF, as name ::= a b | c";
const FROM_PEG = `${IN_W3C}, and add @resolve all; unlike in a PEG, no alternative is committed to`;

/** The first that fits names the file. */
const FORMATS: readonly Format[] = [
  {
    name: "an ANTLR grammar",
    signs: [/^\s*(?:lexer |parser )?grammar \w+ ?;/, /^fragment \w+/, /-> ?(?:skip|channel ?\()/],
    needs: RULE_WITH_COLON,
    advice: `${IN_W3C}, with @pass for the tokens that it skips`,
  },
  {
    name: "a Yacc or Bison grammar",
    signs: [/^%%\s*$/, /^%(?:token|left|right|nonassoc|union|start|type)\b/],
    advice: `${IN_W3C}, with @precedence for %left, %right and %nonassoc`,
  },
  {
    name: "a Lark grammar",
    signs: [
      /^%(?:import|ignore|declare)\b/,
      /^\w+\s*:(?![:=]).*"\.\."/,
      /^[?!]\w+\s*:/,
      /^\w+(?:\.\d+)?\s*:\s*\/[^*/ ].*\//,
    ],
    advice: `${IN_W3C}, with @pass for %ignore`,
  },
  { name: "a PEG", signs: [/^\s*[\w-]+\s*(?:<-|←)/, /^\w+\[[\w*]+\].{0,10}:/], advice: FROM_PEG },
  {
    name: "a PEG for pest",
    signs: [/^\w+\s*=\s*[_@$]\{/, /^\w+\s*=\s*!?\{[^}]* ~ /],
    advice: FROM_PEG,
  },
  {
    name: "a PEG for Peggy",
    signs: [/\{\s*return\b/, /^\s+return\b.*;$/, /^\w+ "[^"]*"\s*(?:=|$)/, /[=/]\s*\$[[(]/],
    needs: RULE_WITH_EQUALS,
    advice: FROM_PEG,
  },
  {
    name: "an ANTLR or Yacc grammar",
    signs: [/^\s*;\s*$/, /^\w+\s*:(?![:=]).*;\s*$/],
    needs: RULE_WITH_COLON,
    lacks: RULE_WITH_EQUALS,
    advice: IN_W3C,
  },
  {
    name: "a PEG",
    signs: [/^\w+(?: \(memo\))?:\s*(?:\||$)/, /'\.[\w(]/, /^(?:\w+:|\s+\|)(?:.* )?[&!][\w'(]/],
    needs: /^\w+(?: \(memo\))?:\s*\||'\.(?:\w+|\(.{0,80}\))\+| [&!][\w'(]/m,
    lacks: RULE_WITH_EQUALS,
    advice: FROM_PEG,
  },
  {
    name: "a PEG for Peggy",
    signs: [/^\s*(?:\w+\s*=|[=/]).*\[[^\s\]]*\w-\w[^\s\]]*\][*+?]/],
    lacks: SIGN_OF_ABNF_OR_ISO,
    advice: FROM_PEG,
  },
  {
    name: "a PEG",
    signs: [
      /^\s*(?:\w+\s*=|[=/]).*(?:[\w)\]"'][*+?](?:[\s)]|$)|\[[^\s\]]*[a-zA-Z]-[a-zA-Z]|\[0-9)/,
    ],
    needs: /\s\/\s/,
    lacks: SIGN_OF_ABNF_OR_ISO,
    advice: FROM_PEG,
  },
];

/** The one error for a file that no notation reads, if it is another tool's. */
export function foreignProblem(source: SourceFile): Problem | undefined {
  const { text } = source;
  if (RULE_OF_BNF.test(text)) return undefined;
  const lines = [...text.matchAll(/^.+/gm)];
  for (const { name, signs, needs, lacks, advice } of FORMATS) {
    const line = lines.find(([whole]) =>
      signs.some((sign) => sign.test(whole.slice(0, LONGEST_LINE))),
    );
    if (!line || needs?.test(text) === false || lacks?.test(text)) continue;
    const at = { source, start: line.index, end: line.index + line[0].length };
    const cause = `This is ${name}, which ebnf-ll1 does not read.`;
    return error("syntax", { at, remedies: [rewrite(advice)] }, cause, `${advice}.`);
  }
  return undefined;
}
