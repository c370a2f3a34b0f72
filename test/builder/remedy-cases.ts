/**
 * One row for each way in which a diagnostic gives advice. In a grammar, `;;` is a line break.
 *
 * - `offers`: the kinds of its remedies, in order. Edits are applied, and `fix` is run.
 * - `byHand`: for each other remedy, the grammar or the options after following it.
 * - `keeps`: texts that are accepted after each remedy.
 * - `loses`: texts that are too, except after a remedy that announces a loss.
 */
const N = " ;; N ::= [0-9]";
const EXPLOSIVE = "[ab]* 'a' [ab] [ab] [ab]";

export const CASES = [
  {
    code: "left-recursion",
    text: "s ::= s '-' 'n' | 'n'",
    offers: ["add-left", "run-fix", "add-resolve"],
    keeps: ["n", "n-n-n"],
  },
  {
    code: "left-recursion",
    text: "s ::= s | s 'a' | 'b'",
    offers: ["run-fix", "add-resolve"],
    keeps: ["b", "baa"],
  },
  {
    code: "left-recursion",
    text: "s ::= s | s 'a'",
    offers: ["rewrite"],
    byHand: ["s ::= 'b' 'a'*"],
  },
  {
    code: "left-recursion",
    text: "s ::= s 'a'? | 'b'",
    offers: ["run-fix", "add-resolve"],
    keeps: ["b", "baa"],
  },
  {
    code: "left-recursion",
    text: "s ::= s 'x' | t | 'q' ;; t ::= s 'w'",
    offers: ["run-fix", "add-resolve"],
    keeps: ["q", "qxwx"],
  },
  {
    code: "first-first",
    text: `t ::= 'x' '<' N | 'x' '>' N${N}`,
    offers: ["run-fix", "add-tokens", "add-resolve"],
    keeps: ["x<1", "x>1"],
  },
  {
    code: "first-first",
    text: `t ::= 'x' '<' N | 'x' '>' N${N} ;; @pass ' '`,
    offers: ["run-fix", "add-resolve"],
    keeps: ["x < 1"],
  },
  {
    // As a token, t would take the "ab" of the second alternative.
    code: "first-first",
    text: "s ::= '(' t | '[' 'a' 'b' ;; t ::= 'a' 'b' | 'a' 'c'",
    offers: ["run-fix", "add-resolve"],
    keeps: ["(ab", "[ab"],
  },
  {
    code: "first-first",
    text: "s ::= '(' t | '[' 'a' 'b' ;; t ::= 'a' 'b' | 'a' 'c' ;; @contextual",
    offers: ["run-fix", "add-tokens", "add-resolve"],
    keeps: ["(ab", "[ab"],
  },
  {
    code: "first-first",
    text: "t ::= 'a' 'b' | 'a' 'c' ;; @ignore-case all",
    offers: ["run-fix", "add-resolve"],
    keeps: ["AB"],
  },
  {
    code: "first-first",
    text: "s ::= a | b ;; a ::= '(' a ')' | 'x' ;; b ::= '(' b ']' | 'y'",
    offers: ["rewrite", "add-resolve"],
    byHand: ["s ::= '(' s (')' | ']') | 'x' | 'y'"],
    keeps: ["((x))", "((y]]"],
  },
  {
    code: "first-follow",
    text: `l ::= '[' N (',' N)* ','? ']'${N} ;; @pass ' '`,
    offers: ["run-fix", "add-greedy", "add-resolve"],
    keeps: ["[1, 2]"],
    loses: ["[1,]"],
  },
  {
    code: "first-follow",
    text: "s ::= 'if' s ('else' s)? | 'x'",
    offers: ["rewrite", "add-greedy", "add-resolve"],
    byHand: ["s ::= 'if' s ('else' s)? 'end' | 'x'"],
  },
  {
    code: "empty-loop",
    text: "s ::= ('a'? 'b'?)*",
    offers: ["rewrite", "run-fix", "add-resolve"],
    byHand: ["s ::= ('a' | 'b')*"],
    keeps: ["", "bba"],
  },
  {
    code: "unproductive",
    text: "s ::= 'a' s",
    offers: ["rewrite", "rewrite"],
    byHand: ["s ::= 'a' s | 'b'", "s ::= 'a' s?"],
  },
  {
    code: "unproductive",
    text: "s ::= T ;; T ::= 'a' - [a-z]",
    offers: ["rewrite"],
    byHand: ["s ::= T ;; T ::= [a-z] - 'a'"],
  },
  {
    code: "empty-terminal",
    text: "s ::= 'f' T ;; T ::= 'a'*",
    offers: ["rewrite"],
    byHand: ["s ::= 'f' T? ;; T ::= 'a'+"],
    keeps: ["f", "faa"],
  },
  {
    code: "recursive-terminal",
    text: "s ::= t ;; t ::= 'a' t? ;; @tokens t",
    offers: ["rewrite", "rewrite"],
    byHand: ["s ::= t ;; t ::= 'a'+ ;; @tokens t", "s ::= t ;; t ::= 'a' t?"],
    keeps: ["a", "aaa"],
  },
  {
    code: "undefined",
    text: "s ::= itme item ;; item ::= 'a'",
    offers: ["correct-name", "define", "add-external"],
    byHand: ["s ::= itme item ;; item ::= 'a' ;; itme ::= 'b'"],
  },
  {
    code: "undefined",
    text: "s ::= 'a' ;; @greedy z",
    offers: ["define", "remove"],
    byHand: ["s ::= 'a' ;; z ::= 'b' ;; @greedy z", "s ::= 'a'"],
  },
  {
    code: "duplicate",
    text: "s ::= 'a' ;; s ::= 'b'",
    offers: ["rewrite", "rename"],
    byHand: ["s ::= 'a' | 'b'", "s ::= 'a' ;; t ::= 'b'"],
  },
  { code: "syntax", text: "s ::= “a”", offers: ["correct-quotes"], keeps: ["a"] },
  {
    code: "syntax",
    text: "s ::= 'a' ;; @strat s",
    offers: ["correct-directive", "remove"],
    byHand: ["s ::= 'a'"],
    keeps: ["a"],
  },
  {
    code: "bad-range",
    text: "s ::= [+-*]",
    offers: ["swap-range", "move-hyphen"],
    keeps: ["+", "*"],
  },
  { code: "bad-range", text: "s = %x7A-61", offers: ["swap-range"], keeps: ["m"] },
  { code: "bad-range", text: "s = 2%d57-48", offers: ["swap-range"], keeps: ["42"] },
  { code: "bad-range", text: "<s> ::= 'z'..'a'", offers: ["swap-range"], keeps: ["m"] },
  { code: "bad-range", text: 's = 3*2"a"', offers: ["rewrite"], byHand: ['s = 2*3"a"'] },
  {
    code: "ambiguous",
    text: "s ::= 'a' ['+' s]",
    offers: ["rewrite", "change-notation", "rewrite"],
    byHand: [{ from: "bnf" }],
  },
  {
    code: "ambiguous-input",
    text: "s ::= ID | 'a' ;; ID ::= [a-z]+ ;; @resolve s",
    offers: ["reorder", "rewrite"],
    byHand: [
      "s ::= 'a' | ID ;; ID ::= [a-z]+ ;; @resolve s",
      "s ::= ID | 'a' ;; ID ::= [a-z]+ - 'a' ;; @resolve s",
    ],
    keeps: ["a", "ab"],
  },
  {
    code: "ambiguous-input",
    text: "s ::= s '-' s | 'n' ;; @resolve s",
    offers: ["add-precedence", "add-left", "rewrite"],
    byHand: ["s ::= s '-' 'n' | 'n' ;; @resolve s"],
    keeps: ["n-n-n"],
  },
  {
    code: "ambiguous-input",
    text: "s ::= 'i' s ('e' s)? | 'x' ;; @resolve s",
    offers: ["add-greedy", "rewrite"],
    byHand: ["s ::= 'i' s ('e' s)? '.' | 'x' ;; @resolve s"],
  },
  {
    code: "ambiguous-input",
    text: "s ::= s | 'a' ;; @resolve s",
    offers: ["rewrite"],
    byHand: ["s ::= 'a' ;; @resolve s"],
  },
  {
    code: "limit",
    text: 's = 1*1001"a"',
    offers: ["rewrite", "raise-limit"],
    byHand: ['s = 1*"a"', { maxRepeat: 1001 }],
  },
  {
    code: "limit",
    text: `s ::= T ;; T ::= ${EXPLOSIVE} ;; `,
    options: { maxStates: 8 },
    offers: ["rewrite", "add-external", "raise-limit"],
    byHand: ["s ::= T ;; T ::= [ab]+", { maxStates: 100 }],
  },
  ...[
    "s ::= t ;; [2] t ::= e 'a' ;; @external e ;; @tokens t",
    "<s> ::= <t> ;; <t> ::= <e> 'a' ;; # ebnf-ll1: @external e ;; # ebnf-ll1: @tokens t",
    's = t; ;; t = e, "a"; ;; (* ebnf-ll1: @external e *) ;; (* ebnf-ll1: @tokens t *)',
    's = t ;; t = e "a" ;; ; ebnf-ll1: @external e ;; ; ebnf-ll1: @tokens t',
    '((rule s (seq t)) (terminal t (seq e "a"))) ;; ; ebnf-ll1: @external e',
  ].map((text) => ({
    code: "unsupported",
    text,
    offers: ["define", "add-external"],
    byHand: ["s ::= t ;; t ::= e 'a' ;; e ::= 'e' ;; @tokens t"],
  })),
  {
    code: "unsupported",
    text: '((rule s (seq (not "a") (range "a-c"))))',
    offers: ["rewrite", "rewrite"],
    byHand: ['((terminal s (seq (not "a") (range "a-c"))))', '((rule s (alt "b" "c")))'],
  },
  {
    code: "unsupported",
    text: "s ::= 'a' ;; @left s",
    offers: ["rewrite", "remove"],
    byHand: ["s ::= s 'b' | 'a' ;; @left s", "s ::= 'a'"],
    keeps: ["a"],
  },
  {
    code: "unsupported",
    text: `e ::= e '-' r | N ;; r ::= e${N} ;; @left e ;; @greedy e`,
    offers: ["rewrite"],
    byHand: [`e ::= e '-' r | base ;; r ::= base ;; base ::= N${N} ;; @left e ;; @greedy e`],
    keeps: ["9-3-2"],
  },
  {
    code: "unreachable",
    text: "s ::= 'a' ;; t ::= 'b'",
    offers: ["rewrite", "remove", "add-start"],
    byHand: ["s ::= 'a' | t ;; t ::= 'b'", "s ::= 'a'"],
    keeps: ["a"],
  },
  {
    code: "terminal-overlap",
    text: "s ::= 'a' | [a-z] 'b' ;; @contextual",
    offers: ["rewrite", "reorder", "add-tokens"],
    byHand: ["s ::= 'a' 'b'? | ([a-z] - 'a') 'b' ;; @contextual", "s ::= 'a' 'b'? | [b-z] 'b'"],
    keeps: ["a", "ab", "cb"],
  },
  {
    code: "suspicious-escape",
    text: "s ::= W+ ;; W ::= [a-m]+ ;; @pass [ \\t]+",
    offers: ["correct-escape", "keep-backslash"],
    keeps: ["a b"],
  },
  {
    code: "suspicious-difference",
    text: "s ::= ID ;; ID ::= [a-z] [a-z0-9]* - 'if'",
    offers: ["bracket-sequence"],
    keeps: ["iff"],
  },
  {
    code: "suspicious-difference",
    text: "s ::= 'if' ID ;; ID ::= [a-zA-Z]+ - 'if' ;; @ignore-case all ;; @pass ' '",
    offers: ["exclude-any-case"],
    keeps: ["IF x"],
  },
  {
    code: "lost-sentence",
    text: "s ::= K '=' V ;; K ::= [a-z]+ ;; V ::= [^#xA]+",
    offers: ["add-contextual", "narrow-terminal", "add-tokens"],
    keeps: ["k=v"],
  },
  {
    code: "lost-sentence",
    text: "v ::= 'true' | [a-z]+",
    offers: ["add-tokens", "add-characters"],
  },
  {
    code: "suspicious-token",
    text: "S ::= 'let' ID ;; ID ::= [a-z]+ ;; @pass ' '",
    offers: ["add-rules", "add-tokens"],
  },
  {
    code: "unreachable",
    text: "s ::= 'a' ;; WS ::= ' '+",
    offers: ["add-pass", "rewrite", "remove", "add-start"],
    byHand: ["s ::= 'a' WS? ;; WS ::= ' '+", "s ::= 'a'"],
    keeps: ["a"],
  },
  { code: "suspicious-hex", text: "s ::= '.' #00B7", offers: ["correct-hex"], keeps: [".·"] },
];
