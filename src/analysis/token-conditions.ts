/** What `@delimit` and `@prefer` mean for the numbered terminals. */
import type { Pattern } from "../automaton/build.js";
import { notAhead, ref, seq } from "../grammar/expression.js";
import { append } from "../grammar/graph.js";
import type { Expression } from "../grammar/model.js";
import { canonicalKey, Terminals } from "../grammar/terminals.js";
import type { Numbered } from "./numbering.js";

/** Gives the terminals that a directive's literal or name stands for. Lowering can make twins. */
export function terminalFinder({ grammar, terminals }: Numbered): (token: Expression) => number[] {
  const known = new Terminals(grammar);
  const numbers = new Map<string, number[]>();
  for (const [number, { name, expression }] of terminals.entries()) {
    append(numbers, canonicalKey(expression ?? ref(name)), number);
  }
  return (token) => numbers.get(known.writtenKeyOf(token)) ?? [];
}

export function withDelimiters(
  patterns: Pattern[],
  numbered: Numbered,
  isSound: (expression: Expression) => boolean,
): Pattern[] {
  const { delimiters = [] } = numbered.grammar;
  if (!delimiters.length) return patterns;
  const find = terminalFinder(numbered);
  const conditions = new Map<number, Expression[]>();
  for (const { tokens, by } of delimiters.filter((one) => isSound(ref(one.by)))) {
    const condition = notAhead(notAhead(ref(by)));
    for (const terminal of tokens.flatMap(find)) append(conditions, terminal, condition);
  }
  return patterns.map((pattern) => {
    const own = conditions.get(pattern.terminal);
    return own ? { ...pattern, condition: seq(own) } : pattern;
  });
}

/** For each terminal that `@prefer` makes lose, those that it loses to. */
export function winnersByLoser(numbered: Numbered): Map<number, number[]> {
  const { preferences = [] } = numbered.grammar;
  const found = new Map<number, number[]>();
  if (!preferences.length) return found;
  const find = terminalFinder(numbered);
  for (const preference of preferences) {
    const winners = preference.winners.flatMap(find);
    for (const loser of preference.losers.flatMap(find)) {
      for (const winner of winners) append(found, loser, winner);
    }
  }
  return found;
}
