import type { Dfa } from "../../automaton/minimise.js";
import { readableMembers } from "../../grammar/characters.js";
import { append } from "../../grammar/graph.js";
import { isResolved } from "../../grammar/model.js";
import { type Problem, relatedAt, warning } from "../../grammar/problem.js";
import { addDirective, adviceOf, type Remedy, rewrite } from "../../grammar/remedy.js";
import type { Uses } from "../../grammar/uses.js";
import { fitsToken } from "../as-token.js";
import type { Numbered, Production } from "../numbering.js";
import type { Sets } from "../sets.js";
import { has, members, singleton, type TerminalSet } from "../terminal-set.js";
import { winnersByLoser } from "../token-conditions.js";

/** A text that a terminal matches, and the terminals that match it too and go before. */
interface Match {
  readonly text: string;
  readonly winners: readonly number[];
}

/** A choice that accepts a terminal, and the others that it accepts there. */
interface Meeting {
  readonly production: Production;
  readonly rivals: TerminalSet;
}

interface Overlap {
  readonly loser: number;
  readonly winner: number;
  readonly text: string;
  readonly neverWins: boolean;
  /** The first choice that accepts both. */
  readonly production: Production;
}

/** A shortest text for each state, shortest first. */
function sampleTexts({ classes, states }: Dfa): Map<number, string> {
  const characters = classes.map((ranges) => {
    const [[first]] = readableMembers(ranges);
    return String.fromCodePoint(first);
  });
  const texts = new Map([[0, ""]]);
  for (const [state, text] of texts) {
    for (const [member, next] of states[state].moves) {
      if (!texts.has(next)) texts.set(next, text + characters[member]);
    }
  }
  texts.delete(0);
  return texts;
}

/** Whether the parser tries each terminal that matches there, so that none loses. */
function takesEither({ owner }: Production, { grammar }: Numbered): boolean {
  return !!grammar.characters || isResolved(grammar, owner.name);
}

function meetingsOf(wanted: TerminalSet, numbered: Numbered, sets: Sets): Map<number, Meeting[]> {
  const meetings = new Map<number, Meeting[]>();
  const meet = (some: TerminalSet, meeting: Meeting): void => {
    for (const terminal of members(some & wanted)) append(meetings, terminal, meeting);
  };
  for (const production of numbered.productions) {
    const { symbol, alternatives } = production;
    if (alternatives.length < 2 || takesEither(production, numbered)) continue;
    const first = sets.first[symbol];
    const after = sets.nullable[symbol] ? sets.follow[symbol] : 0n;
    meet(first, { production, rivals: first | after });
    meet(after, { production, rivals: first });
  }
  return meetings;
}

function findOverlaps(numbered: Numbered, sets: Sets, dfa: Dfa): Overlap[] {
  const { terminals, grammar, passOnly } = numbered;
  const matchesOf = new Map<number, Match[]>();
  const preferred = winnersByLoser(numbered);
  const isSettled = (one: number, other: number): boolean =>
    !!(preferred.get(one)?.includes(other) || preferred.get(other)?.includes(one));
  let losers = 0n;
  for (const [state, text] of sampleTexts(dfa)) {
    const { accepts, vetoes } = dfa.states[state];
    // A terminal that looks at what follows is meant to win only there.
    const isSure = (terminal: number, rank: number): boolean =>
      !vetoes?.[rank] || terminals[terminal].kind === "literal";
    for (const [rank, terminal] of accepts.entries()) {
      const earlier = accepts.slice(0, rank).filter(isSure);
      const winners = earlier.filter((other) => !isSettled(terminal, other));
      append(matchesOf, terminal, { text, winners });
      if (rank > 0 && terminal < passOnly) losers |= singleton(terminal);
    }
  }
  const overlaps: Overlap[] = [];
  for (const [loser, meetings] of meetingsOf(losers, numbered, sets)) {
    const allRivals = meetings.reduce((set, { rivals }) => set | rivals, 0n);
    const isRival = (other: number): boolean => has(allRivals, other);
    const matches = matchesOf.get(loser) ?? [];
    const neverWins = matches.every(({ winners }) => winners.some(isRival));
    // A keyword beside an identifier is normal, unless the grammar is written in characters.
    const isWorthTelling = (other: number): boolean =>
      neverWins || grammar.contextual || terminals[other].kind !== "literal";
    const told = new Set<number>();
    for (const { text, winners } of matches) {
      const winner = winners.find((other) => isRival(other) && isWorthTelling(other));
      if (winner === undefined || told.has(winner)) continue;
      told.add(winner);
      const { production } = meetings.find(({ rivals }) => has(rivals, winner)) as Meeting;
      overlaps.push({ loser, winner, text, neverWins, production });
    }
  }
  return overlaps;
}

/** Only if both terminals begin one choice, in a rule that can be a terminal. */
function tokensRemedy(overlap: Overlap, numbered: Numbered, sets: Sets, uses: Uses): Remedy[] {
  const { symbol, owner } = overlap.production;
  const enclosesBoth = [overlap.loser, overlap.winner].every((one) => has(sets.first[symbol], one));
  if (!enclosesBoth || !fitsToken(owner.name, numbered, sets, uses)) return [];
  return [addDirective("tokens", [owner.name], "to make the enclosing rule one terminal")];
}

/** Only for a keyword beside a named terminal that matches other texts too. */
function reserveRemedy(
  { winner, loser, neverWins }: Overlap,
  { terminals, grammar }: Numbered,
): Remedy[] {
  const { name } = terminals[loser];
  const isKeyword =
    terminals[winner].kind === "literal" && /^(%i)?'\p{L}{2}/u.test(terminals[winner].name);
  const isNamed = grammar.rules.some((rule) => rule.name === name && rule.kind === "terminal");
  const isReserved = grammar.reserve?.some((one) => one.name === name);
  if (neverWins || !isKeyword || !isNamed || isReserved) return [];
  return [addDirective("reserve", [name], "to take all keywords away from it")];
}

/** Terminals that match the same text where the parser accepts both, so that order decides. */
export function overlapProblems(numbered: Numbered, sets: Sets, uses: Uses, dfa: Dfa): Problem[] {
  return findOverlaps(numbered, sets, dfa).map((overlap) => {
    const { name, rule, at } = numbered.terminals[overlap.loser];
    const winner = numbered.terminals[overlap.winner];
    const text = JSON.stringify(overlap.text);
    const related = [
      ...relatedAt(winner.at, `${winner.name} matches ${text} too, and wins`),
      ...relatedAt(overlap.production.rule.at, "Both are accepted here"),
    ];
    const remedies: Remedy[] = [
      rewrite("Exclude the shared text with a difference (A - B)"),
      { kind: "reorder", title: "Define the narrower terminal first" },
      ...reserveRemedy(overlap, numbered),
      ...tokensRemedy(overlap, numbered, sets, uses),
    ];
    const outlook = overlap.neverWins ? ` ${name} can never win there.` : "";
    return warning(
      "terminal-overlap",
      { rule, at, related, remedies },
      `${winner.name} and ${name} both match ${text} at the same point, and ${winner.name} wins.${outlook}`,
      adviceOf(remedies),
    );
  });
}
