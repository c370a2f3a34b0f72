import { positionOf } from "../diagnostics/diagnostic.js";
import type { Settings } from "../grammar/directive-shapes.js";
import { alt, flatten, isEmpty, isLexical, transform } from "../grammar/expression.js";
import {
  EMPTY_RULE,
  type Expression,
  type Grammar,
  grammarOf,
  isDefinition,
  PASS_RULE,
  type Reference,
  type Rule,
  type RuleKind,
  TERMINALS_RULE,
} from "../grammar/model.js";
import { error, type Problem } from "../grammar/problem.js";
import { usesOf } from "../grammar/uses.js";
import { didYouMean } from "../runtime/errors/suggest.js";
import type { Document } from "./shared/document.js";

const RESERVED_NAMES = ["_eof", "_eps", "_error", PASS_RULE, TERMINALS_RULE];

/** Lowered grammars define `_empty`, and may go on doing so as long as it is empty. */
function isReserved(rule: Rule): boolean {
  const { name, expression } = rule;
  if (name === EMPTY_RULE) return !isEmpty(expression);
  return isDefinition(rule) && (RESERVED_NAMES.includes(name) || name.startsWith("'"));
}

interface Entry {
  rule: Rule;
  document: Document;
}

/** The kind of a rule that no directive gives one. */
function defaultKind({ rule, document }: Entry, irregular: ReadonlySet<string>): RuleKind {
  const { name, expression } = rule;
  const isCapitals = name === name.toUpperCase() && name !== name.toLowerCase();
  const isNamedAsTerminal = document.capitalsAreTerminals && isCapitals && !irregular.has(name);
  return isNamedAsTerminal || isLexical(expression) ? "terminal" : rule.kind;
}

/** Joins documents into one grammar. A later one's rule replaces an earlier one's. */
class Assembly {
  readonly problems: Problem[] = [];
  readonly #entries = new Map<string, Entry>();
  readonly #externals = new Set<string>();
  /** The defined spelling of each ABNF name, by its lower-case form. */
  readonly #spellings = new Map<string, string>();
  readonly #documents: readonly Document[];

  constructor(documents: readonly Document[]) {
    this.#documents = documents;
    for (const document of documents) this.#add(document);
    this.#resolveNames();
  }

  grammar(comments: readonly string[]): Grammar {
    const { fields, kinds } = this.#settings();
    const entries = [...this.#entries.values()].filter(
      ({ rule }) => rule.kind !== "pass" || !isEmpty(rule.expression),
    );
    const rest = { ...fields, externals: [...this.#externals], comments };
    const written = entries.map(({ rule }) => rule);
    const { irregular } = usesOf(grammarOf(written, rest));
    const rules = entries.map((entry): Rule => {
      const { rule } = entry;
      if (!isDefinition(rule)) return rule;
      return { ...rule, kind: kinds.get(rule.name) ?? defaultKind(entry, irregular) };
    });
    return grammarOf(rules, rest);
  }

  #settings(): Settings {
    const settings: Settings = { fields: {}, kinds: new Map() };
    for (const { directives: statements } of this.#documents) {
      for (const { directive } of statements) directive.beginFile?.(settings);
      for (const { directive, uses = [], apply } of statements) {
        const names = uses.flatMap((use) => this.#defined(directive.name, use));
        apply?.(settings, names);
      }
    }
    return settings;
  }

  #add(document: Document): void {
    const own = new Map<string, Rule>();
    for (const written of document.rules) {
      const name = document.ignoresNameCase ? this.#spelling(written.name) : written.name;
      const rule = { ...written, name };
      const earlier = own.get(name);
      const subject = { rule: name, at: rule.at };
      if (isReserved(rule)) {
        this.problems.push(
          error("duplicate", subject, `The name ${name} is reserved.`, "Rename the rule."),
        );
      } else if (earlier && rule.kind !== "terminals") {
        const line = earlier.at ? ` on line ${positionOf(earlier.at).line}` : "";
        const cause = `${rule.kind === "pass" ? "@pass" : name} is already defined${line}.`;
        this.problems.push(
          error("duplicate", subject, cause, "Join the two as alternatives, or rename one."),
        );
      } else if (!earlier) {
        own.set(name, rule);
        this.#define(rule, document, document.extensions?.includes(written.name));
      }
    }
    const declared = document.directives.flatMap(({ declares = [] }) => declares);
    for (const { name } of declared) this.#declare(name, own.get(name), document);
    for (const name of document.damaged) {
      if (!own.has(name)) this.#declare(name, undefined, document);
    }
  }

  #define(rule: Rule, document: Document, isExtension = false): void {
    const old = this.#entries.get(rule.name)?.rule;
    const alternatives = [old, rule].flatMap((part) =>
      part ? flatten("alt", part.expression) : [],
    );
    const expression = isExtension ? alt(alternatives) : rule.expression;
    // A replacement keeps the id and the comments that it does not bring itself.
    const joined = { ...old, ...rule, expression };
    this.#entries.set(rule.name, { rule: joined, document });
    this.#externals.delete(rule.name);
    if (document.ignoresNameCase) this.#spellings.set(rule.name.toLowerCase(), rule.name);
  }

  /** Prose that only names a rule of its own file, as in `<pchar>`, refers to that rule. */
  #declare(name: string, own: Rule | undefined, document: Document): void {
    const isAlias = own?.expression.op === "ref" && own.expression.name === name;
    if (own && !isAlias) {
      if (!document.capitalsAreTerminals) return;
      const cause = `${name} is both defined and @external.`;
      const remedy = "Drop one. A RegExp can override a defined terminal too.";
      this.problems.push(error("duplicate", { rule: name, at: own.at }, cause, remedy));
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
    const library = this.#documents.flatMap((document) =>
      (document.library ?? []).map((rule) => ({ rule, document })),
    );
    const resolve = (use: Reference, document: Document): Expression => {
      const name = document.ignoresNameCase ? this.#spelling(use.name) : use.name;
      if (this.#isKnown(name)) return name === use.name ? use : { ...use, name };
      const builtIn = library.find(
        ({ rule }) => rule.name === (document.ignoresNameCase ? name.toUpperCase() : name),
      );
      if (!builtIn) return document.fallback?.(use) ?? use;
      this.#define(builtIn.rule, builtIn.document);
      return { ...use, name: builtIn.rule.name };
    };
    for (const entry of this.#entries.values()) {
      const expression = transform(entry.rule.expression, (part) =>
        part.op === "ref" ? resolve(part, entry.document) : part,
      );
      entry.rule = { ...entry.rule, expression };
    }
  }

  #defined(directive: string, use: Reference): string[] {
    const name = this.#spelling(use.name);
    if (this.#isKnown(name)) return [name];
    const cause = `@${directive} names ${name}, which is not defined.${didYouMean(name, this.#entries.keys())}`;
    this.problems.push(
      error("undefined", { rule: name, at: use.at }, cause, "Define it, or leave it out."),
    );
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
