/** Compares the terminals of a grammar with those that its text reads back as. */
import {
  caseVariants,
  classRanges,
  codeOf,
  LAST_CODE_POINT,
  normalise,
  type Ranges,
} from "../grammar/characters.js";
import { descendants, isLexical, references, transform, ungroup } from "../grammar/expression.js";
import { reachable } from "../grammar/graph.js";
import { fixedText } from "../grammar/kept-literals.js";
import {
  type Expression,
  type Grammar,
  type Rule,
  rulesByName,
  startNames,
} from "../grammar/model.js";
import { printExpression } from "../grammar/print.js";
import { reachableSymbols } from "../grammar/symbols.js";
import { ranksAsLiteral, type TerminalIdentity, Terminals } from "../grammar/terminals.js";
import { extractRules } from "./shared/adapt.js";

export type TerminalChange =
  /** It is gone, has become several terminals, or has become one with another. */
  | { readonly kind: "identity"; readonly terminal: TerminalIdentity }
  | { readonly kind: "spaces"; readonly terminal: TerminalIdentity }
  /** It no longer wins a tie with `rival`. */
  | {
      readonly kind: "priority";
      readonly terminal: TerminalIdentity;
      readonly rival: TerminalIdentity;
    };

const ANY_CHARACTER: Ranges = [[0, LAST_CODE_POINT]];

/** Like the key, but the same for all ways to write one class. */
function meaningOf({ expression, writtenKey }: TerminalIdentity): string {
  if (expression.op !== "range" && expression.op !== "diff") return writtenKey;
  const plain = transform(expression, (part) =>
    part.op === "range" ? { op: "range", text: classRanges(part.text).join(" ") } : ungroup(part),
  );
  return printExpression({ ...plain, label: undefined });
}

function charactersOfPart(part: Expression): Ranges {
  if (part.op === "not") return ANY_CHARACTER;
  if (part.op === "range") return classRanges(part.text);
  const characters = [...(fixedText(part) ?? "")];
  const variants = part.op === "istr" ? characters.flatMap(caseVariants) : characters;
  return variants.map((character) => [codeOf(character), codeOf(character)]);
}

/** Tells whether two terminals might match the same text. It errs towards yes. */
function tieTest(grammar: Grammar): (a: TerminalIdentity, b: TerminalIdentity) => boolean {
  const rules = rulesByName(grammar);
  const known = new Map<TerminalIdentity, Ranges>();
  const charactersOf = (terminal: TerminalIdentity): Ranges => {
    let ranges = known.get(terminal);
    if (!ranges) {
      const bodies = reachable([terminal.expression], (body) =>
        references(body).flatMap(({ name }) => rules.get(name)?.expression ?? []),
      );
      const parts = [...bodies].flatMap((body) => descendants(body));
      const isExternal = terminal.tier === "external";
      ranges = isExternal ? ANY_CHARACTER : normalise(parts.flatMap(charactersOfPart));
      known.set(terminal, ranges);
    }
    return ranges;
  };
  const wordsOf = ({ expression }: TerminalIdentity): string =>
    (fixedText(expression) ?? "").toLowerCase().replace(/ +/g, " ");
  return (a, b) => {
    if (ranksAsLiteral(a) && ranksAsLiteral(b)) return wordsOf(a) === wordsOf(b);
    return charactersOf(a).some(([first, last]) =>
      charactersOf(b).some(([from, to]) => first <= to && from <= last),
    );
  };
}

interface Match {
  readonly wanted: TerminalIdentity;
  readonly actual: TerminalIdentity;
  readonly rank: number;
}

/** Sorts by insertion, which meets just the pairs whose order has changed. */
function firstLostTie(matches: Match[], grammar: Grammar): TerminalChange | undefined {
  const mayTie = tieTest(grammar);
  const sorted: Match[] = [];
  for (const match of matches) {
    let index = sorted.length;
    for (; index > 0 && sorted[index - 1].rank > match.rank; index--) {
      const terminal = sorted[index - 1].wanted;
      if (mayTie(terminal, match.wanted))
        return { kind: "priority", terminal, rival: match.wanted };
    }
    sorted.splice(index, 0, match);
  }
  return undefined;
}

/** How the scanner of `actual` differs from that of `wanted`, whose rules have the same names. */
export function terminalChanges(wanted: Grammar, actual: Grammar): TerminalChange[] {
  const terminals = new Terminals(wanted);
  const found = new Map<string, Omit<Match, "wanted">>();
  for (const [rank, terminal] of reachableSymbols(actual).used.entries()) {
    // A name in the text may be that of a stand-in.
    const { written } = terminal;
    const key = written.op === "ref" ? terminals.writtenKeyOf(written) : meaningOf(terminal);
    found.set(key, { actual: terminal, rank });
  }
  const changes: TerminalChange[] = [];
  const matches: Match[] = [];
  for (const terminal of reachableSymbols(wanted).used) {
    const key = found.has(terminal.writtenKey) ? terminal.writtenKey : meaningOf(terminal);
    const match = found.get(key);
    found.delete(key);
    if (match) matches.push({ ...match, wanted: terminal });
    else changes.push({ kind: "identity", terminal });
  }
  for (const { actual: terminal } of found.values()) {
    if (!changes.length) changes.push({ kind: "identity", terminal });
  }
  for (const { wanted: terminal, actual: read } of matches) {
    const isLoose =
      wanted.looseSpaces &&
      ranksAsLiteral(terminal) &&
      fixedText(terminal.expression)?.includes(" ");
    if (isLoose && !ranksAsLiteral(read)) changes.push({ kind: "spaces", terminal });
  }
  // An exact literal wins every tie, wherever it stands.
  const rivals = matches.filter(
    (match) => match.wanted.tier !== "exact" || match.actual.tier !== "exact",
  );
  const lostTie = firstLostTie(rivals, wanted);
  return lostTie ? [...changes, lostTie] : changes;
}

/** Gives each class, difference and unprintable character of the ordinary rules a terminal rule. */
export function withNamedTerminals(grammar: Grammar): Grammar {
  const terminals = new Terminals(grammar);
  return extractRules(grammar, (part, isInToken) =>
    !isInToken && isLexical(part) && !ranksAsLiteral(terminals.identify(part))
      ? "terminal"
      : undefined,
  );
}

/** Lets the terminal rules change places, until their order is that of their priority. */
export function withTerminalsInOrder(grammar: Grammar): Grammar {
  const terminals = new Terminals(grammar);
  const ranks = new Map(reachableSymbols(grammar).used.map(({ key }, rank) => [key, rank]));
  const rankOf = ({ kind, name }: Rule): number | undefined =>
    kind === "terminal" ? ranks.get(terminals.keyOf({ op: "ref", name })) : undefined;
  const ranked = grammar.rules
    .filter((rule) => rankOf(rule) !== undefined)
    .sort((a, b) => (rankOf(a) as number) - (rankOf(b) as number));
  let next = 0;
  const rules = grammar.rules.map((rule) => (rankOf(rule) === undefined ? rule : ranked[next++]));
  return { ...grammar, rules, start: startNames(grammar) };
}
