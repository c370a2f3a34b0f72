import type { Expression, Level, Place } from "./model.js";
import { printName } from "./print.js";

/** The directives that a remedy can add. */
export type RemedyDirective =
  | "left"
  | "greedy"
  | "tokens"
  | "external"
  | "start"
  | "contextual"
  | "resolve"
  | "characters"
  | "pass"
  | "no-pass"
  | "reserve"
  | "rules";

/** Programs choose by these, so a kind keeps its name and its meaning. */
export type RemedyKind =
  | `add-${RemedyDirective}`
  | "add-precedence"
  | "add-escapes"
  | "run-fix"
  | "correct-name"
  | "correct-directive"
  | "correct-hex"
  | "correct-quotes"
  | "correct-escape"
  | "keep-backslash"
  | "exclude-any-case"
  | "bracket-sequence"
  | "narrow-terminal"
  | "add-lookahead"
  | "use-regexp"
  | "swap-range"
  | "move-hyphen"
  | "define"
  | "rename"
  | "remove"
  | "reorder"
  | "rewrite"
  | "change-notation"
  | "raise-limit"
  | "give-samples";

export interface Edit {
  readonly at: Place;
  readonly text: string;
}

/** An expression to write in the place of another, if that place is known. */
export interface Respelling {
  readonly at: Place | undefined;
  readonly expression: Expression;
}

/** A change that each notation spells in its own way. The builder turns it into edits. */
export type Change =
  | { readonly op: "add"; readonly directive: RemedyDirective; readonly names: readonly string[] }
  | { readonly op: "add-levels"; readonly levels: readonly Level[] }
  | { readonly op: "respell"; readonly parts: readonly Respelling[] }
  | { readonly op: "all"; readonly changes: readonly Change[] }
  /** Declares a terminal external, and drops its definition where that would still count. */
  | { readonly op: "externalise"; readonly name: string }
  /** Each of `places` is just the old name, with no brackets. */
  | { readonly op: "refer"; readonly name: string; readonly places: readonly Place[] };

export interface Remedy {
  readonly kind: RemedyKind;
  /** An instruction with no full stop, as a menu shows it. */
  readonly title: string;
  readonly edits?: readonly Edit[];
  readonly change?: Change;
}

export function runFix(purpose: string): Remedy {
  return { kind: "run-fix", title: `Run \`ebnf-ll1 fix\` to ${purpose}` };
}

/** A remedy that the author has to carry out. */
export function rewrite(title: string): Remedy {
  return { kind: "rewrite", title };
}

/** `purpose` goes on from "Add @directive names". */
export function addDirective(
  directive: RemedyDirective,
  names: readonly string[],
  purpose: string,
): Remedy {
  return {
    kind: `add-${directive}`,
    title: `Add @${directive} ${names.map(printName).join(" ")} ${purpose}`,
    change: { op: "add", directive, names },
  };
}

/** The remedy with the edit that puts `text` in a place, if the place is known. */
export function replacing(remedy: Remedy, at: Place | undefined, text: string): Remedy {
  return at ? { ...remedy, edits: [{ at, text }] } : remedy;
}

/** The remedy with the change that writes `expression` in a place. */
export function respelling(remedy: Remedy, at: Place | undefined, expression: Expression): Remedy {
  return { ...remedy, change: { op: "respell", parts: [{ at, expression }] } };
}

/** Where `text` last stands within a place, which may also hold a label or brackets. */
export function placeWithin(at: Place | undefined, text: string): Place | undefined {
  if (!at) return undefined;
  const offset = at.source.text.slice(at.start, at.end).lastIndexOf(text);
  if (offset < 0) return undefined;
  const start = at.start + offset;
  return { source: at.source, start, end: start + text.length };
}

/** Makes the uses of a misspelt name refer to `name`. It has edits only if it can reach them all. */
export function correctName(
  misspelt: string,
  name: string,
  uses: readonly (Place | undefined)[],
): Remedy {
  const remedy: Remedy = { kind: "correct-name", title: `Change ${misspelt} to ${name}` };
  const places = uses.map((at) => placeWithin(at, misspelt));
  if (!places.every((place) => place !== undefined)) return remedy;
  return { ...remedy, change: { op: "refer", name, places } };
}

/** The title as a part of a sentence. */
export function clauseOf({ title }: Remedy): string {
  return title[0].toLowerCase() + title.slice(1);
}

/** "Do this, or do that.", or with more "Do this, do that, or do the other." */
export function adviceOf(remedies: readonly Remedy[]): string {
  const [first, ...others] = remedies;
  const clauses = [first.title, ...others.map(clauseOf)];
  if (others.length) clauses.push(`or ${clauses.pop()}`);
  return `${clauses.join(", ")}.`;
}
