import type { Dfa } from "../automaton/minimise.js";
import { readableMembers } from "../grammar/characters.js";
import { append } from "../grammar/graph.js";
import { type Problem, warning } from "../grammar/problem.js";
import type { Numbered } from "./numbering.js";
import { members, type Sets, singleton, type TerminalSet } from "./sets.js";

/** A shortest text for each state, shortest first. */
function sampleTexts({ classes, states }: Dfa): Map<number, string> {
  const characters = classes.map((ranges) => String.fromCodePoint(readableMembers(ranges)[0][0]));
  const texts = new Map([[0, ""]]);
  for (const [state, text] of texts) {
    for (const [member, next] of states[state].moves) {
      if (!texts.has(next)) texts.set(next, text + characters[member]);
    }
  }
  texts.delete(0);
  return texts;
}

/** For each of the `wanted` terminals, those that some choice accepts together with it. */
function rivalsOf(
  wanted: TerminalSet,
  { productions }: Numbered,
  sets: Sets,
): Map<number, TerminalSet> {
  const rivals = new Map<number, TerminalSet>();
  const meet = (some: TerminalSet, others: TerminalSet): void => {
    for (const terminal of members(some & wanted)) {
      rivals.set(terminal, (rivals.get(terminal) ?? 0n) | others);
    }
  };
  for (const { symbol, alternatives } of productions) {
    if (alternatives.length < 2) continue;
    const after = sets.nullable[symbol] ? sets.follow[symbol] : 0n;
    meet(sets.first[symbol], sets.first[symbol] | after);
    meet(after, sets.first[symbol]);
  }
  return rivals;
}

/** Terminals that match the same text where the parser accepts both, so that order decides. */
export function overlapProblems(numbered: Numbered, sets: Sets, dfa: Dfa): Problem[] {
  const { terminals, grammar, passOnly } = numbered;
  const texts = new Map<number, [text: string, winners: readonly number[]][]>();
  let losers = 0n;
  for (const [state, text] of sampleTexts(dfa)) {
    const { accepts } = dfa.states[state];
    accepts.forEach((terminal, index) => {
      append(texts, terminal, [text, accepts.slice(0, index)]);
      if (index && terminal < passOnly) losers |= singleton(terminal);
    });
  }
  const problems: Problem[] = [];
  for (const [loser, rivals] of rivalsOf(losers, numbered, sets)) {
    const { name, rule, at } = terminals[loser];
    const isRival = (other: number): boolean => (rivals & singleton(other)) !== 0n;
    const matches = texts.get(loser) ?? [];
    const neverWins = matches.every(([, winners]) => winners.some(isRival));
    // A keyword beside an identifier is normal, unless the grammar is written in characters.
    const isWorthTelling = (other: number): boolean =>
      neverWins || grammar.contextual || terminals[other].kind !== "literal";
    const told = new Set<number>();
    for (const [text, winners] of matches) {
      const winner = winners.find((other) => isRival(other) && isWorthTelling(other));
      if (winner === undefined || told.has(winner)) continue;
      told.add(winner);
      const other = terminals[winner].name;
      problems.push(
        warning(
          "terminal-overlap",
          { rule, at },
          `${other} and ${name} both match ${JSON.stringify(text)} at the same point, and ${other} wins.${neverWins ? ` ${name} can never win there.` : ""}`,
          `Exclude the shared text with a difference (A - B), define the narrower terminal first, or make the enclosing rule one terminal with @tokens.`,
        ),
      );
    }
  }
  return problems;
}
