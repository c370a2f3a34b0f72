/** The directives that put a condition on tokens, whether those are literals or have names. */
import type { Directive, Settings } from "./directive-shapes.js";
import { ref } from "./expression.js";
import type { Delimiter, Expression, Grammar, Preference, Reference } from "./model.js";
import { printExpression } from "./print.js";
import { homeStyle } from "./print-escaped.js";

const BY = "by";
const OVER = "over";

function isToken({ op }: Expression): boolean {
  return op === "ref" || op === "literal" || op === "istr" || op === "hex";
}

function isWord(item: Expression | undefined, word: string): boolean {
  return item?.op === "ref" && item.name === word;
}

function namesAmong(items: readonly Expression[]): Reference[] {
  return items.filter((item) => item.op === "ref");
}

function renameAll(items: readonly Expression[], rename: (name: string) => string): Expression[] {
  return items.map((item) => (item.op === "ref" ? { ...item, name: rename(item.name) } : item));
}

/** Maps each use to its spelling where it is defined. Nothing if one of them is undefined. */
function spelling(
  uses: readonly Reference[],
  defined: readonly string[],
): ((name: string) => string) | undefined {
  if (uses.length !== defined.length) return undefined;
  const spellings = new Map(uses.map(({ name }, index) => [name, defined[index]]));
  return (name) => spellings.get(name) ?? name;
}

function lineOf(name: string, items: readonly Expression[], grammar: Grammar): string {
  const style = homeStyle(grammar);
  return [`@${name}`, ...items.map((item) => printExpression(item, style))].join(" ");
}

function missingLines(linesOf: (grammar: Grammar) => string[]): Directive["missing"] {
  return (wanted, actual) => {
    const said = new Set(linesOf(actual));
    return linesOf(wanted).filter((line) => !said.has(line));
  };
}

function renameDelimiter({ tokens, by }: Delimiter, rename: (name: string) => string): Delimiter {
  return { tokens: renameAll(tokens, rename), by: rename(by) };
}

/** `@name 'a' B by C` */
export function delimiterDirective(name: string): Directive {
  return {
    name,
    takes: "literals or names of terminals, then by and the name of what must follow them",
    read({ items, keywords }) {
      const tokens = items.slice(0, -2);
      const follower = items.at(-1);
      if (keywords.length || !tokens.length || !tokens.every(isToken)) return undefined;
      if (!isWord(items.at(-2), BY) || follower?.op !== "ref") return undefined;
      const uses = [...namesAmong(tokens), follower];
      const apply = ({ fields }: Settings, names: readonly string[]): void => {
        const spell = spelling(uses, names);
        if (!spell) return;
        const delimiter = renameDelimiter({ tokens, by: follower.name }, spell);
        fields.delimiters = [...(fields.delimiters ?? []), delimiter];
      };
      return { directive: this, uses, apply };
    },
    missing: missingLines((grammar) =>
      (grammar.delimiters ?? []).map(({ tokens, by }) =>
        lineOf(name, [...tokens, ref(BY), ref(by)], grammar),
      ),
    ),
    renamed: ({ delimiters }, rename) =>
      delimiters ? { delimiters: delimiters.map((one) => renameDelimiter(one, rename)) } : {},
  };
}

function renamePreference(preference: Preference, rename: (name: string) => string): Preference {
  return {
    winners: renameAll(preference.winners, rename),
    losers: renameAll(preference.losers, rename),
  };
}

/** A terminal that is called `over` is read as one only at the start of a line. */
function preferenceItems({ winners, losers }: Preference): Expression[][] {
  const hasMark = winners.some((winner) => isWord(winner, OVER));
  const groups = hasMark ? winners.map((winner) => [winner]) : [winners];
  return groups.map((group) => [...group, ref(OVER), ...losers]);
}

/** `@name 'a' B over C D` */
export function preferenceDirective(name: string): Directive {
  return {
    name,
    takes: "literals or names of terminals, then over and those that lose to them",
    read({ items, keywords }) {
      const mark = items.findIndex((item, index) => index > 0 && isWord(item, OVER));
      const winners = items.slice(0, mark);
      const losers = items.slice(mark + 1);
      if (keywords.length || mark < 0 || !losers.length || !items.every(isToken)) return undefined;
      const uses = namesAmong([...winners, ...losers]);
      const apply = ({ fields }: Settings, names: readonly string[]): void => {
        const spell = spelling(uses, names);
        if (!spell) return;
        const preference = renamePreference({ winners, losers }, spell);
        fields.preferences = [...(fields.preferences ?? []), preference];
      };
      return { directive: this, uses, apply };
    },
    missing: missingLines((grammar) =>
      (grammar.preferences ?? [])
        .flatMap(preferenceItems)
        .map((items) => lineOf(name, items, grammar)),
    ),
    renamed: ({ preferences }, rename) =>
      preferences ? { preferences: preferences.map((one) => renamePreference(one, rename)) } : {},
  };
}
