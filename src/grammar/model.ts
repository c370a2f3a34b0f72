export interface SourceFile {
  readonly name: string;
  readonly text: string;
}

/** Where something was written, as UTF-16 offsets. */
export interface Place {
  readonly source: SourceFile;
  readonly start: number;
  readonly end: number;
}

interface Annotations {
  readonly at?: Place;
  /** The field that this part fills in a syntax tree. */
  readonly label?: string;
  /** The name behind `->`. Only a `seq` that is an alternative at the top of a rule has one. */
  readonly nodeType?: string;
}

export type Reference = Annotations & { readonly op: "ref"; readonly name: string };

export type Leaf =
  | Reference
  | (Annotations &
      (
        | { readonly op: "literal"; readonly text: string; readonly quote?: "'" | '"' }
        | { readonly op: "istr"; readonly text: string }
        /** `text` is as W3C EBNF writes it: `#x20`, or what stands between a class's brackets. */
        | {
            readonly op: "hex" | "range";
            readonly text: string;
            /** A class as it was written under `@escapes`, if it has any. It is printed so. */
            readonly escaped?: string;
          }
      ));

export type Compound = Annotations &
  (
    | { readonly op: "alt" | "seq"; readonly items: readonly Expression[] }
    | {
        readonly op: "opt" | "star" | "plus" | "not";
        readonly items: readonly [Expression];
        /** A `not` sees the text behind its token too, as `!x` does. `&x` is two of these. */
        readonly looksPast?: boolean;
      }
    | {
        readonly op: "diff";
        readonly items: readonly [Expression, Expression];
        /** It was written as this `/…/`, which matches just what the first item does. */
        readonly regexp?: string;
      }
    | {
        readonly op: "rept";
        readonly min: number;
        /** `Infinity` if there is no bound. */
        readonly max: number;
        readonly items: readonly [Expression];
      }
  );

export type Expression = Leaf | Compound;

/** `terminals` is the marker that `@terminals` leaves, and `pass` holds what `@pass` skips. */
export type RuleKind = "rule" | "terminal" | "terminals" | "pass";

export interface Rule {
  readonly kind: RuleKind;
  readonly name: string;
  readonly id?: string;
  readonly expression: Expression;
  /** The whole definition. */
  readonly at?: Place;
  /** Comments above the rule, and comments inside or beside it, without their delimiters. */
  readonly comments?: readonly string[];
  readonly notes?: readonly string[];
  /** For a generated rule, the written rule that it is part of. */
  readonly owner?: string;
  /** For a lowered rule, the expression that it stands for. */
  readonly origin?: Expression;
  /**
   * A transform moved this terminal, or part of one, out of the place where it was written. It
   * keeps the identity, priority and case that it had there.
   */
  readonly isStandIn?: boolean;
  /** It was read from an S-expression with `(start #t)`. `Grammar.start` decides what starts. */
  readonly isStart?: boolean;
  readonly cleanup?: "opt" | "star" | "plus" | "merge";
  readonly first?: readonly string[];
  readonly follow?: readonly string[];
}

export interface IgnoreCase {
  readonly literals: "all" | "double-quoted";
  readonly except: readonly string[];
}

export type Associativity = "left" | "right" | "none";

/** One line of `@precedence`. */
export interface Level {
  readonly associativity: Associativity;
  /** Terminals, and references to named alternatives or to rules. */
  readonly operators: readonly Expression[];
}

/** A terminal that does not match the grammar's literals. */
export interface Reservation {
  readonly name: string;
  readonly except: readonly string[];
}

/** Tokens that count only where a match of the rule `by` comes next. */
export interface Delimiter {
  /** Literals, and references to terminals. */
  readonly tokens: readonly Expression[];
  readonly by: string;
}

/** A loser does not match a text that a winner matches too, where the parser can take that winner. */
export interface Preference {
  readonly winners: readonly Expression[];
  readonly losers: readonly Expression[];
}

export interface Grammar {
  readonly rules: readonly Rule[];
  /** Empty means the first rule. */
  readonly start: readonly string[];
  readonly externals: readonly string[];
  readonly greedy: readonly string[];
  readonly left: readonly string[];
  readonly ignoreCase?: IgnoreCase;
  readonly looseSpaces: boolean;
  readonly contextual: boolean;
  /** The rules whose conflicts are resolved by looking further, or all rules. */
  readonly resolve?: readonly string[] | "all";
  /** There is no longest match: each terminal that matches at a place may be taken. */
  readonly characters?: boolean;
  /** The rules that handlers and trees see as one token. */
  readonly text?: readonly string[];
  /** Its files are read and written with backslash escapes. The rules hold what those stand for. */
  readonly escapes?: boolean;
  /** The rules between whose parts nothing is skipped. */
  readonly noPass?: readonly string[];
  readonly reserve?: readonly Reservation[];
  readonly delimiters?: readonly Delimiter[];
  readonly preferences?: readonly Preference[];
  /** The loosest level first. */
  readonly precedence?: readonly Level[];
  /** The types of node that give way to a lone child, or those of all rules. */
  readonly collapse?: readonly string[] | "all";
  /** The terminals that are made from indentation and line breaks. They are among `externals`. */
  readonly indent?: { readonly indent: string; readonly dedent: string; readonly newline: string };
  /** Terminals by priority, from before a transform moved them. It outranks where they stand now. */
  readonly terminalOrder?: readonly Expression[];
  /** Comments after the last rule. */
  readonly comments: readonly string[];
}

export const EMPTY_RULE = "_empty";
/** In an ordinary rule, the end of the input. */
export const END_OF_INPUT = "_eof";
export const PASS_RULE = "_pass";
export const TERMINALS_RULE = "_terminals";

export function grammarOf(rules: readonly Rule[], rest: Partial<Grammar> = {}): Grammar {
  const lists = { start: [], externals: [], greedy: [], left: [], comments: [] };
  return { ...lists, looseSpaces: false, contextual: false, ...rest, rules };
}

export function isResolved({ resolve }: Grammar, name: string): boolean {
  return resolve === "all" || (resolve?.includes(name) ?? false);
}

export function isDefinition(rule: Rule): boolean {
  return rule.kind === "rule" || rule.kind === "terminal";
}

/** The comments above a rule, then those in and beside it. */
export function commentsOf({ comments = [], notes = [] }: Rule): string[] {
  return [...comments, ...notes];
}

export function rulesByName(grammar: Grammar): Map<string, Rule> {
  return new Map(grammar.rules.filter(isDefinition).map((rule) => [rule.name, rule]));
}

export function passRule(grammar: Grammar): Rule | undefined {
  return grammar.rules.find((rule) => rule.kind === "pass");
}

export function startNames(grammar: Grammar): readonly string[] {
  if (grammar.start.length) return grammar.start;
  const first = grammar.rules.find((rule) => isDefinition(rule) && rule.name !== EMPTY_RULE);
  return first ? [first.name] : [];
}

/** Returns `stem`, or `stem2`, `stem3`…, whichever `taken` lacks, and adds it there. */
export function claimName(stem: string, taken: Set<string>): string {
  let name = stem;
  for (let number = 2; taken.has(name); number++) name = `${stem}${number}`;
  taken.add(name);
  return name;
}
