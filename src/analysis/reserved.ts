/** What `@reserve` does to the patterns of the scanner. */

import type { Pattern } from "../automaton/build.js";
import { alt, ref, references } from "../grammar/expression.js";
import { reachable } from "../grammar/graph.js";
import { fixedText, treeLeaves } from "../grammar/kept-literals.js";
import type { Expression, Reservation } from "../grammar/model.js";
import { canonicalKey, ranksAsLiteral, Terminals } from "../grammar/terminals.js";
import { lowerCase } from "../grammar/unicode/cases.js";
import type { Uses } from "../grammar/uses.js";
import { findGaps } from "./gaps.js";
import type { Numbered } from "./numbering.js";
import type { Sets } from "./sets.js";

/**
 * The literals of the ordinary rules, so that a word is reserved whichever rule starts. A rule that
 * only spells out a part of a terminal has no words.
 */
export function wordsOf({ grammar, productions }: Numbered, uses: Uses): Expression[] {
  const lexical = grammar.rules.filter(({ kind }) => kind === "terminal" || kind === "pass");
  const parts = lexical.flatMap(({ expression }) => references(expression));
  const inTerminals = reachable(
    parts.map(({ name }) => name),
    uses.used,
  );
  const called = new Set(productions.map(({ owner }) => owner.name));
  const terminals = new Terminals(grammar);
  const words = grammar.rules
    .filter(({ kind, name }) => kind === "rule" && (called.has(name) || !inTerminals.has(name)))
    .flatMap(({ expression }) => treeLeaves(expression))
    .map((leaf) => terminals.identify(leaf))
    .filter(ranksAsLiteral);
  return [...new Map(words.map(({ writtenKey, expression }) => [writtenKey, expression])).values()];
}

export function isNamedBy(word: Expression, text: string): boolean {
  const own = fixedText(word) ?? "";
  return word.op === "istr" ? lowerCase(own) === lowerCase(text) : own === text;
}

function reserves({ except }: Reservation, word: Expression): boolean {
  return !except.some((text) => isNamedBy(word, text));
}

export function withReservedWords(
  patterns: Pattern[],
  numbered: Numbered,
  uses: Uses,
  sets: Sets,
): Pattern[] {
  const { grammar, terminals } = numbered;
  if (!grammar.reserve?.length) return patterns;
  const nameOf = ({ terminal }: Pattern): string => terminals[terminal].name;
  const scanned = new Set(patterns.filter(({ isLiteral }) => !isLiteral).map(nameOf));
  const reservations = grammar.reserve.filter(({ name }) => scanned.has(name));
  // Where nothing is skipped, as in the escapes of a string, a literal is no word.
  const confined = new Set(findGaps(numbered, sets)?.confined);
  const isWord = ({ isLiteral, terminal }: Pattern): boolean =>
    !!isLiteral && !confined.has(terminal);
  const others = patterns.filter((pattern) => pattern.isLiteral && !isWord(pattern));
  const otherKeys = new Set(others.map(({ expression }) => canonicalKey(expression)));
  const words = wordsOf(numbered, uses).filter((word) => !otherKeys.has(canonicalKey(word)));
  // Where all compete, the longest match already keeps a word and a name whole.
  const literals = patterns.filter(({ isLiteral }) => isLiteral);
  const keys = new Set(literals.map(({ expression }) => canonicalKey(expression)));
  const allCompete = !grammar.contextual && !grammar.characters && !grammar.noPass?.length;
  const hasUnscannedWord = words.some((word) => !keys.has(canonicalKey(word)));
  return patterns.map((pattern) => {
    const { isLiteral, expression } = pattern;
    if (isLiteral) {
      const needsEnd = !allCompete && isWord(pattern) && reservations.length > 0;
      return needsEnd
        ? { ...pattern, word: alt(reservations.map(({ name }) => ref(name))) }
        : pattern;
    }
    const own = reservations.find(({ name }) => name === nameOf(pattern));
    const reserved = own ? words.filter((word) => reserves(own, word)) : [];
    if (!reserved.length) return pattern;
    const word = allCompete && !hasUnscannedWord ? undefined : expression;
    return { ...pattern, reserved: alt(reserved), word };
  });
}
