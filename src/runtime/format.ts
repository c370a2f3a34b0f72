/**
 * The table format: the one place where the emitter and the runtime meet.
 *
 * Symbols are numbered terminals first, then rules. Rows are strings, because an engine loads a
 * string literal without building anything, and a parse decodes only the rows that it visits.
 */

/** The newest format. Each adds to the one before, and a module has the oldest that can hold it. */
export const FORMAT_VERSION = 2;

/** The terminal that stands for the end of the input. */
export const EOF = 0;

/** In a FIRST set the place of `_eof`, which starts nothing, stands for `_eps`. */
export const EPSILON = 0;

/** A set is a string of base-32 digits, lowest terminals first, without trailing zeros. */
export const SET_DIGIT_BITS = 5;
export const SET_RADIX = 32;

/**
 * Format 2 has two more forms, which keep a grammar with thousands of terminals linear in size.
 * After `~` come the lengths of runs, of non-members and members in turn. After `=` comes the index
 * of an equal set, in FIRST followed by FOLLOW.
 */
export const SET_RUNS = "~";
export const SET_SAME = "=";

/** The numbers of the automaton and of sets are written in base 36, to keep them short. */
export const SCANNER_RADIX = 36;

/** Marks in `TREE`. A number after a mark indexes `FIELDS`; without one, the symbol names the field. */
export const FIELD_SINGLE = "=";
export const FIELD_ARRAY = "*";
/** The rule is a union: its child goes wherever the rule itself would have gone. */
export const FIELD_INHERITED = "^";
/** With `SHAPES`: the child is an operand, which waits until it is known whether an operator follows. */
export const FIELD_OPERAND = "@";
/** With `SHAPES`: the child is such an operand too, and holds the one before it in this field. */
export const FIELD_LEFT = "<";

/**
 * What a rule was lowered from. `merge` is one turn of a loop, `left` one turn of a rule that
 * begins with itself. In format 2, `operand` is a call of the rule that it is named after, which
 * takes only a part of what that matches, and `node` is an alternative that makes such a rule's node.
 */
export type Cleanup = "opt" | "star" | "plus" | "merge" | "left" | "operand" | "node";

export interface ScannerTables {
  /** Terminals 1 to `literals` are literals. Among the rest, a lower number wins a tie. */
  readonly literals: number;
  /** Terminals from this number on appear only in `@pass`, so no rule ever accepts them. */
  readonly passOnly: number;
  /** Terminals that the consumer must supply, so that a missing one fails before any input. */
  readonly externals: readonly number[];
  /** Whether only acceptable terminals compete. */
  readonly contextual: boolean;
  /** Runs of code points from U+0000 up, as `length class` pairs. Classes keep the rows narrow. */
  readonly classes: string;
  /**
   * One row a state, `terminals;base;class target …`; the first is the start. A row lists only
   * where it differs from its base row, as most keyword states differ from "identifier" in one
   * class. Bases and targets count from 1, 0 is none, and a signed target is relative to the row.
   * With `TOKENS`, a row that ends in `;?` has tokens that only the full scanner can tell.
   */
  readonly states: readonly string[];
}

export const STATE_ASKS = "?";

/** The data of `lookaheadScanner`. A veto is an automaton's run over the text behind a token. */
export interface LookaheadTables extends Pick<ScannerTables, "classes" | "states"> {
  /** One row, `state terminal veto terminal veto …`, for each scanner state that has any. */
  readonly conditions: readonly string[];
}

/** What a veto's state accepts. One that stops anywhere else lets the token end. */
export const VETO_AT_END = 1;
export const VETO_NOW = 2;

/**
 * The data of `commentScanner`: an automaton with a stack, whose states count from 0. In place of
 * terminals a state has nothing, or one of the two actions below.
 */
export interface CommentTables extends Pick<ScannerTables, "classes" | "states"> {
  /** Each terminal that is a nested comment, and the state that reads its openings. */
  readonly starts: readonly { readonly terminal: number; readonly state: number }[];
}

/** The innermost comment has ended. */
export const COMMENT_ENDS = 0;
/** A comment has opened. Two states follow: the one that reads it, and the one to go on in after it. */
export const COMMENT_CALLS = 1;

// The flags of a row of `ResolveTables.decisions`.

/** The alternatives are preferred in their order. Otherwise the scanner's better match goes first. */
export const DECISION_ORDERED = "o";
/** `@greedy`: a terminal that can begin the rule rules out its empty alternative. */
export const DECISION_GREEDY = "g";
/** The rule can begin with itself. */
export const DECISION_LEFT_RECURSIVE = "l";
/** The rule can derive itself and nothing else. */
export const DECISION_CYCLIC = "c";
/** An option of a counted repeat. It holds a turn, which must not be empty, and the later turns. */
export const DECISION_COUNTED = "n";

/** What a grammar has that needs more than one token of lookahead, or has `@text`. From format 2. */
export interface ResolveTables {
  /** The part of the runtime that parses with such tables, which their module imports. */
  readonly runtime: object;
  /**
   * Which terminals the alternatives may take at one place: only the best that is acceptable, any
   * that ties for the longest match, or any that matches at all.
   */
  readonly competing: "none" | "ties" | "characters";
  /** The rules that handlers and trees see as one token. */
  readonly text: readonly number[];
  /**
   * One row, `rule;flags;alternatives`, for each rule that one token may not decide. The listed
   * alternatives, which are left-recursive, go before the others.
   */
  readonly decisions: readonly string[];
}

/** A grammar's tree in terms of names, for the type checker alone. Any other name is a token. */
export interface TreeSchema {
  /** For each type of node, the names that its fields hold: `{ left: "expr"; args: "expr"[] }`. */
  readonly nodes: object;
  /** For each union, and each node that collapses, the names that can stand in its place. */
  readonly members: object;
  /** With `@collapse`, the further nodes and members that only a partial tree can have. */
  readonly afterErrors?: TreeSchema;
}

/** What a grammar's tokens need beyond the automaton. From format 2. */
export interface TokenPart {
  /** The part of the scanner, which the module imports. */
  readonly runtime: object;
  /** That part states its format. */
  readonly data: unknown;
}

/** The data of the part for `@prefer`. */
export interface PreferenceTables {
  readonly losers: readonly number[];
  /** For each of those, the terminals that it loses a tie to. */
  readonly winners: readonly (readonly number[])[];
}

export const NO_PASS_PART = "noPassScanner";

/** The data of that part, for `@no-pass`. A gap between tokens is tight if nothing is skipped there. */
export interface NoPassTables {
  /** The rules and named alternatives whose gaps are tight. */
  readonly rules: readonly number[];
  /** The terminals that can stand before a tight gap, and those that can stand behind one. */
  readonly before: readonly number[];
  readonly behind: readonly number[];
  /** Those of `behind` that stand nowhere else. The automaton's first state does not lead to them. */
  readonly confined: readonly number[];
  /** The state that leads to all terminals, counted from 1. */
  readonly state: number;
}

/** What a grammar has whose nodes are not simply one to a rule. From format 2. */
export interface ShapeTables {
  /** The part of the runtime that makes such nodes, which the module imports. */
  readonly runtime: object;
  /** The rules whose alternatives are operands. Such a rule makes no node itself. */
  readonly operators: readonly number[];
  /** The types of node that give way to a child that is all that they matched. */
  readonly collapse: readonly number[];
}

/** A grammar's names and tree, for the type checker alone. */
export interface TableTypes {
  readonly rule: string;
  readonly terminal: string;
  /** The root node's type for each start rule. */
  readonly roots: object;
  readonly defaultStart: string;
  /** Without it, a `RuleFolder` has loose types. */
  readonly schema?: TreeSchema;
}

export interface Tables<Types extends TableTypes = TableTypes> {
  readonly formatVersion: number;
  /** Start symbols; the first is the default. */
  readonly START: readonly number[];
  /** Terminals that are skipped between tokens. */
  readonly PASS: readonly number[];
  readonly TERMINALS: readonly string[];
  /** Rule names. A number `n` is the generated rule `_name_n` of the last name before it. */
  readonly RULES: readonly (string | number)[];
  /**
   * Each rule's sequence, `a b`, or choice, `a|b|`; a signed symbol is relative to the rule.
   * A lookahead selects the alternative whose FIRST holds it, or else by FOLLOW the nullable one.
   */
  readonly BRANCH: readonly string[];
  readonly FIRST: readonly string[];
  readonly FOLLOW: readonly string[];
  readonly CLEANUP: readonly (Cleanup | "")[];
  /** For each symbol or empty alternative of a BRANCH row, separated by spaces, the field it fills. */
  readonly TREE: readonly string[];
  /** Field names that are not the name of the symbol that they hold. */
  readonly FIELDS: readonly string[];
  readonly SCANNER: ScannerTables;
  /**
   * For each rule that `_eof` makes empty at the end of the input, and nowhere else, the alternative
   * to take there. `_eof` itself is such a rule, with no symbols. From format 2.
   */
  readonly ENDINGS?: Readonly<Record<number, number>>;
  readonly RESOLVE?: ResolveTables;
  readonly SHAPES?: ShapeTables;
  /** Each part wraps those before it. */
  readonly TOKENS?: readonly TokenPart[];
  /** Never present at run time. */
  readonly types?: Types;
}

export function bitSetHas(set: string, terminal: number): boolean {
  const digit = Number.parseInt(set[(terminal / SET_DIGIT_BITS) | 0] ?? "0", SET_RADIX);
  return ((digit >> (terminal % SET_DIGIT_BITS)) & 1) === 1;
}

export function splitWords(text: string): string[] {
  return text ? text.split(" ") : [];
}

export function readNumbers(text: string): number[] {
  return splitWords(text).map((word) => Number.parseInt(word, SCANNER_RADIX));
}

function hasSign(word: string): boolean {
  return word[0] === "+" || word[0] === "-";
}

/** Reads a number that is relative to `origin` if it has a sign. */
export function readRelative(word: string, origin: number, radix: number): number {
  return Number.parseInt(word, radix) + (hasSign(word) ? origin : 0);
}
