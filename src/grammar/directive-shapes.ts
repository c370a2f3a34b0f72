import { EMPTY, literal } from "./expression.js";
import {
  type Expression,
  type Grammar,
  type Place,
  passRule,
  type Reference,
  type Rule,
  rulesByName,
  startNames,
  TERMINALS_RULE,
} from "./model.js";
import { printExpression, printName } from "./print.js";
import { homeStyle } from "./print-escaped.js";

/** What follows a directive's name, without the commas. */
export interface Arguments {
  /** Names, literals, hex characters and classes. */
  readonly items: readonly Expression[];
  /** Words that cannot be names, such as `double-quoted`. */
  readonly keywords: readonly string[];
}

/** What the directives read so far have said. */
export interface Settings {
  readonly fields: { -readonly [Field in keyof Grammar]?: Grammar[Field] };
  readonly kinds: Map<string, "rule" | "terminal">;
}

/** One use of a directive. */
export interface Statement {
  readonly directive: Directive;
  /** Missing if a notation implies it. */
  readonly at?: Place;
  /** Names that the grammar must define. */
  readonly uses?: readonly Reference[];
  /** Names that this declares as external terminals. */
  readonly declares?: readonly Reference[];
  /** The words that a specification gives in place of the definition of the one name it declares. */
  readonly prose?: string;
  /** A rule that takes the statement's place among the rules. */
  readonly marker?: Rule;
  /** `names` are those of `uses` that are defined, spelt as they are defined. */
  apply?(settings: Settings, names: readonly string[]): void;
}

export interface Directive {
  /** Without the `@`. */
  readonly name: string;
  /** Its arguments in words, for the message when they are wrong. */
  readonly takes: string;
  /** Whether the model keeps it among the rules, and not in a field. */
  readonly isRule?: boolean;
  /** Whether its names may be those of alternatives too. */
  readonly namesAlternatives?: boolean;
  /** Gives nothing if the arguments are wrong. */
  read(given: Arguments): Statement | undefined;
  /** Runs before the statements of each file that uses the directive. */
  beginFile?(settings: Settings): void;
  /** The lines that make `actual` say what `wanted` does, if it does not already. */
  missing?(wanted: Grammar, actual: Grammar): string | string[] | undefined;
  /** Its fields, after the grammar's names have changed. */
  renamed?(grammar: Grammar, rename: (name: string) => string): Partial<Grammar>;
  /** Its fields, after rules were split off. `parents` tells which rule each came from. */
  inherited?(grammar: Grammar, parents: ReadonlyMap<string, string>): Partial<Grammar>;
}

/** The fields of `Grammar` that hold a `Value`. Hand-built grammars may lack the newer ones. */
type FieldOf<Value> = {
  [Field in keyof Grammar]-?: NonNullable<Grammar[Field]> extends Value ? Field : never;
}[keyof Grammar];

function namesLine(directive: string, names: readonly string[]): string | undefined {
  return names.length ? `@${directive} ${names.map(printName).join(" ")}` : undefined;
}

function wordsOf({ items, keywords }: Arguments): string[] {
  const names = items.filter((item) => item.op === "ref").map(({ name }) => name);
  return [...keywords, ...names];
}

function literalsOf({ items }: Arguments): string[] {
  return items.filter((item) => item.op === "literal").map(({ text }) => text);
}

/** A directive that is followed by names, and says `meaning` of them. */
function takingNames(
  name: string,
  meaning: (names: readonly Reference[]) => Omit<Statement, "directive">,
): Directive {
  return {
    name,
    takes: "one or more names",
    read({ items, keywords }) {
      const isList = items.length > 0 && !keywords.length;
      if (!isList || !items.every((item) => item.op === "ref")) return undefined;
      return { directive: this, ...meaning(items) };
    },
  };
}

/** `@name A B`, which adds the names to a field. */
export function nameList(name: string, field: FieldOf<readonly string[]>): Directive {
  const apply = ({ fields }: Settings, names: readonly string[]): void => {
    fields[field] = [...new Set([...(fields[field] ?? []), ...names])];
  };
  return {
    ...takingNames(name, (uses) => ({ uses, apply })),
    missing(wanted, actual) {
      const said = new Set(actual[field]);
      const unsaid = (wanted[field] ?? []).filter((member) => !said.has(member));
      return namesLine(name, unsaid);
    },
    renamed: (grammar, rename) => ({ [field]: grammar[field]?.map(rename) }),
  };
}

/** A `nameList` about what is inside its rules, which so holds for rules split off from them. */
export function inheritedNameList(name: string, field: FieldOf<readonly string[]>): Directive {
  return {
    ...nameList(name, field),
    inherited(grammar, parents) {
      const listed = grammar[field] ?? [];
      const heirs = [...parents].filter(([, parent]) => listed.includes(parent));
      return heirs.length ? { [field]: [...listed, ...heirs.map(([heir]) => heir)] } : {};
    },
  };
}

/** A `nameList` of terminals that no rule defines. Assembly fills the field from `declares`. */
export function externalList(name: string): Directive {
  return { ...nameList(name, "externals"), ...takingNames(name, (declares) => ({ declares })) };
}

/** A `nameList` that a later file replaces, and whose default is the first rule. */
export function startList(name: string): Directive {
  return {
    ...nameList(name, "start"),
    beginFile({ fields }) {
      fields.start = [];
    },
    missing(wanted, actual) {
      const line = namesLine(name, startNames(wanted));
      return line === namesLine(name, startNames(actual)) ? undefined : line;
    },
    renamed: (grammar, rename) => ({ start: startNames(grammar).map(rename) }),
  };
}

/** `@name all`, or an `inheritedNameList`. */
export function allOrNames(name: string, field: "resolve" | "collapse"): Directive {
  const listedIn = (grammar: Partial<Grammar>): readonly string[] => {
    const value = grammar[field];
    return value === "all" ? [] : (value ?? []);
  };
  const meaning = (uses: readonly Reference[]): Omit<Statement, "directive"> => {
    const isAll = uses.length === 1 && uses[0].name === "all";
    const apply = ({ fields }: Settings, names: readonly string[]): void => {
      const isEvery = isAll || fields[field] === "all";
      fields[field] = isEvery ? "all" : [...new Set([...listedIn(fields), ...names])];
    };
    return { uses: isAll ? [] : uses, apply };
  };
  return {
    ...takingNames(name, meaning),
    takes: "all, or one or more names",
    missing(wanted, actual) {
      if (actual[field] === "all") return undefined;
      if (wanted[field] === "all") return `@${name} all`;
      const said = new Set(listedIn(actual));
      const unsaid = listedIn(wanted).filter((member) => !said.has(member));
      // Alone, a rule called `all` would be read as the keyword.
      return namesLine(name, `${unsaid}` === "all" ? ["all", "all"] : unsaid);
    },
    renamed: (grammar, rename) =>
      listedIn(grammar).length ? { [field]: listedIn(grammar).map(rename) } : {},
    inherited(grammar, parents) {
      const listed = listedIn(grammar);
      const heirs = [...parents].filter(([, parent]) => listed.includes(parent));
      return heirs.length ? { [field]: [...listed, ...heirs.map(([heir]) => heir)] } : {};
    },
  };
}

/** `@name A B`, which gives the rules a kind. */
export function kindList(name: string, kind: "rule" | "terminal"): Directive {
  const apply = ({ kinds }: Settings, names: readonly string[]): void => {
    for (const member of names) kinds.set(member, kind);
  };
  return {
    ...takingNames(name, (uses) => ({ uses, apply })),
    missing(wanted, actual) {
      const rules = rulesByName(actual);
      const misread = wanted.rules
        .filter((rule) => rule.kind === kind)
        .map((rule) => rule.name)
        .filter((member) => rules.has(member) && rules.get(member)?.kind !== kind);
      return namesLine(name, misread);
    },
  };
}

/** `@name` or `@name off`. */
export function onOrOff(name: string, field: FieldOf<boolean>): Directive {
  return {
    name,
    takes: "no arguments",
    read(given) {
      const words = wordsOf(given).join(" ");
      const hasTerminals = given.items.some(({ op }) => op !== "ref");
      if (hasTerminals || (words !== "" && words !== "off")) return undefined;
      const apply = ({ fields }: Settings): void => {
        fields[field] = words !== "off";
      };
      return { directive: this, apply };
    },
    missing(wanted, actual) {
      if (Boolean(wanted[field]) === Boolean(actual[field])) return undefined;
      return wanted[field] ? `@${name}` : `@${name} off`;
    },
  };
}

/** `@name`, which nothing turns off. */
export function flag(name: string, field: FieldOf<boolean>): Directive {
  const plain = onOrOff(name, field);
  return {
    ...plain,
    read(given) {
      const statement = given.items.length ? undefined : plain.read(given);
      return statement && { ...statement, directive: this };
    },
    missing: (wanted, actual) => (wanted[field] && !actual[field] ? `@${name}` : undefined),
  };
}

/** `@contextual`. As `@characters` includes it, turning it off turns that off too. */
export function contextualSwitch(name: string): Directive {
  const plain = onOrOff(name, "contextual");
  return {
    ...plain,
    read(given) {
      const statement = plain.read(given);
      const apply = (settings: Settings): void => {
        statement?.apply?.(settings, []);
        if (!settings.fields.contextual) delete settings.fields.characters;
      };
      return statement && { directive: this, apply };
    },
    missing: (wanted, actual) =>
      wanted.characters && !wanted.contextual ? undefined : plain.missing?.(wanted, actual),
  };
}

/** `@characters`, which needs no `off` of its own after `@contextual off`. */
export function charactersSwitch(name: string): Directive {
  const plain = onOrOff(name, "characters");
  return {
    ...plain,
    missing(wanted, actual) {
      const isTurnedOff = actual.contextual && !wanted.contextual && !wanted.characters;
      return isTurnedOff ? undefined : plain.missing?.(wanted, actual);
    },
  };
}

/** A `missing` for a directive that is written whole wherever it differs. */
function wholeLine(lineOf: (grammar: Grammar) => string | undefined): Directive["missing"] {
  return (wanted, actual) => {
    const line = lineOf(wanted);
    return line === lineOf(actual) ? undefined : line;
  };
}

/** `@name all except 'a' 'b'`. */
export function caseScope(name: string): Directive {
  return {
    name,
    takes: "all or double-quoted, and then perhaps except and literals",
    read(given) {
      const [scope, ...rest] = wordsOf(given);
      const except = literalsOf(given);
      if (given.items.some(({ op }) => op !== "ref" && op !== "literal")) return undefined;
      if (scope !== "all" && scope !== "double-quoted") return undefined;
      if (rest.join(" ") !== (except.length ? "except" : "")) return undefined;
      const apply = ({ fields }: Settings): void => {
        fields.ignoreCase = { literals: scope, except };
      };
      return { directive: this, apply };
    },
    missing: wholeLine((grammar) => {
      const { ignoreCase } = grammar;
      if (!ignoreCase) return undefined;
      const line = `@${name} ${ignoreCase.literals}`;
      const except = ignoreCase.except.map((text) =>
        printExpression(literal(text), homeStyle(grammar)),
      );
      return except.length ? `${line} except ${except.join(" ")}` : line;
    }),
  };
}

/** `@name expression`. The W3C reader reads it as a rule, so any arguments seen here are wrong. */
export function skippedText(name: string): Directive {
  return {
    name,
    takes: "an expression",
    isRule: true,
    read: () => undefined,
    missing: wholeLine(
      (grammar) =>
        `@${name} ${printExpression(passRule(grammar)?.expression ?? EMPTY, homeStyle(grammar))}`,
    ),
  };
}

/** `@name`, after which the rules of its file are terminals. */
export function terminalsMarker(name: string): Directive {
  return {
    name,
    takes: "no arguments",
    isRule: true,
    read({ items }) {
      if (items.length) return undefined;
      const marker: Rule = { kind: "terminals", name: TERMINALS_RULE, expression: EMPTY };
      return { directive: this, marker };
    },
  };
}
