import { codeOf, hexText } from "../../grammar/characters.js";
import { descendants, seq, transform } from "../../grammar/expression.js";
import { isTreeLeaf, treeLeaves } from "../../grammar/kept-literals.js";
import type { Expression, Grammar, Rule } from "../../grammar/model.js";
import { classInHex, spellOutCases } from "../../grammar/print.js";
import { quotedWithEscapes } from "../../grammar/print-escaped.js";
import { hasNamedAlternatives } from "../../grammar/rule.js";
import { Terminals } from "../../grammar/terminals.js";
import { extractRules, mapExpressions } from "./adapt.js";
import type { Syntax } from "./layout.js";
import { needsOwnToken } from "./writer.js";

export function survivesComment(text: string, comment: Syntax["comment"]): boolean {
  return comment([`'${text}'`])[0].includes(`'${text}'`);
}

/** Forgets how a class was written with escapes, unless `isKept` says that it can be written so. */
export function withPlainClasses(grammar: Grammar, isKept: (escaped: string) => boolean): Grammar {
  return mapExpressions(grammar, (part) =>
    part.op === "range" && part.escaped && !isKept(part.escaped)
      ? { ...part, escaped: undefined }
      : part,
  );
}

/** Names the terminals of named alternatives and of `@precedence` that a pragma cannot hold. */
export function withSafeTerminals(grammar: Grammar, comment: Syntax["comment"]): Grammar {
  const inPragmas = [
    ...grammar.rules.filter(hasNamedAlternatives).flatMap((rule) => treeLeaves(rule.expression)),
    ...(grammar.precedence ?? []).flatMap(({ operators }) => operators),
  ];
  const spelt = ({ op, text }: Extract<Expression, { text: string }>): string =>
    grammar.escapes && op !== "range" ? quotedWithEscapes(text) : text;
  const unsafe = inPragmas.filter((leaf) =>
    descendants(leaf).some(
      (part) =>
        "text" in part &&
        (needsOwnToken(part, false, grammar) || !survivesComment(spelt(part), comment)),
    ),
  );
  if (!unsafe.length) return grammar;
  const terminals = new Terminals(grammar);
  const keys = new Set(unsafe.map((leaf) => terminals.writtenKeyOf(leaf)));
  return extractRules(grammar, (part, isInToken) => {
    const isUnnamedTerminal = !isInToken && part.op !== "ref" && isTreeLeaf(part);
    return isUnnamedTerminal && keys.has(terminals.writtenKeyOf(part)) ? "terminal" : undefined;
  });
}

/**
 * A comment escapes what cannot be seen, and breaks up its own marks. In the terminals that go
 * into pragmas, and in `@pass`, such characters are put in hex, which a comment leaves alone.
 */
export function safeInComments(
  grammar: Grammar,
  goesInPragma: (rule: Rule) => boolean,
  comment: Syntax["comment"],
): Grammar {
  const inHex = (part: Expression): Expression => {
    if (!("text" in part) || survivesComment(part.text, comment)) return part;
    if (part.op === "range") return { ...part, text: classInHex(part.text), escaped: undefined };
    const characters = [...part.text].map((character): Expression => {
      const hasCase = part.op === "istr" && character.toLowerCase() !== character.toUpperCase();
      return hasCase ? spellOutCases(character) : { op: "hex", text: hexText(codeOf(character)) };
    });
    return seq(characters);
  };
  const rules = grammar.rules.map((rule) =>
    rule.kind === "pass" || (rule.kind === "terminal" && goesInPragma(rule))
      ? { ...rule, expression: transform(rule.expression, inHex) }
      : rule,
  );
  return { ...grammar, rules };
}
