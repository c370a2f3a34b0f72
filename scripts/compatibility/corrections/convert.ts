import { readGrammar } from "../../../src/builder/index.js";
import { withLexicalLoopsAsTerminals } from "../../../src/grammar/lexical-uses.js";
import type { Correction, Difference } from "../comparison.js";
import { unlessRefused } from "../outcome.js";

const HELPER_NAME = /\w[-_](?:token|part)\d*\b/g;
const HEX_CHARACTER = /#x[\dA-F]+/g;
const GENERATED_TERMINAL = /\(terminal _\S+_\d+\b|\b_\S+_\d+>? +::= (?:\w+:)?(?:%i|#x|\[|.* - )/g;
const GREEDY_LINE = /@greedy .*/g;
const LOOKS = /<style>.*?<\/style>|<svg.*?<\/svg>|<\/?div[^>]*>|\s/gs;
/** The page of an ABNF grammar now says this too, which has a correction of its own. */
const IMPLIED_DIRECTIVE = /(?<=@contextual)@characters/;
const LABEL = /\w+:(?![:\s])\S+/g;

function textOf(result: unknown): string {
  return (result as { returned?: { text?: string } }).returned?.text ?? "";
}

/** Whether `convert` ran with such options, and its two texts differ in what `pattern` finds. */
function differsIn(
  { kind, action, results }: Difference,
  options: RegExp,
  pattern: RegExp,
): boolean {
  if (kind !== "convert" || !options.test(action)) return false;
  const [before, after] = [results.before, results.after].map(textOf);
  return Boolean(before && after) && `${before.match(pattern)}` !== `${after.match(pattern)}`;
}

function grammarHas({ grammar }: Difference, pattern: RegExp): boolean {
  return Boolean(grammar?.files.some(({ text }) => pattern.test(text)));
}

function lowersLoopInToken({ action, grammar }: Difference): boolean {
  if (!grammar || !/^toBnf|"form":"(bnf|ll1)"/.test(action)) return false;
  const model = unlessRefused(() => readGrammar(grammar.files));
  return model !== undefined && withLexicalLoopsAsTerminals(model) !== model;
}

function differsOnlyInLooks({ action, results }: Difference): boolean {
  if (action !== 'convert {"to":"html"}') return false;
  const [before, after] = [results.before, results.after].map((result) =>
    textOf(result).replace(LOOKS, "").replace(IMPLIED_DIRECTIVE, ""),
  );
  return before !== "" && before === after;
}

const releases = ["0.1.0"];

export const CONVERT_CORRECTIONS: readonly Correction[] = [
  {
    releases,
    reason: "Helper rules keep each terminal whole and at its priority, and a long repeat LL(1).",
    example: { grammar: "s ::= [bd]* 'b' | %i'print'" },
    matches: (difference) => differsIn(difference, /"to"/, HELPER_NAME),
  },
  {
    releases,
    reason: "The diagram page fits a narrow screen. Only its styles and pictures differ.",
    example: { grammar: "s ::= 'a' s | 'b'" },
    matches: differsOnlyInLooks,
  },
  {
    releases,
    reason: "A character stays in hex where quotes or a comment would change what it matches.",
    example: { grammar: "s ::= 'k' #x42  @ignore-case all" },
    matches: (difference) =>
      grammarHas(difference, /@ignore-case|\xa0/) &&
      differsIn(difference, /"(bnf|iso|abnf|sebnf)"}/, HEX_CHARACTER),
  },
  {
    releases,
    reason: "A written form leaves literals in place, and has one terminal for a class used twice.",
    example: { grammar: "s ::= %i'print' [a-z] [a-z]" },
    matches: (difference) => differsIn(difference, /"form"/, GENERATED_TERMINAL),
  },
  {
    releases,
    reason: "The helper rules of a form inherit @greedy.",
    example: { grammar: "s ::= 'if' s ('else' s)? | 'x'  @greedy s" },
    matches: (difference) => differsIn(difference, /"form"/, GREEDY_LINE),
  },
  {
    releases,
    reason: "A form keeps each label, on the symbols that it held.",
    example: { grammar: "s ::= x:'a'+ 'b'" },
    matches: (difference) => differsIn(difference, /"w3c","form"/, LABEL),
  },
  {
    releases,
    reason: "The warning of lost labels is at the first that a form keeps, and it keeps more.",
    example: { grammar: "s ::= x:'a'+ t  t ::= y:'b'" },
    matches: (difference) =>
      /"sxp","form"/.test(difference.action) &&
      difference.path.includes("warnings.unsupported") &&
      grammarHas(difference, /\w:\S|-[ls]>/),
  },
  {
    releases,
    reason: "BNF keeps a repetition that a token uses, where recursion would not build.",
    example: { grammar: "s ::= NUM  NUM ::= digits '.'  digits ::= [0-9]+" },
    matches: lowersLoopInToken,
  },
  {
    releases,
    reason: "SEBNF and toBnf make a loop of an @left rule, whose recursion they had made indirect.",
    example: { grammar: "s ::= s 'a' | 'b'  @left s" },
    matches: (difference) =>
      grammarHas(difference, /@left /) && /^toBnf|"to":"sebnf"/.test(difference.action),
  },
];
