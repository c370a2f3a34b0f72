import { type Suggestion, suggestionFor } from "../diagnostics/suggestion.js";
import { alternativeNames } from "../grammar/alternatives.js";
import type { Directive, Settings, Statement } from "../grammar/directive-shapes.js";
import {
  alt,
  flatten,
  isEmpty,
  isEndOfInput,
  isLexical,
  transform,
} from "../grammar/expression.js";
import {
  EMPTY_RULE,
  type Expression,
  type Grammar,
  grammarOf,
  isDefinition,
  type Place,
  type Reference,
  type Rule,
  type RuleKind,
} from "../grammar/model.js";
import type { Problem } from "../grammar/problem.js";
import { lowerCase, upperCase } from "../grammar/unicode/cases.js";
import { usesOf } from "../grammar/uses.js";
import { capitalsProblems } from "./capitals.js";
import { lexicalProblems } from "./lexical-names.js";
import {
  alternativeArgumentProblem,
  definedExternalProblem,
  duplicateProblem,
  isReserved,
  isReservedName,
  missingBaseProblem,
  reservedProblem,
  reservedUseProblem,
  unknownArgumentProblem,
} from "./name-problems.js";
import { proseProblems } from "./prose-names.js";
import { placedAtUse } from "./shared/built-in.js";
import type { Document } from "./shared/document.js";

/** Each suggestion compares with every name, so a flood of unknown names gets only so many. */
const MOST_SUGGESTIONS = 20;

interface Entry {
  rule: Rule;
  document: Document;
}

/** The kind of a rule that no directive gives one. */
function defaultKind({ rule, document }: Entry, goesByName: (name: string) => boolean): RuleKind {
  const { name, expression } = rule;
  const isCapitals = name === upperCase(name) && name !== lowerCase(name);
  const isNamedAsTerminal = document.capitalsAreTerminals && isCapitals && goesByName(name);
  if (alternativeNames(rule).length) return rule.kind;
  return isNamedAsTerminal || isLexical(expression) ? "terminal" : rule.kind;
}

/** The `@characters` that ABNF implies does not count: its additions name terminals as ever. */
function writesCharacters({ capitalsAreTerminals, directives }: Document): boolean {
  return (
    !!capitalsAreTerminals && directives.some(({ directive }) => directive.name === "characters")
  );
}

/** Statements in a row that say the same of their names, each row as one statement. */
function joinRuns(statements: readonly Statement[]): Statement[] {
  const runs: Statement[][] = [];
  for (const statement of statements) {
    const run = runs.at(-1);
    if (run && run[0].apply === statement.apply) run.push(statement);
    else runs.push([statement]);
  }
  return runs.map((run) => ({ ...run[0], uses: run.flatMap(({ uses = [] }) => uses) }));
}

/** Joins documents into one grammar. A later one's rule replaces an earlier one's. */
class Assembly {
  readonly problems: Problem[] = [];
  readonly #entries = new Map<string, Entry>();
  readonly #externals = new Set<string>();
  /** The defined spelling of each ABNF name, by its lower-case form. */
  readonly #spellings = new Map<string, string>();
  readonly #documents: readonly Document[];
  /** The built-in rules, by name. */
  readonly #library = new Map<string, Entry>();
  #alternatives: ReadonlySet<string> = new Set();
  #suggestionCount = 0;

  constructor(documents: readonly Document[]) {
    this.#documents = documents;
    for (const document of [...documents].reverse()) {
      for (const rule of document.library ?? []) this.#library.set(rule.name, { rule, document });
    }
    for (const document of documents) this.#add(document);
    this.#resolveNames();
    for (const { review } of documents) {
      for (const problem of review?.((name) => this.#isKnown(name)) ?? []) {
        this.problems.push(problem);
      }
    }
  }

  grammar(comments: readonly string[]): Grammar {
    const { fields, kinds } = this.#settings();
    const entries = [...this.#entries.values()].filter(
      ({ rule }) => rule.kind !== "pass" || !isEmpty(rule.expression),
    );
    const rest = { ...fields, externals: [...this.#externals], comments };
    const written = entries.map(({ rule }) => rule);
    const { irregular } = usesOf(grammarOf(written, rest));
    const ignoresCapitals = fields.characters && this.#documents.some(writesCharacters);
    const goesByName = (name: string): boolean => !ignoresCapitals && !irregular.has(name);
    const lexical = new Set(this.#documents.flatMap(({ lexicalNames = [] }) => [...lexicalNames]));
    const rules = entries.map((entry): Rule => {
      const { rule } = entry;
      if (!isDefinition(rule)) return rule;
      const isToken = lexical.has(rule.name) && goesByName(rule.name);
      const kind = isToken && !alternativeNames(rule).length ? "terminal" : undefined;
      return { ...rule, kind: kinds.get(rule.name) ?? kind ?? defaultKind(entry, goesByName) };
    });
    const grammar = grammarOf(rules, rest);
    const byCapitals = written.filter(
      ({ kind, name }, index) => kind === "rule" && rules[index].kind !== kind && !kinds.has(name),
    );
    const guessed = byCapitals.filter(({ name }) => !lexical.has(name));
    for (const problem of capitalsProblems(grammar, guessed)) this.problems.push(problem);
    const unsettled = rules.filter(({ name }) => lexical.has(name) && !kinds.has(name));
    for (const problem of lexicalProblems(grammar, unsettled)) this.problems.push(problem);
    const statements = this.#documents.flatMap(({ directives }) => directives);
    for (const problem of proseProblems(grammar, statements)) this.problems.push(problem);
    return grammar;
  }

  #settings(): Settings {
    const settings: Settings = { fields: {}, kinds: new Map() };
    const rules = [...this.#entries.values()].map(({ rule }) => rule);
    this.#alternatives = new Set(rules.flatMap(alternativeNames));
    for (const { directives: statements } of this.#documents) {
      for (const { directive } of statements) directive.beginFile?.(settings);
      for (const { directive, uses = [], apply } of joinRuns(statements)) {
        const names = uses.flatMap((use) => this.#defined(directive, use));
        apply?.(settings, names);
      }
    }
    return settings;
  }

  #add(document: Document): void {
    const own = new Map<string, Rule>();
    const damaged = new Set(document.damaged.map((name) => name.toLowerCase()));
    for (const written of document.rules) {
      const name = document.ignoresNameCase ? this.#spelling(written.name) : written.name;
      const rule = { ...written, name };
      const earlier = own.get(name);
      if (isReserved(rule)) {
        this.problems.push(reservedProblem(rule));
      } else if (earlier && rule.kind !== "terminals") {
        this.problems.push(duplicateProblem(rule, earlier));
      } else if (!earlier) {
        own.set(name, rule);
        // The base of an extension may be what a syntax error took away.
        const mark = rule.at && document.extensions?.get(rule.at);
        const isExtension = mark && !damaged.has(name.toLowerCase());
        this.#define(isExtension ? this.#extended(rule, mark, document) : rule, document);
      }
    }
    const declared = document.directives.flatMap(({ declares = [] }) => declares);
    for (const use of declared) {
      const { name, at } = use;
      if (isReservedName(name) || name === EMPTY_RULE) this.problems.push(reservedUseProblem(use));
      else this.#declare(name, own.get(name), document, at);
    }
    for (const name of document.damaged) {
      if (!own.has(name)) this.#declare(name, undefined, document);
    }
  }

  /** A rule that `=/` defines, with the alternatives of an earlier file's rule or a built-in one. */
  #extended(rule: Rule, mark: Place, document: Document): Rule {
    const builtIn = this.#builtIn(rule.name, document);
    const earlier = this.#entries.get(rule.name)?.rule;
    const base = earlier ?? (builtIn && placedAtUse(builtIn.rule, rule.at));
    if (!base) {
      this.problems.push(missingBaseProblem(rule, mark, this.#suggestionFor(rule.name)));
      return rule;
    }
    const items = [base, rule].flatMap(({ expression }) => flatten("alt", expression));
    return { ...rule, expression: alt(items) };
  }

  #builtIn(name: string, document: Document): Entry | undefined {
    return this.#library.get(document.ignoresNameCase ? name.toUpperCase() : name);
  }

  #suggestionFor(name: string, others: Iterable<string> = []): Suggestion | undefined {
    this.#suggestionCount++;
    if (this.#suggestionCount > MOST_SUGGESTIONS) return undefined;
    return suggestionFor(name, [...this.#entries.keys(), ...others]);
  }

  #define(rule: Rule, document: Document): void {
    // A replacement keeps the id and the comments that it does not bring itself.
    const joined = { ...this.#entries.get(rule.name)?.rule, ...rule };
    this.#entries.set(rule.name, { rule: joined, document });
    this.#externals.delete(rule.name);
    if (document.ignoresNameCase) this.#spellings.set(rule.name.toLowerCase(), rule.name);
  }

  /** Prose that only names a rule of its own file, as in `<pchar>`, refers to that rule. */
  #declare(name: string, own: Rule | undefined, document: Document, at?: Place): void {
    const isAlias = own?.expression.op === "ref" && own.expression.name === name;
    if (own && !isAlias) {
      if (document.capitalsAreTerminals) this.problems.push(definedExternalProblem(own, at));
      return;
    }
    this.#entries.delete(name);
    this.#externals.add(name);
  }

  #spelling(name: string): string {
    return this.#isKnown(name) ? name : (this.#spellings.get(name.toLowerCase()) ?? name);
  }

  #isKnown(name: string): boolean {
    return this.#entries.has(name) || this.#externals.has(name);
  }

  /** Settles spellings, and brings in built-in rules and bare keywords where names are undefined. */
  #resolveNames(): void {
    const resolve = (use: Reference, { rule, document }: Entry): Expression => {
      if (isEndOfInput(use)) return use;
      if (isReservedName(use.name)) {
        this.problems.push(reservedUseProblem(use, rule.name));
        // As a terminal it leads to no further errors.
        this.#externals.add(use.name);
        return use;
      }
      const name = document.ignoresNameCase ? this.#spelling(use.name) : use.name;
      if (this.#isKnown(name)) return name === use.name ? use : { ...use, name };
      const builtIn = this.#builtIn(name, document);
      if (!builtIn) return document.fallback?.(use) ?? use;
      this.#define(placedAtUse(builtIn.rule, use.at), builtIn.document);
      return { ...use, name: builtIn.rule.name };
    };
    for (const entry of this.#entries.values()) {
      const expression = transform(entry.rule.expression, (part) =>
        part.op === "ref" ? resolve(part, entry) : part,
      );
      entry.rule = { ...entry.rule, expression };
    }
  }

  #defined(directive: Directive, use: Reference): string[] {
    const alternatives = directive.namesAlternatives ? this.#alternatives : new Set<string>();
    if (alternatives.has(use.name)) return [use.name];
    const name = this.#spelling(use.name);
    if (isReservedName(name) || (name === EMPTY_RULE && !this.#isKnown(name))) {
      this.problems.push(reservedUseProblem(use));
    } else if (this.#isKnown(name)) {
      return [name];
    } else if (this.#alternatives.has(use.name)) {
      this.problems.push(alternativeArgumentProblem(directive.name, use));
    } else {
      const suggestion = this.#suggestionFor(name, alternatives);
      this.problems.push(unknownArgumentProblem(directive.name, use, suggestion));
    }
    return [];
  }
}

export function assemble(
  documents: readonly Document[],
  comments: readonly string[],
): { grammar: Grammar; problems: Problem[] } {
  const assembly = new Assembly(documents);
  return { grammar: assembly.grammar(comments), problems: assembly.problems };
}
